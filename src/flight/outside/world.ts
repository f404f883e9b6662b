/** The fixed rotation from the outside file's world to north-east-down. */
import { InputError } from '../../base/errors.ts';
import { degreesText } from '../../base/words.ts';
import { WORLD_FRAMES } from '../../formats/csv/frames.ts';
import { turnOf } from '../../formats/csv/plain/convert.ts';
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { conjugate, fromRotationVector, IDENTITY, multiply, rotate, type Quaternion } from '../../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt, type AttitudeSeries, type VectorSeries } from '../../math/series.ts';
import { add, cross, DEGREES_PER_RADIAN, norm, scaled, unit, type Vector3 } from '../../math/vector.ts';
import { findEarthField } from '../earth-field.ts';
import type { Flight } from '../flight.ts';

const MOST_SAMPLES = 100_000;
const [NORTH, DOWN]: Vector3[] = [
  [1, 0, 0],
  [0, 0, 1],
];

export interface World {
  readonly rotation: Quaternion;
  /** What it rests on, and so what the reference cannot show. */
  readonly description: string;
}

/** `attitude` is on the log's clock and in the gyro's axes. */
export function findWorld(flight: Flight, attitude: AttitudeSeries): World {
  const { accel, mag } = flight.sensors;
  const { reference } = flight;
  const force = accel && meanOfSensor(accel, attitude);
  const down = force ? scaled(force, -1) : reference && meanOfLogged(reference, DOWN, attitude);
  const level = down ? levelling(down) : IDENTITY;
  const vertical = down
    ? `Down is taken from the mean of ${force ? 'the accelerometer' : 'the logged attitude'}, ${nearestAxisText(down)}.`
    : 'Nothing in the log shows the vertical, so the file’s z is taken as down.';

  const field = mag && meanOfSensor(mag, attitude);
  const earth = field && findEarthField(flight);
  const seen = earth ? field : reference && meanOfLogged(reference, NORTH, attitude);
  if (!seen)
    return { rotation: level, description: `${vertical} Nothing shows north, so heading’s zero is the file’s own.` };
  const bearingOf = ([north, east]: Vector3): number => Math.atan2(east, north);
  const turn = fromRotationVector([0, 0, bearingOf(earth?.vector ?? NORTH) - bearingOf(rotate(level, seen))]);
  const heading = `Heading’s zero is taken from the mean of ${earth ? 'the magnetometer' : 'the logged attitude'}.`;
  return {
    rotation: multiply(turn, level),
    description: `${vertical} ${heading} So an error that stays the same over the whole overlap does not show.`,
  };
}

/** The world that the user's mapping names, unless the accelerometer contradicts it. */
export function statedWorld({ sensors }: Flight, attitude: AttitudeSeries, frame: string): World {
  const rotation = turnOf(WORLD_FRAMES[frame]);
  const force = sensors.accel && meanOfSensor(sensors.accel, attitude);
  if (force && -rotate(rotation, force)[2] < Math.SQRT1_2) {
    throw new InputError(
      `The mapping says that the world is ${frame}, but down is ${nearestAxisText(scaled(force, -1))}. Correct worldFrame, or leave it out.`,
    );
  }
  return { rotation, description: `The world is ${frame}, as the mapping says.` };
}

/** A direction of the body, averaged in the file's world, where accelerations cancel. */
function meanInWorld(
  timeS: Float64Array,
  vectorAt: (index: number) => Vector3,
  attitude: AttitudeSeries,
): Vector3 | null {
  const cursor = new AttitudeCursor(attitude);
  const [first, end] = [attitude.timeS[0], attitude.timeS[attitude.timeS.length - 1]].map((atS) =>
    indexAtOrAfter(timeS, atS),
  );
  let sum: Vector3 = [0, 0, 0];
  for (let i = first; i < end; i += Math.ceil((end - first) / MOST_SAMPLES)) {
    const [q, vector] = [cursor.at(timeS[i]), vectorAt(i)];
    if (q && Number.isFinite(norm(vector))) sum = add(sum, rotate(q, vector));
  }
  return norm(sum) > 0 ? unit(sum) : null;
}

function meanOfSensor({ timeS, axes: [x, y, z] }: VectorSeries, attitude: AttitudeSeries): Vector3 | null {
  return meanInWorld(timeS, (i) => [x[i], y[i], z[i]], attitude);
}

function meanOfLogged(logged: AttitudeSeries, direction: Vector3, attitude: AttitudeSeries): Vector3 | null {
  return meanInWorld(logged.timeS, (i) => rotate(conjugate(quaternionAt(logged, i)), direction), attitude);
}

/** The shortest turn that takes `down` to z. */
function levelling(down: Vector3): Quaternion {
  const axis = cross(down, DOWN);
  return fromRotationVector(scaled(norm(axis) > 1e-9 ? unit(axis) : NORTH, Math.atan2(norm(axis), down[2])));
}

function nearestAxisText(direction: Vector3): string {
  const sizes = direction.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const offDeg = Math.acos(Math.min(1, sizes[axis])) * DEGREES_PER_RADIAN;
  return `${degreesText(offDeg)} from the file’s ${direction[axis] < 0 ? '−' : '+'}${'xyz'[axis]}`;
}
