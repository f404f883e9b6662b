import { median } from '../src/math/statistics.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';

export interface Row {
  readonly work: string;
  readonly measured: string;
  readonly baseline: string;
  readonly ratio: number;
  /** Absent for a row that is only of interest. */
  readonly target?: readonly ['at least' | 'at most', number];
}

export type Suite = (scratch: ScratchFolder) => Promise<Row[]>;

type Work = (round: number) => unknown;

export function holds({ ratio, target }: Row): boolean {
  return !target || (target[0] === 'at least' ? ratio >= target[1] : ratio <= target[1]);
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const startedMs = performance.now();
  await work();
  return (performance.now() - startedMs) / 1000;
}

/**
 * The times of each work, after a round of warming up. They take turns, so that whatever else the machine is doing
 * slows all alike.
 */
export async function secondsByRound(rounds: number, ...works: Work[]): Promise<number[][]> {
  const times = works.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, work] of works.entries()) times[index].push(await secondsOf(() => work(round)));
  }
  return times.map((each) => each.slice(1));
}

export async function medianSeconds(rounds: number, ...works: Work[]): Promise<number[]> {
  return (await secondsByRound(rounds, ...works)).map((times) => median(times));
}

export function timeText(seconds: number): string {
  return seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;
}

export function rateText(perSecond: number, unit: string): string {
  return `${Number(perSecond.toPrecision(3)).toLocaleString('en-US')} ${unit}/s`;
}

export function timeRow(work: string, seconds: number, against: string, baselineS: number, most?: number): Row {
  const figures = {
    work,
    measured: timeText(seconds),
    baseline: `${against}: ${timeText(baselineS)}`,
    ratio: seconds / baselineS,
  };
  return most ? { ...figures, target: ['at most', most] } : figures;
}
