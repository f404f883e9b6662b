import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { messageOf } from '../../src/base/errors.ts';
import { wasCancelled } from '../api/client.ts';
import type { Tone } from '../components/tone.ts';

export const VIEW_NAMES = ['overview', 'replay', 'sweep', 'findings', 'signals', 'log', 'compass'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export interface Toast {
  readonly id: number;
  readonly text: string;
  readonly tone: Tone;
}

export interface Question {
  readonly title: string;
  readonly text: string;
  /** The words on the button that goes ahead, as "Delete". */
  readonly action: string;
}

const TOAST_MS = 3000;
const TOAST_MS_A_LETTER = 50;

/** What is in front: the view, a dialog, and passing messages. */
export const useShell = defineStore('shell', () => {
  const view = ref<ViewName>('overview');
  const dialog = ref<'export' | 'shortcuts' | 'quality' | null>(null);
  const toasts = ref<Toast[]>([]);
  const question = shallowRef<(Question & { answer: (yes: boolean) => void }) | null>(null);
  let nextToastId = 0;

  function dismiss(id: number): void {
    toasts.value = toasts.value.filter((toast) => toast.id !== id);
  }

  /** Bad news stays until it is dismissed. */
  function notify(text: string, tone: Tone = 'unknown'): void {
    const id = nextToastId++;
    toasts.value = [...toasts.value.filter((toast) => toast.text !== text).slice(-3), { id, text, tone }];
    if (tone !== 'bad') setTimeout(() => dismiss(id), TOAST_MS + TOAST_MS_A_LETTER * text.length);
  }

  function complain(error: unknown): void {
    if (!wasCancelled(error)) notify(messageOf(error), 'bad');
  }

  /** Asks before something that cannot be undone. */
  async function confirm(asked: Question): Promise<boolean> {
    const yes = await new Promise<boolean>((answer) => (question.value = { ...asked, answer }));
    question.value = null;
    return yes;
  }

  return { view, dialog, toasts, question, dismiss, notify, complain, confirm };
});
