/** Catches units and frames that the values contradict. What the user's mapping states stands, with a warning. */
import { InputError } from '../../../base/errors.ts';
import { percentText } from '../../../base/words.ts';
import { typicalStepS } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import type { Doubt } from '../ask.ts';
import { columnsOf, factorOf, type Mapping } from '../mapping.ts';
import { unitsOf, type Quantity } from '../roles.ts';
import type { Draft } from './draft.ts';
import { completeRows, type Excerpt } from './excerpt.ts';
import { doubtAboutAttitude, doubtAboutBody } from './frame-doubts.ts';
import { gyroCorrection } from './gyro-unit.ts';

const SAMPLES = 1000;
const LEAST_ROWS = 20;
/** No gyro or tracker worth reading is slower, or faster. */
const STEP_S = { longest: 0.9, shortest: 2e-5 };

/** Each check builds on the answers to those before it. */
export function checkPlausibility(draft: Draft, excerpt: Excerpt): void {
  const { units = {}, rateHz, bodyFrame, accelReversed, worldFrame } = draft.stated;
  checkTimeAndAngles(draft, excerpt);
  if (!rateHz) draft.doubt(doubtAboutOrder(excerpt, draft.mapping));
  const checks = [
    [doubtAboutAccel, units.accel],
    [doubtAboutBody, bodyFrame ?? accelReversed],
    [doubtAboutGyro, units.gyro],
    [doubtAboutAttitude, worldFrame],
  ] as const;
  for (const [check, stated] of checks) {
    const doubt = check(excerpt, draft.mapping);
    if (!stated) draft.doubt(doubt);
    else if (doubt) draft.warnings.push(`${doubt.reason} It was read as the mapping says.`);
  }
}

export function checkTimeAndAngles(draft: Draft, excerpt: Excerpt): void {
  const { units = {}, rateHz } = draft.stated;
  if (!units.time && !rateHz && !draft.hasClockTimes()) draft.doubt(doubtAboutTime(excerpt, draft.mapping));
  if (!draft.mapping.units?.euler) draft.doubt(doubtAboutAngles(excerpt, draft.mapping));
}

function doubtAboutTime(excerpt: Excerpt, mapping: Mapping): Doubt | null {
  const timeS = excerpt.timesS(mapping);
  const stepS = typicalStepS(timeS);
  // Steps of 1 may be a coarse clock's, which is asked about later.
  const isCoarse =
    timeS.slice(0, SAMPLES).filter((atS, i) => atS === timeS[i - 1]).length > 0.9 * Math.min(timeS.length, SAMPLES) - 1;
  const tooFew = isCoarse || timeS.length < (mapping.units?.time ? 5 * LEAST_ROWS : 2);
  if (tooFew || !(stepS > STEP_S.longest || stepS < STEP_S.shortest)) return null;
  const step = stepS / factorOf(mapping, 'time');
  const suits = (name: string): boolean => step * unitsOf('time')[name].factor < STEP_S.longest;
  const likely = step < STEP_S.shortest ? 'days' : (['s', 'ms', 'us'].find(suits) ?? 'ns');
  if (likely === unitName(mapping, 'time')) return null;
  return {
    reason: `${mapping.columns?.time} rises by ${figure(step)} a row, which looks like ${likely}, not ${unitName(mapping, 'time')}.`,
    answer: { units: { time: likely } },
  };
}

/** Rows that share a time would be dropped from the replay, as happens when a spreadsheet rounds the column. */
function doubtAboutOrder(excerpt: Excerpt, mapping: Mapping): Doubt | null {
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
