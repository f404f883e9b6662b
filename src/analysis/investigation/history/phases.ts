import type { Interval } from '../../../math/series.ts';
import type { Phase } from '../result.ts';
import type { History } from './history.ts';

/** Take-off and landing are the flight below this height, or below half of the greatest. */
const LOW_M = 5;

/** Each kind is painted over those before it. */
export function phasesOf({ grid, kinematics: { heightM, wingborne }, sorties, losses }: History): Phase[] {
  const kinds = new Array<Phase['kind']>(grid.length).fill('ground');
  const paint = (kind: Phase['kind'], startS: number, endS: number): unknown =>
    kinds.fill(kind, grid.rowAt(startS), endS >= grid.span.endS - grid.stepS ? grid.length : grid.rowAt(endS));

  for (const [index, sortie] of sorties.entries()) {
    const { startS, endS } = sortie;
    const above = (groundS: number): Interval[] => {
      const groundM = heightM[grid.rowAt(groundS)];
      const lowM = groundM + Math.min(LOW_M, (grid.max(heightM, sortie) - groundM) / 2);
      return grid.spells((row) => heightM[row] > lowM, { within: sortie });
    };
    paint('flight', startS, endS);
    for (const spell of grid.spells((row) => wingborne[row] > 0, { within: sortie }))
      paint('wingborne', spell.startS, spell.endS);
    if (!sortie.startsInAir) paint('take-off', startS, above(startS).at(0)?.startS ?? startS);
    if (sortie.ending === 'landed') paint('landing', above(endS).at(-1)?.endS ?? endS, endS);
    if (sortie.impact?.isLogged) paint('after-impact', endS, sorties.at(index + 1)?.startS ?? grid.span.endS);
  }
  for (const { startS, endS } of losses) paint('out-of-control', startS, endS);

  const starts = [...kinds.keys()].filter((row) => kinds[row] !== kinds[row - 1]);
  return starts.map((row, i) => ({
    kind: kinds[row],
    start: grid.timeAt(row),
    end: i + 1 < starts.length ? grid.timeAt(starts[i + 1]) : grid.span.endS,
  }));
}
