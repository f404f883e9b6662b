/** A clipped axis comes back to one and the same level again and again, and never passes it. */
import { countOf, percentText } from '../../../base/words.ts';
import { timesOf } from '../intervals.ts';
import { noticeableError } from '../noticeable.ts';
import { amountText, spanText, subjectOf, type Instrument, type Suspect } from '../suspect.ts';
import { extremes, repeatShare, usualLength, type Texture } from './texture.ts';

const LEAST_SAMPLES = 8;
const LEAST_S = 1.5;
/** One stay at the axis's greatest value is clipping if it is this brief; a longer one is a stuck axis. */
const LONGEST_SINGLE_STAY_S = 2;
/** No autopilot's sensor has a range below these, in rad/s and m/s². */
const SMALLEST_RANGE = { gyro: 4.3, accel: 19, mag: Infinity };

interface Ceiling {
  readonly level: number;
  readonly first: number;
  end: number;
  stays: number;
  /** The samples of the latest stay, and of the longest. */
  latest: number;
  longest: number;
  samples: number;
}

export function findClipping(instrument: Instrument, texture: Texture): Suspect[] {
  if (!texture.flickers || !(texture.quietRepeatShare < 0.8)) return [];
  const noticeable = noticeableError(instrument.sensor, usualLength(instrument.series));
  return instrument.series.axes.flatMap((values, axis) => {
    const [low, high] = extremes(values);
    return findCeilings(values).flatMap((ceiling) => {
      const atRange = ceiling.level >= Math.max(0.98 * Math.max(-low, high), SMALLEST_RANGE[instrument.sensor]);
      const { startS, endS } = timesOf(instrument.series.timeS, ceiling.first, ceiling.end);
      const returns = atRange
        ? ceiling.stays > 1 || endS - startS < LONGEST_SINGLE_STAY_S
        : ceiling.stays >= 3 && ceiling.longest < 0.9 * ceiling.samples && endS - startS >= LEAST_S;
      const lingers = 1 - ceiling.stays / ceiling.samples > texture.quietRepeatShare + 0.2;
      return returns && lingers && pilesUp(instrument, axis, ceiling, noticeable)
        ? [accuse(instrument, axis, ceiling, atRange)]
        : [];
    });
  });
}

/** The open ceilings form a stack, lowest on top, and a sample closes those that it passes. */
function findCeilings(values: Float32Array): Ceiling[] {
  const open: Ceiling[] = [];
  const closed: Ceiling[] = [];
  for (let i = 1; i < values.length; i++) {
    const level = Math.abs(values[i]);
    while (open.length > 0 && open[open.length - 1].level < level) {
      const [passed] = open.splice(-1);
      if (passed.samples >= LEAST_SAMPLES) closed.push(passed);
    }
    const top = open.at(-1);
    if (top?.level === level) {
      if (values[i] !== values[i - 1]) [top.stays, top.latest] = [top.stays + 1, 0];
      top.longest = Math.max(top.longest, ++top.latest);
      top.samples++;
      top.end = i + 1;
    } else if (values[i] === values[i - 1] && level > 0) {
      open.push({ level, first: i - 1, end: i + 1, stays: 1, latest: 2, longest: 2, samples: 2 });
    }
  }
  return [...closed, ...open.filter(({ samples }) => samples >= LEAST_SAMPLES)];
}

/** A sound axis is at its peak more rarely than just below it, unless it is at rest or its steps are coarse. */
function pilesUp(
  { series }: Instrument,
  axis: number,
  { level, first, end, samples }: Ceiling,
  noticeable: number,
): boolean {
  const values = series.axes[axis];
  const [low, high] = extremes(values, Math.max(0, first - 5), Math.min(end + 5, values.length));
  const band = Math.max(0.05 * (high - low), noticeable / 4);
  let justBelow = 0;
  for (let i = first; i < end; i++) if (Math.abs(values[i]) < level && Math.abs(values[i]) > level - band) justBelow++;
  const othersMove = series.axes.some((other, i) => i !== axis && repeatShare(other, first, end) < 0.7);
  return othersMove && high - low > noticeable && samples > justBelow + 4 * Math.sqrt(justBelow);
}

function accuse({ sensor, series, unit }: Instrument, axis: number, ceiling: Ceiling, atRange: boolean): Suspect {
  const interval = timesOf(series.timeS, ceiling.first, ceiling.end);
  const share = percentText(ceiling.samples / (ceiling.end - ceiling.first));
  const meaning = atRange
    ? 'That looks like the end of its range: the sensor is sound, but the motion was more than it can measure.'
    : 'That is well inside the range of such a sensor.';
  return {
    sensor,
    axis,
    ...interval,
    kind: 'clipping',
    severity: atRange ? 'warning' : 'fault',
    plain: true,
    evidence:
      `${subjectOf({ sensor, axis })} stopped at ±${amountText(ceiling.level, unit, 4)} ${countOf(ceiling.stays, 'time')} ` +
      `${spanText(interval)} and never passed it: ${countOf(ceiling.samples, 'sample')}, ${share} of that time. ${meaning}`,
  };
}
