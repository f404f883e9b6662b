/** A compass whose axes are exchanged or reversed follows the turns far better once they are put right. */
import { listOf, percentText } from '../../../base/words.ts';
import { AXES } from '../../../faults/fault.ts';
import { angleBetweenRad, IDENTITY } from '../../../math/quaternion.ts';
import { norm, subtract, type Vector3 } from '../../../math/vector.ts';
import { spanOf, usualLength } from '../blocks.ts';
import { subjectOf, type Detection, type Instrument } from '../detection.ts';
import { largest } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { fitTurns, residualOf, type CompassSample, type Turn } from './turns.ts';

const { mountingRatio, leastTurnRad, leastTurns } = THRESHOLDS.compass;
const MOST_TURNS = 200;

/** For each of the body's axes, the compass's axis that lies along it, and its sign. The first is the right mounting. */
const MOUNTINGS = ['012', '021', '102', '120', '201', '210'].flatMap((order) =>
  Array.from({ length: 8 }, (_, signs) =>
    [0, 1, 2].map((axis) => ({ from: Number(order[axis]), sign: (signs >> axis) & 1 ? -1 : 1 })),
  ),
);

export function findMounting(instrument: Instrument, all: readonly Turn[]): Detection[] {
  const large = all.filter(({ rotation }) => angleBetweenRad(rotation, IDENTITY) > leastTurnRad);
  if (large.length < leastTurns) return [];
  const turns = large.filter((_, i) => i % Math.ceil(large.length / MOST_TURNS) === 0);
  const fit = (
    mounting: (typeof MOUNTINGS)[number],
  ): { mounting: typeof mounting; rms: number; errors: () => number[] } => {
    const [x, y, z] = mounting;
    const mounted = ({ reading }: CompassSample): Vector3 => [
      x.sign * reading[x.from],
      y.sign * reading[y.from],
      z.sign * reading[z.from],
    ];
    const {
      vectors: [offset],
      meanSquare,
    } = fitTurns(turns, mounted, [() => 1]);
    return {
      mounting,
      rms: Math.sqrt(3 * meanSquare),
      errors: () => turns.map((turn) => norm(residualOf(turn, (sample) => subtract(mounted(sample), offset)))),
    };
  };
  const asLogged = fit(MOUNTINGS[0]);
  if (!(asLogged.rms > instrument.tolerance)) return [];
  // The turns cannot tell a field from its opposite, so of each such pair the one with fewer changes is tried.
  const best = largest(
    MOUNTINGS.filter((mounting) => mounting.filter(({ sign }) => sign < 0).length < 2).map(fit),
    ({ rms }) => -rms,
  );
  const [before, after] = [asLogged.errors(), best.errors()];
  // A mounting does not change in flight. An axis that does is for the model tests to time.
  const spoilt = after.filter((error, i) => error > instrument.tolerance && error > mountingRatio * before[i]);
  if (asLogged.rms < mountingRatio * best.rms || spoilt.length > turns.length / 50) return [];

  const moved = [0, 1, 2].filter((axis) => best.mounting[axis].from !== axis || best.mounting[axis].sign < 0);
  const [was, is] = [asLogged, best].map(({ rms }) => percentText(rms / usualLength(instrument.series)));
  const figures = `it misses the gyro’s turns by ${is} of the field, against ${was} as logged.`;
  const found = { instrument, ...spanOf(instrument.series) };
  if (moved.length === 1) {
    const evidence = `${subjectOf({ instrument, axis: moved[0] })} has the wrong sign throughout, or the compass is mounted half a turn round that axis: with the sign reversed, ${figures}`;
    return [{ ...found, axis: moved[0], kind: 'inverted', evidence }];
  }
  const exchanged = listOf(
    moved.filter((axis) => best.mounting[axis].from !== axis).map((axis) => AXES[axis].toUpperCase()),
  );
  const evidence = `The compass’s axes are not those of the gyro. With ${exchanged} exchanged and the signs put right, ${figures} Check its orientation setting; \`calibrate\` gives the value.`;
  return [{ ...found, axis: null, kind: 'inconsistent', title: 'Compass mounted the wrong way round', evidence }];
}
