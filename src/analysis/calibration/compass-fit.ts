/** One compass, from its samples to the chosen terms and their worth on data left out. */
import { conjugate, rotate } from '../../math/quaternion.ts';
import { clamp } from '../../math/statistics.ts';
import { scaled, type Vector3 } from '../../math/vector.ts';
import { correctSample } from '../../scenario/compass-correction.ts';
import { correctionOf, errorsOf, type Choice } from './errors.ts';
import { fit, type Fit } from './fit.ts';
import { TERMS, type FieldDirection } from './model.ts';
import { AS_FLOWN, directionIn, findOrientation, turned, type Orientation } from './orientation.ts';
import { indicesOf, isFree, priorOf } from './priors.ts';
import { selectTerms, sigmaOf, type Candidates } from './selection.ts';
import { THRESHOLDS } from './thresholds.ts';
import { compareFields, errorOf, foldsOf, type Comparison, type Folds } from './validation.ts';
import { windowsOf, type Recording, type Sample } from './windows.ts';

/** Enough to rank forty mountings. */
const ORIENTATION_SAMPLES = 600;
/** As shares of the first guess at the field's strength. */
const [LEAST_STRENGTH, RESCALED_BELOW] = [0.2, 0.9];

export interface CompassFit extends Choice {
  readonly fit: Fit;
  readonly folds: Folds;
  readonly candidates: Candidates;
  /** Whether or not it is large enough to correct. */
  readonly measuredDelayS: number;
  readonly before: readonly Comparison[];
  readonly after: readonly Comparison[];
}

/** `mountings` has the turn from the mounting that was flown to each standard one. */
export function fitCompass(
  recording: Recording,
  direction: FieldDirection | null,
  candidates: Candidates,
  mountings: readonly Orientation['turn'][],
): CompassFit {
  const trusting = fitOriented(recording, direction, candidates, mountings);
  const left = errorOf(trusting.after).field;
  if (left <= THRESHOLDS.soundShare) return trusting;
  // A heading from poor GNSS can be sure and wrong, which no calibration would fit.
  const doubting = fitOriented({ ...recording, trustsHeading: false }, direction, candidates, mountings);
  return errorOf(doubting.after).field < THRESHOLDS.wrongHeadingPart * left ? doubting : trusting;
}

function fitOriented(
  logged: Recording,
  direction: FieldDirection | null,
  candidates: Candidates,
  mountings: readonly Orientation['turn'][],
): CompassFit {
  const first = fitMounted(logged, direction, candidates, AS_FLOWN);
  // Without a known strength the first guess is the samples' own, which large offsets inflate.
  const factor = isFree(first.freedom, 'strength')
    ? clamp(1 + first.fit.shared[TERMS.strength.at], LEAST_STRENGTH, 1)
    : 1;
  const recording = { ...logged, strength: logged.strength * factor };
  const asFlown = factor < RESCALED_BELOW ? fitMounted(recording, direction, candidates, AS_FLOWN) : first;
  const { field, headingDeg } = errorOf(asFlown.before);
  const { share, headingDeg: leastDeg, explainedShare } = THRESHOLDS.wrongMounting;
  const isExplained =
    errorOf(asFlown.after).field < explainedShare &&
    !isFree(asFlown.freedom, 'alignment') &&
    !isFree(asFlown.freedom, 'softIron');
  if (isExplained || (field < share && headingDeg < leastDeg)) return asFlown;
  const orientation = findOrientation(
    windowsOf(asFlown.recording, 0, ORIENTATION_SAMPLES),
    direction,
    candidates,
    mountings,
  );
  return orientation.mounting === null
    ? { ...asFlown, orientation }
    : fitMounted(asFlown.recording, direction, candidates, orientation);
}

function fitMounted(
  recording: Recording,
  direction: FieldDirection | null,
  candidates: Candidates,
  orientation: Orientation,
): CompassFit {
  const { unknown, iron, power } = candidates;
  const everything = priorOf(indicesOf('offsets', 'alignment', ...iron, ...power, ...unknown));
  const fitAt = (lagS: number): Fit => {
    const windows = turned(windowsOf(recording, lagS), orientation.turn);
    return fit(windows, direction ?? directionIn(windows), everything);
  };
  // The delay's term is of first order, so a long one is taken out of the samples' times and fitted again.
  const first = fitAt(0);
  const firstS = first.shared[TERMS.delay.at];
  const isLate = Math.abs(firstS) > Math.max(THRESHOLDS.leastDelayS, 3 * sigmaOf(first, TERMS.delay.at));
  const lagS = isLate ? firstS : 0;
  const full = isLate ? fitAt(lagS) : first;

  const freedom = selectTerms(full, candidates);
  const final = fit(full.windows, full.direction, priorOf(freedom), { from: full });
  const measuredDelayS = lagS + final.shared[TERMS.delay.at];
  const choice = { recording, freedom, orientation, delayS: isLate ? measuredDelayS : 0 };
  const folds = foldsOf(final, freedom);
  const corrections = folds.solutions.map((shared) => correctionOf(errorsOf(choice, shared)));

  const logged = ({ measured }: Sample): Vector3 => rotate(conjugate(orientation.turn), measured);
  const corrected = (sample: Sample, windowIndex: number): Vector3 => {
    const correction = corrections[folds.foldOf(windowIndex)];
    const signal = correction.interference?.signal;
    const power = signal ? sample.power[signal] * (recording.power[signal]?.rms ?? 0) : 0;
    return scaled(correctSample(correction, scaled(logged(sample), recording.strength), power), 1 / recording.strength);
  };
  return {
    ...choice,
    fit: final,
    folds,
    candidates,
    measuredDelayS,
    before: compareFields(final, freedom, logged, -lagS),
    after: compareFields(final, freedom, corrected, choice.delayS - lagS),
  };
}
