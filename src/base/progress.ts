/** Told the share that is done, 0 to 1. It is cheap to call, and throws `Cancelled` to stop the work. */
export type Progress = (fraction: number) => void;

export const noProgress: Progress = () => {};

/** The progress of one stage, which fills `from` to `to` of the whole. */
export function stage(progress: Progress, from: number, to: number): Progress {
  return (fraction) => progress(from + (to - from) * fraction);
}
