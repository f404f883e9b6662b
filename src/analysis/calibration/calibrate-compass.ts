/** One compass, from its samples to its verdict and its parameters. */
import { isConstant } from '../../flight/dead.ts';
import type { Flight } from '../../flight/flight.ts';
import { fromDegrees, MOUNTINGS } from '../../flight/mountings.ts';
import { conjugate, IDENTITY, multiply, type Quaternion } from '../../math/quaternion.ts';
import type { Interval } from '../../math/series.ts';
import type { PowerSignal } from '../../scenario/compass-correction.ts';
import { adviceOn, changesOf } from './changes.ts';
import { chartsOf } from './charts.ts';
import { fitCompass } from './compass-fit.ts';
import type { Compass } from './compasses.ts';
import { correctionOf, errorsOf } from './errors.ts';
import { recordingOf } from './recording.ts';
import type { FieldReference } from './reference.ts';
import type { CompassCalibration, FieldChart, FieldError } from './result.ts';
import type { Candidates } from './selection.ts';
import { termsOf } from './terms.ts';
import { THRESHOLDS } from './thresholds.ts';
import { errorOf, type Comparison } from './validation.ts';
import { DEAD, judge, TOO_LITTLE, type Judgement } from './verdict.ts';
import { windowsOf } from './windows.ts';

const NORTH_UNCHECKED =
  'The heading from GNSS did not fit and was set aside, so check the compass’s north against a map.';

export interface Conditions {
  readonly flight: Flight;
  readonly reference: FieldReference;
  /** In which the compass's parameters stayed the same. */
  readonly span: Interval;
  /** What the interference may be fitted to. */
  readonly signals: readonly PowerSignal[];
}

export function unitOf({ magUnit }: Flight): string {
  return magUnit === 'gauss' ? 'mG' : '%';
}

export function calibrateCompass(
  { instance, label, flownS, settings }: Compass,
  { flight, reference, span, signals }: Conditions,
): { compass: CompassCalibration; charts: FieldChart[] } {
  const identity = { source: instance.source.id, label, flown: flownS > 0 };
  const unfitted = (judgement: Judgement): ReturnType<typeof calibrateCompass> => ({
    compass: { ...identity, ...judgement, parameters: {}, changes: [], terms: [], error: null, correction: null },
    charts: [],
  });
  const mag = instance.read();
  if (!mag) return unfitted(TOO_LITTLE);
  if (isConstant(mag)) return unfitted(DEAD);

  // Firmware without a scale factor never read the true strength, and had no need to.
  const { model } = reference;
  const isGauss = flight.magUnit === 'gauss';
  const iron = settings?.iron ?? (['scale', 'softIron'] as const);
  const strengthGauss = model && isGauss && iron.includes('scale') ? model.strengthGauss : null;
  const recording = recordingOf(flight, mag, reference, span, strengthGauss);
  if (windowsOf(recording, 0).length < THRESHOLDS.fewestWindows) return unfitted(TOO_LITTLE);
  const candidates: Candidates = {
    unknown: [...(strengthGauss ? [] : (['strength'] as const)), ...(model ? [] : (['dip'] as const))],
    iron: iron.filter((term) => term !== 'scale' || strengthGauss),
    power: signals.filter((signal) => recording.power[signal] && (settings?.power.includes(signal) ?? true)),
  };
  const fitted = fitCompass(recording, model, candidates, turnsToMountings(settings?.mounting));

  const unit = { name: unitOf(flight), perShare: isGauss ? 1000 * fitted.recording.strength : 100 };
  const fieldText = (share: number): string =>
    isGauss ? `${Math.round(share * unit.perShare)} mG` : `${Number((share * unit.perShare).toPrecision(2))}%`;
  const inUnit = (comparisons: readonly Comparison[]): FieldError => {
    const error = errorOf(comparisons);
    return { ...error, field: error.field * unit.perShare };
  };
  const terms = termsOf(fitted, unit);
  const judgement = judge(fitted, terms, fieldText);
  const isCorrected = judgement.verdict === 'correctable';
  const changes = isCorrected ? changesOf(fitted, settings) : [];
  const compass: CompassCalibration = {
    ...identity,
    ...judgement,
    advice: [
      ...(isCorrected ? adviceOn(fitted, settings) : judgement.advice),
      ...(fitted.recording.trustsHeading ? [] : [NORTH_UNCHECKED]),
    ],
    parameters: Object.fromEntries(changes.map(({ name, value }) => [name, value])),
    changes,
    // The terms of a fit that was turned down would be read as findings.
    terms: isCorrected
      ? terms
      : judgement.verdict === 'sound'
        ? terms.map((term) => (term.status === 'corrected' ? { ...term, status: 'not-needed' } : term))
        : [],
    error: { before: inUnit(fitted.before), after: inUnit(fitted.after) },
    correction: isCorrected ? correctionOf(errorsOf(fitted, fitted.fit.shared)) : null,
  };
  return { compass, charts: chartsOf(fitted, isCorrected, unit) };
}

/** Where the mounting that was flown is not known, they are turns from the logged axes. */
function turnsToMountings(flown?: { turn: Quaternion; level: Quaternion } | null): Quaternion[] {
  const { turn, level } = flown ?? { turn: IDENTITY, level: IDENTITY };
  return MOUNTINGS.map((anglesDeg) => multiply(multiply(level, fromDegrees(anglesDeg)), conjugate(turn)));
}
