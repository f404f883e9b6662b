/** Catches units that the values contradict. */
import { InputError } from '../../../base/errors.ts';
import { percentText } from '../../../base/words.ts';
import { typicalStepS } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import type { Doubt } from '../ask.ts';
import { columnsOf, factorOf, type Mapping } from '../mapping.ts';
import { unitsOf, type Quantity } from '../roles.ts';
import { completeRows, type Excerpt } from './excerpt.ts';
import { gyroCorrection, gyroScale } from './gyro-unit.ts';

const SAMPLES = 1000;
const LEAST_ROWS = 20;
/** No gyro or tracker worth reading is slower, or faster. */
const STEP_S = { longest: 0.9, shortest: 2e-5 };

/** `statedHz` is the rate that the file's own notes give. */
export function doubtAboutTime(excerpt: Excerpt, mapping: Mapping, statedHz?: number): Doubt | null {
  const timeS = excerpt.timesS(mapping);
  const stepS = typicalStepS(timeS);
  // Steps of 1 may be a coarse clock's, which is asked about later.
  const isCoarse =
    timeS.slice(0, SAMPLES).filter((atS, i) => atS === timeS[i - 1]).length > 0.9 * Math.min(timeS.length, SAMPLES) - 1;
  const tooFew = isCoarse || timeS.length < (mapping.units?.time ? 5 * LEAST_ROWS : 2);
  if (tooFew || !(stepS > STEP_S.longest || stepS < STEP_S.shortest)) return null;
  const step = stepS / factorOf(mapping, 'time');
  const suits = (name: string): boolean => step * unitsOf('time')[name].factor < STEP_S.longest;
  const byStep = step < STEP_S.shortest ? 'days' : (['s', 'ms', 'us'].find(suits) ?? 'ns');
  const factor = statedHz && 1 / (statedHz * step);
  const likely = factor ? (nearestUnit('time', factor, 1.25) ?? Number(factor.toPrecision(6))) : byStep;
  if (likely === unitName(mapping, 'time')) return null;
  const atRate = statedHz ? ` at the ${statedHz} Hz that the file states` : '';
  return {
    reason: `${mapping.columns?.time} rises by ${figure(step)} a row, which${atRate} looks like ${typeof likely === 'number' ? `units of ${likely} s` : likely}, not ${unitName(mapping, 'time')}.`,
    answer: { units: { time: likely } },
  };
}

/** Rows that share a time would be dropped from the replay, as happens when a spreadsheet rounds the column. */
export function doubtAboutOrder(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const timeS = excerpt.timesS(mapping);
  const rows = completeRows(excerpt.sensor('gyro', mapping), Infinity).slice(0, 10 * SAMPLES);
  const shareThat = (test: (stepS: number) => boolean): number =>
    rows.filter((row, i) => test(timeS[row] - timeS[rows[i - 1]])).length / rows.length;
  if (rows.length < LEAST_ROWS) return null;
  if (shareThat((stepS) => stepS < 0) > 0.3) {
    throw new InputError(`${mapping.columns?.time} falls from row to row. Sort the rows by time, the earliest first.`);
  }
  const repeating = shareThat((stepS) => stepS === 0);
  if (repeating < 0.3) return null;
  const rateHz = figure(1 / (1 - repeating) / typicalStepS(Float64Array.from(rows, (row) => timeS[row]))) || 100;
  return {
    reason: `${mapping.columns?.time} is too coarse: ${percentText(repeating)} of the gyro’s rows repeat the time before. Export it with more digits, or count the time from the rate.`,
    answer: { columns: { time: null }, rateHz },
  };
}

export function doubtAboutAngles(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const columns = columnsOf(mapping, 'euler').map((name) => excerpt.column(name, Float32Array));
  const largest = Math.max(...columns.map((angles) => quantile(angles.map(Math.abs), 1)));
  if (!(largest > 0 && largest < 2 * Math.PI + 0.01)) return null;
  return {
    reason: `The Euler angles never pass ${figure(largest)}, so they look like radians, not degrees.`,
    answer: { units: { euler: 'rad' } },
  };
}

export function doubtAboutAccel(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const axes = excerpt.sensor('accel', mapping);
  const rows = completeRows(axes, SAMPLES);
  const lengths = rows.map((row) => Math.hypot(axes[0][row], axes[1][row], axes[2][row]) / GRAVITY_M_S2);
  // A dead axis, or a fall, takes gravity out of the reading without any fault in the unit, but hardly from the start.
  const dead = axes.filter((values) => rows.every((row) => values[row] === values[rows[0]])).length;
  const tooSmall =
    Math.max(quantile(lengths, 0.9), median(lengths.slice(0, 5))) < 0.5 && median(lengths) > 0 && dead !== 1;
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

/** Some tools also give the acceleration with gravity taken out, which says nothing of the tilt. */
export function doubtAboutGravity(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const axes = excerpt.sensor('accel', mapping);
  const lengths = completeRows(axes, SAMPLES).map((row) => Math.hypot(axes[0][row], axes[1][row], axes[2][row]));
  if (!(median(lengths) < GRAVITY_M_S2 / 2)) return null;
  return {
    reason: `The accelerometer reads about ${figure(median(lengths))} m/s² in all: gravity is missing from it, or its columns or unit are wrong.`,
    answer: {},
  };
}

/** For a gyro in raw counts or a rarer unit, and for a wrong rate. */
export function doubtAboutGyroScale(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const scale = gyroScale(excerpt, mapping);
  if (scale === null) return null;
  const factor = scale * factorOf(mapping, 'gyro');
  // A rarer unit has to fit closely: the commonest raw count, 1/16.4 deg/s, is within 7% of mrad/s.
  const near = nearestUnit('gyro', factor, 1.25);
  const likely = near === 'rad/s' || near === 'deg/s' ? near : nearestUnit('gyro', factor, 1.03);
  if (likely) return looksLikeUnit(likely, scale, mapping);
  return {
    reason: `The gyro agrees with the other sensors only when multiplied by about ${figure(scale)}: it is in raw counts, or the time’s unit or rate is wrong.`,
    answer: { units: { gyro: figure(factor) } },
  };
}

export function doubtAboutGyro(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const correction = gyroCorrection(excerpt, mapping);
  const likely = nearestUnit('gyro', correction * factorOf(mapping, 'gyro'), 1.01);
  return correction === 1 || !likely ? null : looksLikeUnit(likely, correction, mapping);
}

function looksLikeUnit(likely: string, correction: number, mapping: Mapping): Doubt {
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
