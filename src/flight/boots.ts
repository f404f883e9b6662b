/** A clock that falls back and then runs on has been restarted. Each boot is moved to after the one before. */
import type { Interval } from '../math/series.ts';

/** A smaller step back is disorder, not a reboot. */
const FALL_S = 2;
/** A run of steadily rising times shows a working clock once it is this long. */
const STEADY = { rows: 20, durationS: 1, longestStepS: 2 };
const PAUSE_BETWEEN_BOOTS_S = 10;
/** How far another topic may reach outside the boot as the gyro saw it. */
const MARGIN_S = 4;

/** Its interval is on its own clock. */
export interface Boot extends Interval {
  /** Added to its times. */
  readonly offsetS: number;
}

interface Run extends Interval {
  readonly firstRow: number;
}

/** Shifts the times of later boots in place. Empty if there was no reboot. */
export function findBoots(timeS: Float64Array): Boot[] {
  const spans: Run[] = [];
  for (const run of withoutDetours(steadyRuns(timeS))) {
    const last = spans.at(-1);
    // A block that was written twice falls back too, but not as far as to the start.
    const restarts = !last || (run.startS < last.endS - FALL_S && run.startS < (last.startS + last.endS) / 2);
    if (restarts) spans.push(run);
    else spans[spans.length - 1] = { ...last, endS: Math.max(last.endS, run.endS) };
  }
  if (spans.length < 2) return [];

  const boots: Boot[] = [];
  for (const [index, { firstRow, startS, endS }] of spans.entries()) {
    const before = boots.at(-1);
    const offsetS = before ? Math.ceil(before.offsetS + before.endS + PAUSE_BETWEEN_BOOTS_S - startS) : 0;
    const endRow = spans.at(index + 1)?.firstRow ?? timeS.length;
    for (let row = firstRow; row < endRow; row++) timeS[row] += offsetS;
    boots.push({ startS, endS, offsetS });
  }
  return boots;
}

/** Shifts another topic's times in place, by the offset of the boot that each belongs to. */
export function followBoots(timeS: Float64Array, boots: readonly Boot[]): void {
  if (boots.length === 0) return;
  const holds = (boot: Boot, atS: number): boolean => atS > boot.startS - MARGIN_S && atS < boot.endS + MARGIN_S;
  let [current, lastS] = [0, -Infinity];
  for (let row = 0; row < timeS.length; row++) {
    const nowS = timeS[row];
    const fellBack = nowS < lastS - FALL_S;
    if (fellBack && timeS[row + 1] >= lastS) {
      timeS[row] += boots[current].offsetS;
      continue;
    }
    if (fellBack || !holds(boots[current], nowS)) {
      const next = boots.findIndex((boot, index) => index > current && holds(boot, nowS));
      if (next > 0) current = next;
    }
    if (holds(boots[current], nowS)) lastS = nowS;
    timeS[row] += boots[current].offsetS;
  }
}

function steadyRuns(timeS: Float64Array): Run[] {
  const runs: Run[] = [];
  let firstRow = 0;
  for (let row = 1; row <= timeS.length; row++) {
    const stepS = timeS[row] - timeS[row - 1];
    if (stepS >= 0 && stepS <= STEADY.longestStepS) continue;
    const [startS, endS] = [timeS[firstRow], timeS[row - 1]];
    if (row - firstRow >= STEADY.rows && endS - startS >= STEADY.durationS) runs.push({ firstRow, startS, endS });
    firstRow = row;
  }
  return runs;
}

/** Leaves out a run after which the clock takes up where it was before. */
function withoutDetours(runs: readonly Run[]): Run[] {
  return runs.filter((run, index) => {
    if (index === 0 || index === runs.length - 1) return true;
    const [fromS, toS] = [runs[index - 1].endS, runs[index + 1].startS];
    const resumes = toS >= fromS && toS - fromS <= run.endS - run.startS + FALL_S;
    return !resumes || (run.startS >= fromS && run.endS <= toS);
  });
}
