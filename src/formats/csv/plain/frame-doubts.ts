/** Catches axes and attitude conventions that the values contradict. */
import { listOf } from '../../../base/words.ts';
import { rotate } from '../../../math/quaternion.ts';
import { quaternionAt } from '../../../math/series.ts';
import { add, unit, type Vector3 } from '../../../math/vector.ts';
import type { Doubt } from '../ask.ts';
import { columnsOf, mergeMappings, type Mapping } from '../mapping.ts';
import { rolesOf } from '../roles.ts';
import { attitudeColumns } from './convert.ts';
import { completeRows, type Excerpt } from './excerpt.ts';
import { attitudeSupport } from './gyro-unit.ts';
import { assigned } from './names.ts';

const SAMPLES = { most: 1000, fewest: 20 };
/** Cosines between the mean of the accelerometer and the reference's up. */
const UP = { poor: 0.75, good: 0.9 };
/** Shares of the reference's turns that the gyro explains. */
const SUPPORT = { poor: 0.3, good: 0.7 };

/** An aircraft may end up on its back, but it does not also start there. */
export function doubtAboutBody(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const [x, y, z] = excerpt.sensor('accel', mapping);
  const isUp = completeRows([x, y, z], SAMPLES.most).map((row) => unit([x[row], y[row], z[row]])[2] > 0.6);
  const mostly = (flags: boolean[]): boolean => flags.filter(Boolean).length > flags.length / 2;
  if (!mostly(isUp.slice(0, 5)) || !mostly(isUp) || upOf(excerpt, mapping) > UP.poor) return null;
  return {
    reason: 'The accelerometer says that the body is upside down from the start, so its z seems to point up, not down.',
    answer: { bodyFrame: 'FLU' },
  };
}

/** Tries the other ways to write an attitude, where this one does not agree with the sensors. */
export function doubtAboutAttitude(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  if (attitudeColumns(mapping).length === 0) return null;
  const pointsWrong = upOf(excerpt, mapping) < UP.poor;
  if (!pointsWrong && attitudeSupport(excerpt, mapping) > SUPPORT.poor) return null;

  const [best] = readingsOf(mapping)
    .flatMap((reading) => {
      const support = attitudeSupport(excerpt, mergeMappings(mapping, reading));
      return ['NED', 'ENU', 'NWU'].map((worldFrame) => {
        const tried = mergeMappings(mapping, { ...reading, worldFrame });
        const [up, [north]] = [upOf(excerpt, tried), meanInWorld(excerpt, 'mag', tried)];
        return { answer: { ...reading, worldFrame }, up, support, score: (up || 0) + support + (north || 0) / 10 };
      });
    })
    .sort((a, b) => b.score - a.score);
  if (!(pointsWrong ? best.up > UP.good : best.support > SUPPORT.good)) return null;
  const { columns, attitudeInverted, worldFrame } = best.answer;
  const ways = [
    columns && 'with w last',
    attitudeInverted !== undefined && (attitudeInverted ? 'from world to body' : 'from body to world'),
    worldFrame !== (mapping.worldFrame ?? 'NED') && `in a world that is ${worldFrame}`,
  ];
  return {
    reason: `The attitude agrees with the sensors only when it is read ${listOf(ways.flatMap((way) => way || []))}.`,
    answer: best.answer,
  };
}

/** For columns that are no attitude of this body however they are read, such as a command or a gimbal's. */
export function doubtAboutReference(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const [first, ...others] = attitudeColumns(mapping);
  if (!first) return null;
  const isUnreadable = excerpt.attitudes(mapping, SAMPLES.most)?.timeS.length === 0;
  if (!isUnreadable && !(upOf(excerpt, mapping) < UP.poor)) return null;
  const why = isUnreadable ? 'hold no rotation' : 'agree with the accelerometer in no frame';
  return {
    reason: `${listOf([first, ...others])} ${why}, so they do not look like the body’s attitude.`,
    answer: {
      columns: Object.fromEntries(rolesOf(others.length === 3 ? 'quaternion' : 'euler').map((role) => [role, null])),
    },
  };
}

function readingsOf(mapping: Mapping): Partial<Mapping>[] {
  const [w, x, y, z] = columnsOf(mapping, 'quaternion');
  const orders = w && x && y && z ? [{}, { columns: assigned('quaternion', [z, w, x, y]) }] : [{}];
  return orders.flatMap((order) => [order, { ...order, attitudeInverted: !mapping.attitudeInverted }]);
}

function upOf(excerpt: Excerpt, mapping: Mapping): number {
  return -meanInWorld(excerpt, 'accel', mapping)[2];
}

/** As a unit vector; NaN where it cannot be told. */
function meanInWorld(excerpt: Excerpt, sensor: 'accel' | 'mag', mapping: Mapping): Vector3 {
  const attitudes = excerpt.attitudes(mapping, SAMPLES.most);
  if (!attitudes || attitudes.timeS.length < SAMPLES.fewest) return [NaN, NaN, NaN];
  const [x, y, z] = excerpt.sensor(sensor, mapping);
  const seen = Array.from(attitudes.timeS, (row, i) => rotate(quaternionAt(attitudes, i), [x[row], y[row], z[row]]));
  return unit(seen.filter((vector) => Number.isFinite(vector[0])).reduce(add, [0, 0, 0]));
}
