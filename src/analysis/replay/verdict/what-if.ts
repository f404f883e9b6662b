/** The verdict on a replay with faults: what they cost, and why. */
import { capitalised, degreesText } from '../../../base/words.ts';
import { describeFaults } from '../../../faults/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { valuesWithin } from '../../../math/intervals.ts';
import type { Observability } from '../../../observability/result.ts';
import { GRADE_LIMITS_DEG } from '../../../observability/weakest.ts';
import { figuresOf } from '../../curves/range-figures.ts';
import { isCloser, shownFigures } from '../figures.ts';
import type { Replay } from '../replay.ts';
import type { ErrorFigures, Verdict } from '../result.ts';
import { LIMITS_DEG, REFERENCE_NAMES, toneOf } from './terms.ts';
import { weaknessOf } from './weakness.ts';

const FINEST_DEG = 0.01;
/** An angle has recovered if it holds, and is within this share of its peak, over the last part of the span. */
const RECOVERY = { peakShare: 0.4, lastShare: 0.1 };

type Part = keyof typeof LIMITS_DEG;

export function whatIfVerdict(
  flight: Flight,
  replay: Replay,
  cost: ErrorFigures,
  observability: Observability,
): Verdict {
  const { scenario, reference } = replay.summary;
  const { error, healthyError } = shownFigures(replay.summary);
  const holds = (part: Part): boolean => cost[`${part}PeakDeg`] <= LIMITS_DEG[part][0];
  const bothHold = holds('tilt') && holds('heading');
  const opening = describeFaults(scenario.faults, flight.magUnit);
  const injected = `The ${scenario.faults.length > 1 ? 'faults are' : 'fault is'} injected into the replay`;
  const against = error &&
    healthyError &&
    reference && {
      name: REFERENCE_NAMES[reference.kind],
      text: `${degreesText(error.totalRmsDeg)} RMS, against ${degreesText(healthyError.totalRmsDeg)} as logged`,
    };

  if (against && !bothHold && isCloser(error, healthyError)) {
    return {
      tone: toneOf(error.tiltRmsDeg, error.headingRmsDeg, false) === 'good' ? 'good' : 'unknown',
      headline: `${opening}, the replay is closer to ${against.name}: ${against.text}.`,
      details: [`${injected}. The result casts doubt on what was logged for those channels, or on the reference.`],
    };
  }

  // Observability counts a faulty channel as lost, which says nothing of a fault too small to matter.
  const weakness = bothHold && scenario.faults.some(({ kind }) => kind !== 'off') ? null : weaknessOf(observability);
  const tiltLeads = weakness?.axisName === 'heading' ? false : !holds('tilt') || weakness?.axisName.startsWith('tilt');
  const [first, second]: Part[] = tiltLeads ? ['tilt', 'heading'] : ['heading', 'tilt'];
  const course = (part: Part): string => {
    const peak = degreesText(Math.max(cost[`${part}PeakDeg`], FINEST_DEG));
    if (holds(part)) return `holds within ${peak}`;
    return `is off by up to ${peak}${recovers(replay, observability, part, cost) ? ' before it recovers' : ''}`;
  };
  const lead = (): string => {
    if (!weakness) return `${first} ${course(first)}`;
    if (weakness.axisName !== first) return `${weakness.text}. ${capitalised(first)} ${course(first)}`;
    return `${weakness.text}, ${holds(first) ? 'but' : 'and'} ${course(first)}`;
  };
  const details = [
    `${injected}, and the angles are peak differences from the replay as logged.`,
    against && `Its difference from ${against.name} is ${against.text}.`,
    weakness && bothHold && 'The gyro carries what cannot be seen, so it could drift further on another flight.',
  ];
  return {
    tone: toneOf(cost.tiltPeakDeg, cost.headingPeakDeg, weakness !== null),
    headline: `${opening}, ${lead()}. ${capitalised(second)} ${course(second)}.`,
    details: details.filter((detail) => typeof detail === 'string'),
  };
}

/** A drift that happens to turn back is no recovery: the sensors must have seen the angle since its peak. */
function recovers(replay: Replay, { windows }: Observability, part: Part, cost: ErrorFigures): boolean {
  const { cost: curves, summary } = replay;
  if (!curves) return false;
  const { intervals, endS } = shownFigures(summary).span;
  const peakDeg = cost[`${part}PeakDeg`];
  const sizesDeg = valuesWithin(curves.timeS, curves[`${part}Deg`], intervals);
  const last = figuresOf(sizesDeg.subarray(Math.floor((1 - RECOVERY.lastShare) * sizesDeg.length)));
  if (!last || last.max > Math.min(LIMITS_DEG[part][0], RECOVERY.peakShare * peakDeg)) return false;
  const peakS = curves.timeS[curves[`${part}Deg`].indexOf(peakDeg)];
  return windows.some(
    ({ start, model }) => start >= peakS && start < endS && model[`${part}Deg`] <= GRADE_LIMITS_DEG.weak,
  );
}
