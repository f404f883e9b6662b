/** A live axis flickers with noise, so a long run of one value is a failure, unless the sensor is too coarse to. */
import { countOf, percentText, secondsText } from '../../../base/words.ts';
import { lengthOf, totalS, type Interval } from '../../../math/series.ts';
import { clusters, hull, largest, timesOf } from '../intervals.ts';
import { noticeableError } from '../noticeable.ts';
import { amountText, otherAxes, spanText, subjectOf, type Instrument, type Place, type Suspect } from '../suspect.ts';
import { forEachFlatRun, repeatShare, usualLength, type Texture } from './texture.ts';

const LEAST_SAMPLES = 5;
const LEAST_S = 0.2;
/** A logger may write one reading twice over, so all three axes must stand still for longer. */
const LEAST_WHOLE_S = 1.5;
/** A run counts where its chance is below e to the minus this. Noise is not independent, so the margin is wide. */
const LEAST_SURPRISE = 24;
const RAREST_REPEAT = 0.003;
const NEIGHBOURS = 100;
const SAME_SPELL_S = 10;

interface FlatRun extends Place, Interval {
  readonly value: number;
  readonly samples: number;
  /** How often a sample repeats hereabouts when it is sound. */
  readonly repeatShare: number;
  readonly proven: boolean;
}

/** Runs that are not `plain` could be sound for all that the samples say: only the other sensors can tell. */
export function findStuck(instrument: Instrument, texture: Texture): Suspect[] {
  const runs = [0, 1, 2].flatMap((axis) => flatRuns(instrument, texture, axis));
  const doubtful = runs.filter((run) => !run.proven && lengthOf(run) >= LEAST_WHOLE_S);
  const spells = [0, 1, 2, null].flatMap((axis) =>
    clusters(
      runs.filter((run) => run.proven && run.axis === axis),
      SAME_SPELL_S,
    ),
  );
  return [...spells, ...doubtful.map((run) => [run])].map((spell) => accuse(instrument, spell));
}

function flatRuns({ sensor, series: { timeS, axes } }: Instrument, texture: Texture, axis: number): FlatRun[] {
  const values = axes[axis];
  const noticeable = noticeableError(sensor, usualLength({ timeS, axes })) / 2;
  const runs: FlatRun[] = [];
  forEachFlatRun(values, (first, end) => {
    if (end - first < LEAST_SAMPLES || timeS[end - 1] - timeS[first] < LEAST_S) return;
    const others = otherAxes(axis).map((other) => repeatShare(axes[other], first, end));
    const whole = others.every((share) => share > 0.98);
    const interval = timesOf(timeS, first, end);
    if (whole && (axis > 0 || lengthOf(interval) < LEAST_WHOLE_S)) return;
    const near = lowest(repeatShare(values, first - NEIGHBOURS, first), repeatShare(values, end, end + NEIGHBOURS));
    const livelyBeside = whole ? near : lowest(...others);
    // Bursts of a loose contact lie side by side, so they do not excuse one another.
    const usual = Math.max(texture.quietRepeatShare, livelyBeside, values[first] === 0 ? 0 : near || 0, RAREST_REPEAT);
    const value = whole ? Math.hypot(...axes.map((column) => column[first])) : values[first];
    const cutsOut = Math.min(Math.abs(values[first - 1]), Math.abs(values[end])) > noticeable;
    const noField = whole && value === 0 && sensor === 'mag';
    const proven =
      noField ||
      (texture.flickers &&
        (end - first - 1) * -Math.log(usual) > LEAST_SURPRISE * (value === 0 && cutsOut ? 1 : 1 + 4 * usual));
    runs.push({
      sensor,
      axis: whole ? null : axis,
      ...interval,
      value,
      samples: end - first,
      repeatShare: usual,
      proven,
    });
  });
  return runs;
}

/** NaN only if both are. */
function lowest(...shares: number[]): number {
  const known = shares.filter((share) => !Number.isNaN(share));
  return known.length > 0 ? Math.min(...known) : NaN;
}

function accuse({ unit }: Instrument, spell: readonly FlatRun[]): Suspect {
  const run = largest(spell, lengthOf);
  const interval = hull(spell);
  const held =
    run.value === 0
      ? 'read exactly zero'
      : run.axis === null
        ? 'repeated one reading'
        : `held ${amountText(run.value, unit, 4)}`;
  const how =
    spell.length === 1
      ? `for ${countOf(run.samples, 'sample')} in a row, ${spanText(interval)}`
      : `in ${spell.length} bursts ${spanText(interval)}, ${secondsText(totalS(spell))} in all`;
  const beside = run.axis === null ? '' : ', while the other axes kept moving';
  const usually = ` When it is sound, at least ${percentText(Math.min(0.99, 1 - run.repeatShare))} of its samples differ from the one before.`;
  return {
    sensor: run.sensor,
    axis: run.axis,
    ...interval,
    kind: run.value === 0 ? 'zero' : 'stuck',
    severity: 'fault',
    plain: run.proven,
    evidence: `${subjectOf(run)} ${held} ${how}${beside}.${run.proven && run.value !== 0 ? usually : ''}`,
  };
}
