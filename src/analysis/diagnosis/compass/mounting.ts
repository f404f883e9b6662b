/** A compass whose axes are exchanged or reversed follows the turns far better once they are put right. */
import { listOf, percentText } from '../../../base/words.ts';
import { AXES } from '../../../faults/fault.ts';
import { modelField } from '../../../flight/field/model.ts';
import type { Flight } from '../../../flight/flight.ts';
import { angleBetweenRad, fromRotationVector, IDENTITY, rotate } from '../../../math/quaternion.ts';
import { median } from '../../../math/statistics.ts';
import { norm, subtract, type Vector3 } from '../../../math/vector.ts';
import { spanOf, usualLength } from '../blocks.ts';
import { subjectOf, type Detection, type Instrument } from '../detection.ts';
import { largest } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { fitTurns, residualOf, type CompassSample, type Turn } from './turns.ts';

const { mountingRatio, leastTurnRad, leastTurns, spoiltShare } = THRESHOLDS.compass;
const MOST_TURNS = 200;

interface Mounting {
  /** For each of the body's axes, the compass's axis that lies along it, and its sign. */
  readonly axes: readonly (readonly [from: number, sign: number])[];
  /** Then turned about z: a compass may also lie along the arm of an X frame. */
  readonly yawRad: number;
}

/** The first is the right one. Turns cannot tell a field from its opposite, so of each such pair only one is listed. */
const MOUNTINGS = ['012', '021', '102', '120', '201', '210'].flatMap((order) =>
  [-1, 0, 1, 2].flatMap((reversed): Mounting[] => {
    const axes = [0, 1, 2].map((axis) => [Number(order[axis]), axis === reversed ? -1 : 1] as const);
    return [0, Math.PI / 4].map((yawRad) => ({ axes, yawRad }));
  }),
);

function mounted({ axes, yawRad }: Mounting, { reading }: CompassSample): Vector3 {
  const [x, y, z] = axes.map(([from, sign]) => sign * reading[from]);
  return rotate(fromRotationVector([0, 0, yawRad]), [x, y, z]);
}

function fit(mounting: Mounting, turns: readonly Turn[]): { mounting: Mounting; rms: number; errors: number[] } {
  const { vectors, meanSquare } = fitTurns(turns, (sample) => mounted(mounting, sample), [() => 1]);
  const corrected = (sample: CompassSample): Vector3 => subtract(mounted(mounting, sample), vectors[0]);
  return { mounting, rms: Math.sqrt(3 * meanSquare), errors: turns.map((turn) => norm(residualOf(turn, corrected))) };
}

export function findMounting(instrument: Instrument, all: readonly Turn[], { position }: Flight): Detection[] {
  const large = all.filter(({ rotation }) => angleBetweenRad(rotation, IDENTITY) > leastTurnRad);
  const turns = large.filter((_, i) => i % Math.ceil(large.length / MOST_TURNS) === 0);
  const asLogged = fit(MOUNTINGS[0], turns);
  if (turns.length < leastTurns || !(asLogged.rms > instrument.tolerance)) return [];
  const fits = MOUNTINGS.map((mounting) => fit(mounting, turns));
  const { mounting, rms, errors } = largest(fits, (one) => -one.rms);
  // A mounting does not change in flight. An axis that does is for the model tests to time.
  const spoilt = errors.filter(
    (error, i) => error > Math.max(instrument.tolerance, mountingRatio * asLogged.errors[i]),
  );
  if (asLogged.rms < mountingRatio * rms || spoilt.length > spoiltShare * turns.length) return [];

  const down = median(turns.map(({ from }) => rotate(from.attitude, mounted(mounting, from))[2]));
  const opposite = position && down * modelField(position, null).dipRad < 0 ? -1 : 1;
  const moved = mounting.axes.flatMap(([from, sign], axis) =>
    from !== axis || opposite * sign < 0 || (axis < 2 && mounting.yawRad) ? axis : [],
  );
  const [was, is] = [asLogged.rms, rms].map((error) => percentText(error / usualLength(instrument.series)));
  const figures = `it misses the gyro’s turns by ${is} of the field, against ${was} as logged.`;
  const found = { instrument, ...spanOf(instrument.series), axis: moved.length === 1 ? moved[0] : null };
  if (found.axis !== null) {
    const or = position ? '' : ', or the compass is mounted half a turn round that axis';
    const evidence = `${subjectOf(found)} has the wrong sign${or}. Reversed, ${figures}`;
    return [{ ...found, kind: 'inverted', evidence }];
  }
  const evidence = `The compass’s axes are not those of the gyro. With ${listOf(moved.map((axis) => AXES[axis].toUpperCase()))} put right, ${figures} Check its orientation setting: calibration gives the value.`;
  return [{ ...found, kind: 'inconsistent', title: 'Compass mounted the wrong way round', evidence }];
}
