/** What a fit amounts to, and what to do about it. */
import { degreesText, listOf, percentText } from '../../base/words.ts';
import { median } from '../../math/statistics.ts';
import { norm, subtract } from '../../math/vector.ts';
import type { CompassFit } from './compass-fit.ts';
import type { CompassVerdict, FieldError, TermResult } from './result.ts';
import { THRESHOLDS } from './thresholds.ts';
import { errorOf, turnOf, type Comparison } from './validation.ts';

export interface Judgement {
  readonly verdict: CompassVerdict;
  readonly summary: string;
  readonly advice: readonly string[];
}

const MANOEUVRE =
  'Fly two slow full turns, one each way, then a figure of eight at speed with a climb and a descent, outdoors and' +
  ' well above any steel. Calibrate that log.';
const SEE_FINDINGS = 'See the findings (plumbline diagnose) for a sensor that failed.';
const MOVE_IT =
  'If none did, move the compass away from power wires, motors and servos, and check that its mount is firm.';

export const DEAD: Judgement = {
  verdict: 'disturbed',
  summary: 'It reads one value throughout, so there is nothing to calibrate.',
  advice: ['Check its wiring, or replace it.'],
};

export const TOO_LITTLE: Judgement = {
  verdict: 'undetermined',
  summary: 'The log has too few seconds in which both this compass and the tilt are known.',
  advice: [MANOEUVRE],
};

/** `fieldText` words a share of the Earth's field. */
export function judge(
  fitted: CompassFit,
  terms: readonly TermResult[],
  fieldText: (share: number) => string,
): Judgement {
  const [before, after] = [errorOf(fitted.before), errorOf(fitted.after)];
  const errorText = ({ field, headingDeg }: FieldError): string =>
    `${fieldText(field)} (${degreesText(headingDeg)} of heading)`;
  const differs = `It differs from the Earth’s field by ${errorText(before)}`;
  const undetermined = (summary: string): Judgement => ({ verdict: 'undetermined', summary, advice: [MANOEUVRE] });
  const disturbed = (summary: string): Judgement => ({
    verdict: 'disturbed',
    summary,
    advice: [SEE_FINDINGS, MOVE_IT],
  });

  if (turnOf(fitted.fit.windows) < THRESHOLDS.leastTurn) {
    const sign =
      before.field > THRESHOLDS.soundShare
        ? ` It is ${fieldText(before.field)} from the field that was expected, so it needs a check.`
        : '';
    return undetermined(
      `The aircraft hardly turned, so the compass’s errors cannot be told from the Earth’s field.${sign}`,
    );
  }
  const isMended = isWorthwhile(before, after) && disturbedPart(fitted.after) < THRESHOLDS.disturbance.part;
  if (isMended && fitted.orientation.mounting !== null && !fitted.orientation.isCertain) {
    return undetermined(`${differs}. Its orientation is set wrongly, but several others fit this flight equally well.`);
  }
  if (isMended) {
    const corrected = terms.filter(({ status }) => status === 'corrected').map(({ label }) => label.toLowerCase());
    const summary = `${differs}. Correcting its ${listOf(corrected)} leaves ${errorText(after)}.`;
    return { verdict: 'correctable', summary, advice: [] };
  }
  const part = Math.min(disturbedPart(fitted.before), disturbedPart(fitted.after));
  const isOff = before.field > THRESHOLDS.soundShare || part >= THRESHOLDS.disturbance.part;
  if (isOff && keepsStrength(fitted.before)) {
    const summary =
      'Its strength is steady and its direction is off, so the replayed attitude may be at fault instead.';
    return { verdict: 'undetermined', summary, advice: [SEE_FINDINGS] };
  }
  if (before.field > THRESHOLDS.soundShare)
    return disturbed(`${differs}, and no one calibration fits the whole flight.`);
  if (isOff) {
    return disturbed(
      `It is far from the Earth’s field for ${percentText(part)} of the flight, and follows it for the rest.`,
    );
  }
  return {
    verdict: 'sound',
    summary: `Leave it. It follows the Earth’s field within ${errorText(before)}.`,
    advice: [],
  };
}

function isWorthwhile(before: FieldError, after: FieldError): boolean {
  const { worthwhile, remaining } = THRESHOLDS;
  const removes = (figure: keyof FieldError, least: number): boolean =>
    before[figure] ** 2 - after[figure] ** 2 > least ** 2;
  const gains = removes('field', worthwhile.share) || removes('headingDeg', worthwhile.headingDeg);
  return gains && after.field <= Math.min(remaining.part * before.field, remaining.share);
}

/** The RMS counts outliers for little, so they are counted here. */
function disturbedPart(comparisons: readonly Comparison[]): number {
  const inAir = comparisons.filter(({ onGround }) => !onGround);
  const far = inAir.filter(({ field, expected }) => norm(subtract(field, expected)) > THRESHOLDS.disturbance.share);
  return far.length / (inAir.length || 1);
}

/** An error of attitude turns the field and leaves its strength alone, which a disturbance seldom does. */
function keepsStrength(comparisons: readonly Comparison[]): boolean {
  const inAir = comparisons.filter(({ onGround }) => !onGround);
  const strength = median(inAir.map(({ field }) => norm(field)));
  const inStrength = Math.hypot(...inAir.map(({ field }) => norm(field) - strength));
  const inAll = Math.hypot(...inAir.map(({ field, expected }) => norm(subtract(field, expected))));
  const isEarthly = strength < THRESHOLDS.mostStrength * median(inAir.map(({ expected }) => norm(expected)));
  return isEarthly && inStrength < THRESHOLDS.steadyStrength * inAll;
}
