import { noProgress, stage, type Progress } from '../base/progress.ts';

/** How the caller of a use case follows it and stops it. */
export interface Control<Part = never> {
  readonly signal?: AbortSignal;
  readonly onProgress?: Progress;
  readonly onPart?: (part: Part) => void;
}

/** The control of one stage, which fills `from` to `to` of the whole and has no parts. */
export function stageOf({ signal, onProgress = noProgress }: Control, from: number, to: number): Control<unknown> {
  return { signal, onProgress: stage(onProgress, from, to) };
}
