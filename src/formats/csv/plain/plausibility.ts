/** Catches units and frames that the values contradict. What the user's mapping states is not questioned. */
import { rotate } from '../../../math/quaternion.ts';
import { quaternionAt, typicalStepS } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { GRAVITY_M_S2, unit } from '../../../math/vector.ts';
import type { Doubt } from '../ask.ts';
import { columnsOf, factorOf, mergeMappings, type Mapping } from '../mapping.ts';
import { unitsOf, type Quantity } from '../roles.ts';
import type { Draft } from './draft.ts';
import { completeRows, type Excerpt } from './excerpt.ts';
import { gyroCorrection } from './gyro-unit.ts';
import { assigned } from './names.ts';

const SAMPLES = 1000;
const LEAST_ROWS = 20;
/** No gyro or tracker worth reading is slower, or faster. */
const STEP_S = { longest: 0.9, shortest: 2e-5 };
/** Mean cosines between the accelerometer and the reference's up. */
const AGREEMENT = { poor: 0.75, good: 0.9 };

export function checkPlausibility(draft: Draft, excerpt: Excerpt): void {
  const { units = {}, bodyFrame, accelReversed, worldFrame } = draft.stated;
  checkTimeAndAngles(draft, excerpt);
  if (!units.accel) draft.doubt(doubtAboutAccel(excerpt, draft.mapping));
  if (!bodyFrame && !accelReversed) draft.doubt(doubtAboutBody(excerpt, draft.mapping));
  if (!worldFrame) draft.doubt(doubtAboutAttitude(excerpt, draft.mapping));
  if (!units.gyro) draft.doubt(doubtAboutGyro(excerpt, draft.mapping));
}

export function checkTimeAndAngles(draft: Draft, excerpt: Excerpt): void {
  const { units = {}, rateHz } = draft.stated;
  if (!units.time && !rateHz && !draft.hasClockTimes()) draft.doubt(doubtAboutTime(excerpt, draft.mapping));
  if (!draft.mapping.units?.euler) draft.doubt(doubtAboutAngles(excerpt, draft.mapping));
}

function doubtAboutTime(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const timeS = excerpt.timesS(mapping);
  const stepS = typicalStepS(timeS);
  const tooFew = timeS.length < (mapping.units?.time ? 5 * LEAST_ROWS : 2);
  if (tooFew || !(stepS > STEP_S.longest || stepS < STEP_S.shortest / 20)) return null;
  const step = stepS / factorOf(mapping, 'time');
  const fitting = Object.entries(unitsOf('time')).filter(([name]) => name !== 'min');
  const [likely] = fitting.find(
    ([, { factor }]) => step * factor < STEP_S.longest && step * factor > STEP_S.shortest,
  ) ?? ['s'];
  return {
    reason: `${mapping.columns?.time} rises by ${figure(step)} a row, which looks like ${likely}, not ${unitName(mapping, 'time')}.`,
    answer: { units: { time: likely } },
  };
}

function doubtAboutAngles(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const columns = columnsOf(mapping, 'euler').map((name) => excerpt.column(name, Float32Array));
  const largest = Math.max(...columns.map((angles) => quantile(angles.map(Math.abs), 1)));
  if (!(largest > 0 && largest < 2 * Math.PI + 0.01)) return null;
  return {
    reason: `The Euler angles never pass ${figure(largest)}, so they look like radians, not degrees.`,
    answer: { units: { euler: 'rad' } },
  };
}

function doubtAboutAccel(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const axes = excerpt.sensor('accel', mapping);
  const rows = completeRows(axes, SAMPLES);
  const lengths = rows.map((row) => Math.hypot(axes[0][row], axes[1][row], axes[2][row]) / GRAVITY_M_S2);
  // A dead axis, or a fall, takes gravity out of the reading without any fault in the unit.
  const dead = axes.filter((values) => rows.every((row) => values[row] === values[rows[0]])).length;
  const tooSmall = quantile(lengths, 0.9) < 0.5 && median(lengths) > 0 && dead !== 1;
  if (!tooSmall && !(quantile(lengths, 0.1) > 2.9)) return null;
  const length = (median(lengths) * GRAVITY_M_S2) / factorOf(mapping, 'accel');
  const likely = nearestUnit('accel', GRAVITY_M_S2 / length, 1.6);
  const looksLike = likely ? `looks like ${likely}, not` : 'is not gravity in';
  if (tooSmall && !likely) return null;
  return {
    reason: `The accelerometer reads about ${figure(length)} in all, which ${looksLike} ${unitName(mapping, 'accel')}.`,
    answer: { units: { accel: likely ?? figure(GRAVITY_M_S2 / length) } },
  };
}

/** An aircraft may end up on its back, but it does not also start there. */
function doubtAboutBody(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const axes = excerpt.sensor('accel', mapping);
  const isUp = completeRows(axes, SAMPLES).map((row) => unit([axes[0][row], axes[1][row], axes[2][row]])[2] > 0.6);
  const shareOf = (flags: boolean[]): number => flags.filter(Boolean).length / flags.length;
  if (!(shareOf(isUp.slice(0, 5)) > 0.5 && shareOf(isUp) > 0.5)) return null;
  if (agreement(excerpt, mapping).up > AGREEMENT.poor) return null;
  return {
    reason: 'The accelerometer’s z is positive from the start, so z seems to point up; plain CSV has it down.',
    answer: { bodyFrame: 'FLU' },
  };
}

/** Tries the other ways to write an attitude, where this one does not point the accelerometer up. */
function doubtAboutAttitude(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  if (!(agreement(excerpt, mapping).up < AGREEMENT.poor)) return null;
  const [w, x, y, z] = columnsOf(mapping, 'quaternion');
  const orders = w && x && y && z ? [{}, { columns: assigned('quaternion', [z, w, x, y]) }] : [{}];
  const answers = orders.flatMap((order) =>
    [{}, { attitudeInverted: true }].flatMap((direction) =>
      ['NED', 'ENU', 'NWU'].map((worldFrame): Partial<Mapping> => ({ ...order, ...direction, worldFrame })),
    ),
  );
  const [best] = answers
    .map((answer) => ({ answer, ...agreement(excerpt, mergeMappings(mapping, answer)) }))
    .sort((a, b) => b.up + (b.north || 0) / 10 - a.up - (a.north || 0) / 10);
  if (!(best.up > AGREEMENT.good)) return null;
  const { columns, attitudeInverted, worldFrame } = best.answer;
  const ways = [
    columns && 'w last',
    attitudeInverted && 'world to body',
    worldFrame !== 'NED' && `a world that is ${worldFrame}`,
  ];
  return {
    reason: `The attitude agrees with the accelerometer only when read with ${ways.filter(Boolean).join(', ')}.`,
    answer: best.answer,
  };
}

/** How well the attitude turns the accelerometer up and the magnetometer north. NaN where it cannot be told. */
function agreement(excerpt: Excerpt, mapping: Mapping): { up: number; north: number } {
  const attitudes = excerpt.attitudes(mapping, SAMPLES);
  if (!attitudes || attitudes.timeS.length < LEAST_ROWS) return { up: NaN, north: NaN };
  const [accel, mag] = (['accel', 'mag'] as const).map((sensor) => {
    const axes = excerpt.sensor(sensor, mapping);
    const sum: [number, number, number] = [0, 0, 0];
    attitudes.timeS.forEach((row, i) => {
      const world = rotate(quaternionAt(attitudes, i), [axes[0][row], axes[1][row], axes[2][row]]);
      if (Number.isFinite(world[0])) world.forEach((value, axis) => (sum[axis] += value));
    });
    return unit(sum);
  });
  return { up: -accel[2], north: mag[0] };
}

function doubtAboutGyro(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const correction = gyroCorrection(excerpt, mapping);
  const likely = nearestUnit('gyro', correction * factorOf(mapping, 'gyro'), 1.01);
  if (correction === 1 || !likely) return null;
  const pace = correction < 1 ? 'faster' : 'slower';
  return {
    reason: `The gyro looks like ${likely}, not ${unitName(mapping, 'gyro')}: as it stands, it turns far ${pace} than the body can have.`,
    answer: { units: { gyro: likely } },
  };
}

function nearestUnit(quantity: Quantity, factor: number, tolerance: number): string | undefined {
  const units = unitsOf(quantity);
  return Object.keys(units).find((name) => Math.abs(Math.log(units[name].factor / factor)) < Math.log(tolerance));
}

function unitName(mapping: Mapping, quantity: Quantity): string {
  return String(mapping.units?.[quantity] ?? Object.keys(unitsOf(quantity))[0]);
}

function figure(value: number): number {
  return Number(value.toPrecision(3));
}
