/** A clipped axis comes back to one and the same level again and again, and never passes it. */
import { countOf, percentText } from '../../../base/words.ts';
import { lengthOf } from '../../../math/series.ts';
import { extremes } from '../blocks.ts';
import { subjectOf, type Detection, type Instrument } from '../detection.ts';
import { runOf } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { repeatShare, type UsualNoise } from './usual-noise.ts';

const { leastSamples, spanS, smallestRange, rangeShare, repeats, stays, pileSigmas } = THRESHOLDS.clipping;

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

export function findClipping(instrument: Instrument, noise: UsualNoise): Detection[] {
  if (!noise.hasNoise || !(noise.quietRepeatShare < repeats.quiet)) return [];
  return instrument.series.axes.flatMap((values, axis) => {
    const [low, high] = extremes(values);
    return findCeilings(values).flatMap((ceiling) => {
      const saturated = ceiling.level >= Math.max(rangeShare * Math.max(-low, high), smallestRange[instrument.sensor]);
      const lastsS = lengthOf(runOf(instrument.series.timeS, ceiling.first, ceiling.end));
      // One long stay at a level is a stuck axis.
      const returns = saturated
        ? ceiling.stays > 1 || lastsS < spanS
        : ceiling.stays >= stays.least && ceiling.longest < stays.longestShare * ceiling.samples && lastsS >= spanS;
      const lingers = 1 - ceiling.stays / ceiling.samples > noise.quietRepeatShare + repeats.excess;
      const clips = returns && lingers && pilesUp(instrument, axis, ceiling);
      return clips ? [describe(instrument, axis, ceiling, saturated)] : [];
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
      if (passed.samples >= leastSamples) closed.push(passed);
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
  return [...closed, ...open.filter(({ samples }) => samples >= leastSamples)];
}

/** A sound axis is at its peak more rarely than just below it, unless it is at rest or its steps are coarse. */
function pilesUp({ series, tolerance }: Instrument, axis: number, { level, first, end, samples }: Ceiling): boolean {
  const values = series.axes[axis];
  const [low, high] = extremes(values, Math.max(0, first - 5), Math.min(end + 5, values.length));
  const band = Math.max(0.05 * (high - low), tolerance / 4);
  let justBelow = 0;
  for (let i = first; i < end; i++) if (Math.abs(values[i]) < level && Math.abs(values[i]) > level - band) justBelow++;
  const othersMove = series.axes.some((other, i) => i !== axis && repeatShare(other, first, end) < repeats.moving);
  return othersMove && high - low > tolerance && samples > justBelow + pileSigmas * Math.sqrt(justBelow);
}

function describe(instrument: Instrument, axis: number, ceiling: Ceiling, saturated: boolean): Detection {
  const { startS, endS } = runOf(instrument.series.timeS, ceiling.first, ceiling.end);
  const share = percentText(ceiling.samples / (ceiling.end - ceiling.first));
  const evidence =
    `${subjectOf({ instrument, axis })} stopped at ±${amountText(ceiling.level, instrument.unit, 4)} ${ceiling.stays === 1 ? 'once' : countOf(ceiling.stays, 'time')} ` +
    `${spanText({ startS, endS })} and never passed it: ${countOf(ceiling.samples, 'sample')}, ${share} of that time.`;
  const found = { instrument, axis, startS, endS, kind: 'clipping', saturated } as const;
  return saturated
    ? { ...found, evidence, doubt: 'That looks like the end of its range: the motion was more than it can measure.' }
    : { ...found, evidence: `${evidence} That is well inside the range of such a sensor.` };
}
