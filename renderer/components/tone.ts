import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';
import type { Component } from 'vue';
import type { Verdict } from '../../src/analysis/replay/result.ts';

export type Tone = Verdict['tone'];

/** Each tone has a shape, so that none is told by colour alone. */
export const TONE_ICONS: Readonly<Record<Tone, Component>> = {
  good: CircleCheck,
  caution: TriangleAlert,
  bad: CircleAlert,
  unknown: Info,
};
