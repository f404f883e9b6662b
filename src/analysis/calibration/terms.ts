/** Each kind of error that was looked for: its size and uncertainty, or why this flight cannot tell. */
import { listOf } from '../../base/words.ts';
import { MOUNTINGS } from '../../flight/mountings.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import type { CompassFit } from './compass-fit.ts';
import type { Term } from './model.ts';
import { solve, weightedSum } from './normal-equations.ts';
import { indicesOf, isFree, priorOf } from './priors.ts';
import type { TermResult } from './result.ts';
import { sigmaOf } from './selection.ts';
import { THRESHOLDS } from './thresholds.ts';
import { sigmasOf } from './validation.ts';

/** How a share of the Earth's field is shown. */
export interface FieldUnit {
  readonly name: string;
  readonly perShare: number;
}

/** How the numbers of a term are shown: `factor` takes them to `unit`. */
interface Display {
  readonly parts: readonly string[];
  readonly factor: number;
  readonly unit: string;
  /** Said where the flight cannot tell it. */
  readonly needs: string;
}

type Finding = Pick<TermResult, 'status' | 'text'>;

const AXES = ['X', 'Y', 'Z'];
const TURNS = 'turns and steep banks';

export function termsOf(fitted: CompassFit, { name, perShare }: FieldUnit): TermResult[] {
  const { candidates, freedom, recording } = fitted;
  const ofIron = (term: 'scale' | 'softIron', find: () => Finding): Finding =>
    candidates.iron.includes(term)
      ? find()
      : {
          status: 'undetermined',
          text:
            term === 'scale'
              ? 'Not fitted: the field’s strength in this unit is not known'
              : 'Not fitted: this firmware cannot correct it',
        };
  const signal = candidates.power.find((one) => isFree(freedom, one)) ?? candidates.power.at(0);
  const interference: Finding = signal
    ? measured(fitted, signal, {
        parts: AXES,
        factor: perShare / (recording.power[signal]?.rms ?? 1),
        unit: signal === 'current' ? ` ${name}/A` : ` ${name} at full throttle`,
        needs: `changes of ${signal}`,
      })
    : { status: 'undetermined', text: 'Not fitted: the log has no current or throttle that the autopilot can use' };
  return [
    { term: 'orientation', label: 'Orientation', ...orientation(fitted) },
    {
      term: 'alignment',
      label: 'Alignment',
      ...measured(fitted, 'alignment', {
        parts: ['roll', 'pitch', 'yaw'],
        factor: DEGREES_PER_RADIAN,
        unit: '°',
        needs: 'turns, and changes of speed with GNSS',
      }),
    },
    {
      term: 'offsets',
      label: 'Offsets',
      ...measured(fitted, 'offsets', { parts: AXES, factor: perShare, unit: ` ${name}`, needs: TURNS }),
    },
    {
      term: 'scale',
      label: 'Scale',
      ...ofIron('scale', () => measured(fitted, 'scale', { parts: [''], factor: 100, unit: '%', needs: TURNS })),
    },
    { term: 'soft-iron', label: 'Soft iron', ...ofIron('softIron', () => softIron(fitted)) },
    { term: 'interference', label: signal ? `Interference from the ${signal}` : 'Interference', ...interference },
    { term: 'delay', label: 'Delay', ...delay(fitted) },
  ];
}

export function mountingText(mounting: number): string {
  const turns = MOUNTINGS[mounting].flatMap((angleDeg, i) =>
    angleDeg ? [`${['roll', 'pitch', 'yaw'][i]} ${angleDeg}°`] : [],
  );
  return turns.join(', ') || 'no rotation';
}

function orientation({ orientation: { mounting, isCertain }, fit }: CompassFit): Finding {
  if (!isCertain)
    return { status: 'undetermined', text: 'Several fit; it takes turns, and changes of speed with GNSS' };
  if (mounting !== null) return { status: 'corrected', text: `Mounted with ${mountingText(mounting)}` };
  if (fit.windows.some(({ sigmaHeadingRad }) => sigmaHeadingRad * DEGREES_PER_RADIAN < THRESHOLDS.knownHeadingDeg)) {
    return { status: 'not-needed', text: 'As it is set' };
  }
  return {
    status: 'undetermined',
    text: 'A turn about the vertical would not show; it takes changes of speed with GNSS',
  };
}

/** A term that was not chosen is shown as it would be if it were. */
function estimateOf(
  { fit, folds, freedom }: CompassFit,
  term: Term,
): { value: number; sigma: number; isKnown: boolean }[] {
  const indices = indicesOf(term);
  const freed = solve(weightedSum(fit.equations, fit.weights), priorOf([...freedom, ...indices]));
  const spread = sigmasOf(fit, folds, (shared) => indices.map((index) => shared[index]));
  return indices.map((index, i) =>
    freedom.has(index)
      ? { value: fit.shared[index], sigma: spread[i], isKnown: true }
      : {
          value: freed.shared[index],
          sigma: Math.max(sigmaOf(freed, index), spread[i]),
          isKnown: sigmaOf(freed, index) <= THRESHOLDS.mostSigma,
        },
  );
}

function measured(fitted: CompassFit, term: Term, { parts, factor, unit, needs }: Display): Finding {
  const estimates = estimateOf(fitted, term);
  const isChosen = isFree(fitted.freedom, term);
  const isShown = indicesOf(term).map((index, i) => (isChosen ? fitted.freedom.has(index) : estimates[i].isKnown));
  if (!isShown.includes(true)) return { status: 'undetermined', text: `It takes ${needs}` };
  const figures = estimates.map(({ value, sigma }, i) =>
    `${parts[i]} ${plusMinus(value * factor, sigma * factor)}`.trim(),
  );
  const missing = parts.filter((_, i) => !isShown[i]);
  return {
    status: isChosen ? 'corrected' : 'not-needed',
    text:
      figures.filter((_, i) => isShown[i]).join(', ') +
      unit +
      (missing.length ? `; for ${listOf(missing)} it takes ${needs}` : ''),
  };
}

/** Its five numbers mean little to a reader, so the largest stands for them. */
function softIron(fitted: CompassFit): Finding {
  const isChosen = isFree(fitted.freedom, 'softIron');
  const [largest] = estimateOf(fitted, 'softIron')
    .filter(({ isKnown }, i) => (isChosen ? fitted.freedom.has(indicesOf('softIron')[i]) : isKnown))
    .sort((one, other) => Math.abs(other.value) - Math.abs(one.value))
    .map(({ value, sigma }) => `Up to ${plusMinus(100 * Math.abs(value), 100 * sigma)}%`);
  return largest
    ? { status: isChosen ? 'corrected' : 'not-needed', text: largest }
    : { status: 'undetermined', text: `It takes ${TURNS}` };
}

function delay(fitted: CompassFit): Finding {
  const [{ sigma }] = estimateOf(fitted, 'delay');
  if (sigma > THRESHOLDS.leastDelayS && !fitted.delayS) return { status: 'undetermined', text: 'It takes brisk turns' };
  return {
    status: fitted.delayS ? 'corrected' : 'not-needed',
    text: `${plusMinus(1000 * fitted.measuredDelayS, 1000 * sigma)} ms`,
  };
}

/** With as many decimals as the uncertainty deserves. */
function plusMinus(value: number, sigma: number): string {
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(sigma / 2)), 0), 3);
  return `${(Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace('-', '−')} ± ${sigma.toFixed(decimals)}`;
}
