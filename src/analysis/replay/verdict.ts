import { capitalised, degreesText, percentText } from '../../base/words.ts';
import { describeFaults } from '../../faults/words.ts';
import type { Flight, ReferenceSource } from '../../flight/flight.ts';
import { indexAtOrAfter, type Interval } from '../../math/series.ts';
import type { Observability, ObservabilityWindow } from '../../observability/result.ts';
import { commonestName } from '../../observability/weakest.ts';
import { firstFaultS, type Scenario } from '../../scenario/scenario.ts';
import { figuresOf } from '../curves/range-figures.ts';
import { isBrief } from './caveats.ts';
import type { Replay } from './replay.ts';
import type { ErrorFigures, Verdict } from './result.ts';

/** Up to the first an angle "holds"; past the second the aircraft would be in trouble. */
const TILT_LIMITS_DEG = [2, 10] as const;
const HEADING_LIMITS_DEG = [5, 20] as const;
const FINEST_DEG = 0.01;
/** The share of windows from which a weakness is worth a place in the verdict. */
const TELLING_SHARE = 0.25;

const GNSS_AID = 'GNSS, which the Gramians leave out, can bring heading back while the aircraft accelerates.';

const REFERENCE_NAMES: Record<ReferenceSource['kind'], string> = {
  autopilot: 'the logged attitude',
  backup: 'the backup estimator',
  truth: 'the simulator’s truth',
  outside: 'the outside reference',
  given: 'the file’s reference',
  vision: 'external vision',
};

/** The rotation that is hard to see in a telling share of some windows. */
interface Weakness {
  readonly axisName: string;
  readonly grade: 'weak' | 'unobservable';
  readonly share: number;
}

export function verdictOf(flight: Flight, replay: Replay, observability: Observability): Verdict {
  const { scenario, cost } = replay.summary;
  const weakness = weaknessIn(windowsWithin(observability, cost ? faultedInterval(scenario) : null));
  const verdict = cost ? whatIfVerdict(flight, replay, cost, weakness) : healthyVerdict(flight, replay, weakness);
  const aid = weakness?.axisName === 'heading' && fusesGnss(flight, scenario) ? [GNSS_AID] : [];
  const { alignment, source } = flight.reference ?? {};
  const aligned = alignment ? [`The reference is ${source?.label}. ${alignment}`] : [];
  return {
    ...verdict,
    tone: verdict.tone === 'good' && isBrief(flight) ? 'unknown' : verdict.tone,
    details: [...replay.summary.warnings, ...verdict.details, ...aid, ...aligned],
  };
}

function fusesGnss({ sensors }: Flight, { estimator, faults }: Scenario): boolean {
  const isUsable = sensors.gnss !== null && !faults.some(({ channel }) => channel === 'gnss');
  return isUsable && (estimator === 'robust' || estimator === 'smoother');
}

function whatIfVerdict(flight: Flight, replay: Replay, cost: ErrorFigures, weakness: Weakness | null): Verdict {
  const { scenario, error, healthyError, reference } = replay.summary;
  const tilt = { name: 'tilt', peakDeg: cost.tiltPeakDeg, holds: cost.tiltPeakDeg <= TILT_LIMITS_DEG[0] };
  const heading = {
    name: 'heading',
    peakDeg: cost.headingPeakDeg,
    holds: cost.headingPeakDeg <= HEADING_LIMITS_DEG[0],
  };
  const tiltLeads = weakness ? weakness.axisName.startsWith('tilt') : !tilt.holds;
  const [first, second] = tiltLeads ? [tilt, heading] : [heading, tilt];
  const course = ({ peakDeg, holds }: typeof tilt): string =>
    `${holds ? 'holds within' : 'strays by up to'} ${degreesText(Math.max(peakDeg, FINEST_DEG))}`;

  const lead = (): string => {
    if (!weakness) return `${first.name} ${course(first)}`;
    if (weakness.axisName !== first.name)
      return `${weaknessText(weakness)}. ${capitalised(first.name)} ${course(first)}`;
    return `${weaknessText(weakness)}${first.holds ? ', but' : ' and'} ${course(first)}`;
  };
  const opening = describeFaults(scenario.faults, flight.magUnit);
  const details = ['These are the largest departures from the healthy replay once the fault has begun.'];
  if (error && healthyError && reference) {
    details.push(
      `Against ${REFERENCE_NAMES[reference.kind]}, the RMS error over the whole flight goes from ` +
        `${degreesText(healthyError.totalRmsDeg)} to ${degreesText(error.totalRmsDeg)}.`,
    );
  }
  if (!(tilt.holds && heading.holds) && error && healthyError && error.totalRmsDeg < healthyError.totalRmsDeg) {
    details.push('So it may be the healthy replay that strays, misled by what the fault took away.');
  }
  details.push(...uncertaintyDetail(replay, firstFaultS(scenario)));
  return {
    tone: toneOf(tilt.peakDeg, heading.peakDeg, weakness),
    headline: `${opening}, ${lead()}. ${capitalised(second.name)} ${course(second)}.`,
    details,
  };
}

function healthyVerdict(flight: Flight, replay: Replay, weakness: Weakness | null): Verdict {
  const { error, reference, field } = replay.summary;
  const seen = weakness ? ` ${capitalised(weaknessText(weakness))}.` : '';
  if (!error || !reference) {
    const headline = `There is no reference to measure the replay against.${seen}`;
    return { tone: 'unknown', headline, details: uncertaintyDetail(replay, -Infinity) };
  }
  const knowsNorth = flight.sensors.mag !== null;
  const tone = toneOf(error.tiltRmsDeg, knowsNorth ? error.headingRmsDeg : 0, weakness);
  const heading = knowsNorth ? ` and ${degreesText(error.headingRmsDeg)} in heading` : '';
  const details: string[] = [];
  if (knowsNorth && Math.abs(error.headingOffsetDeg) > Math.max(2, 0.7 * error.headingRmsDeg)) {
    const cause = field?.origin === 'data' ? ', as when one uses magnetic north and the other true north' : '';
    details.push(
      `Most of the heading difference is a constant ${degreesText(Math.abs(error.headingOffsetDeg))}${cause}.`,
    );
  }
  if (reference.kind === 'autopilot' || reference.kind === 'backup') {
    details.push(
      `${capitalised(REFERENCE_NAMES[reference.kind])} is an estimate too: a difference does not say which of the two is wrong.`,
    );
  }
  return {
    tone,
    headline:
      `The replay ${tone === 'good' ? 'follows' : 'differs from'} ${REFERENCE_NAMES[reference.kind]} ` +
      `${tone === 'good' ? 'to' : 'by'} ${degreesText(error.tiltRmsDeg)} in tilt${heading}, RMS.${seen}`,
    details,
  };
}

function toneOf(tiltDeg: number, headingDeg: number, weakness: Weakness | null): Verdict['tone'] {
  const exceeds = (limit: 0 | 1): boolean => tiltDeg > TILT_LIMITS_DEG[limit] || headingDeg > HEADING_LIMITS_DEG[limit];
  return exceeds(1) ? 'bad' : exceeds(0) || weakness ? 'caution' : 'good';
}

function uncertaintyDetail({ estimate }: Replay, fromS: number): string[] {
  const first = indexAtOrAfter(estimate.timeS, fromS);
  const stride = Math.ceil((estimate.timeS.length - first) / 2000);
  const [tilt, heading] = [estimate.sigmaTiltDeg, estimate.sigmaHeadingDeg].map((sigmaDeg) =>
    figuresOf(
      Float32Array.from({ length: (sigmaDeg.length - first) / stride }, (_, i) => sigmaDeg[first + i * stride]),
    ),
  );
  if (!tilt || !heading) return [];
  return [
    `The estimator’s own uncertainty (1σ) is mostly within ${degreesText(tilt.p95)} in tilt and ${degreesText(heading.p95)} in heading.`,
  ];
}

function faultedInterval(scenario: Scenario): Interval {
  return { startS: firstFaultS(scenario), endS: Math.max(...scenario.faults.map((fault) => fault.endS ?? Infinity)) };
}

/** Those wholly inside the interval; if it is too short for any, those that touch it. */
function windowsWithin({ windows }: Observability, interval: Interval | null): readonly ObservabilityWindow[] {
  if (!interval) return windows;
  const inside = windows.filter(({ start, end }) => start >= interval.startS && end <= interval.endS);
  return inside.length ? inside : windows.filter(({ start, end }) => end > interval.startS && start < interval.endS);
}

function weaknessIn(windows: readonly ObservabilityWindow[]): Weakness | null {
  const weak = windows.filter(({ grade }) => grade !== 'observable');
  if (weak.length === 0 || weak.length < TELLING_SHARE * windows.length) return null;
  const blind = weak.filter(({ grade }) => grade === 'unobservable');
  const telling = 2 * blind.length >= weak.length ? blind : weak;
  const axisName = commonestName(telling);
  return { axisName, grade: telling === blind ? 'unobservable' : 'weak', share: telling.length / windows.length };
}

function weaknessText({ axisName, grade, share }: Weakness): string {
  const when = share < 0.95 ? ` ${percentText(share)} of the time` : '';
  const subject = axisName.replace(/^(.+) with (.+)$/, 'a mix of $1 and $2');
  return `${subject} is ${grade === 'weak' ? 'only weakly observable' : 'unobservable'}${when}`;
}
