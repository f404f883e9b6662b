/** Clears or blames the autopilot's estimator, by the replay and by what the estimator said of itself. */
import { degreesText, listOf, secondsText } from '../../../base/words.ts';
import type { Estimate } from '../../../estimation/estimator.ts';
import type { Reference } from '../../../flight/flight.ts';
import type { Interval } from '../../../math/series.ts';
import { intervalOf } from '../../diagnosis/frame.ts';
import { hull, largest, overlapS, padded } from '../../diagnosis/intervals.ts';
import { accelerationResidual, measureAgreement, type Agreement } from '../attitude-agreement.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { after, before, between, contains } from '../grid.ts';
import { controlledIn } from '../history/history.ts';
import { sentences, spanText } from '../words.ts';

/** A smaller or shorter difference does not change how an aircraft flies. */
const NOTABLE = {
  tilt: { leastDeg: 10, leastS: 0.5, sensors: /^(gyro|accel)/ },
  heading: { leastDeg: 30, leastS: 3, sensors: /^(gyro|mag)/ },
};
/** One attitude fits GNSS better than the other if its residual is under half, and this much less, in m/s². */
const CLEARLY_BETTER_M_S2 = 0.7;

type Part = keyof typeof NOTABLE;

interface Difference extends Interval {
  readonly part: Part;
  readonly peakDeg: number;
  readonly wrong: 'logged' | 'replay' | null;
  readonly text: string;
}

export function detectEstimator(input: DetectorInput): DetectorResult {
  const { record, grid, replay } = input;
  const controlled = controlledIn(input);
  if (controlled.length === 0) return { detections: [] };
  const { reference } = record;
  const ownAccount = selfReport(input, controlled);
  if (!replay || reference?.source.kind !== 'autopilot') {
    const reason = replay
      ? 'The log has no attitude of the autopilot’s to check.'
      : 'Without a gyro there is no replay to check it against.';
    return { detections: [], unchecked: sentences(reason, ownAccount) };
  }

  const agreement = measureAgreement(input, reference, replay);
  const parts: Part[] = record.sensors.mag && !reference.headingAiding ? ['tilt', 'heading'] : ['tilt'];
  const differences = parts.flatMap((part) => {
    const [sizes, allowed] = [agreement.differenceDeg[part], agreement.allowedDeg[part]];
    const { leastDeg, leastS } = NOTABLE[part];
    return controlled
      .flatMap((within) =>
        grid.spells((row) => sizes[row] > Math.hypot(leastDeg, allowed[row]), { leastS, bridgeS: 2, within }),
      )
      .map((spell) => weigh(input, agreement, { reference, replay }, part, spell));
  });
  const blamed = differences.filter(({ wrong }) => wrong === 'logged');
  const detections = parts
    .flatMap((part) => blamed.find((one) => one.part === part) ?? [])
    .map((one) => blame(input, one));
  if (detections.length > 0) return { detections };

  const open = differences.filter(({ wrong }) => wrong === null);
  if (open.length > 0)
    return {
      detections,
      unchecked: sentences(
        'It was checked, but neither blamed nor cleared.',
        largest(open, ({ peakDeg }) => peakDeg).text,
        ownAccount,
      ),
    };
  const isControlled = grid.mask(controlled);
  const tiltDeg = grid.quantile(
    agreement.differenceDeg.tilt.map((size, row) => (isControlled[row] ? size : NaN)),
    grid.span,
    0.99,
  );
  if (!(tiltDeg < NOTABLE.tilt.leastDeg) && differences.length === 0) {
    return {
      detections,
      unchecked: sentences('The replay is too uncertain in this flight to check it against.', ownAccount),
    };
  }
  const until = controlled.find(({ lost }) => lost);
  const when = until ? `Until ${secondsText(until.endS)}` : 'In flight';
  const agreed = `${when} the logged tilt was within ${degreesText(tiltDeg)} of an independent replay, 99% of the time.`;
  return { detections, cleared: sentences(differences.at(0)?.text ?? agreed, ownAccount) };
}

/** The wrong one is the one that GNSS contradicts; or the logged one, if the autopilot gave it up or flew on a failed sensor. */
function weigh(
  input: DetectorInput,
  agreement: Agreement,
  { reference, replay }: { reference: Reference; replay: Estimate },
  part: Part,
  spell: Interval,
): Difference {
  const { grid, record } = input;
  const sizes = agreement.differenceDeg[part];
  const peakDeg = grid.max(sizes, spell);
  const startS = grid.onset(spell.startS, (row) => sizes[row] > NOTABLE[part].leastDeg / 3, 10);
  const faults = input.findings.filter(
    (finding) => finding.severity === 'fault' && !finding.source && overlapS(intervalOf(finding), spell) > 0,
  );
  const failed = faults.find(({ channel }) => NOTABLE[part].sensors.test(channel));
  // The test rests on the accelerometer and on GNSS, so it says nothing while either has failed.
  const isBlind = faults.some(({ channel }) => /^(accel|gnss)/.test(channel));
  const [logged, ours] = [reference, replay].map((attitude) =>
    isBlind ? NaN : accelerationResidual(input, attitude, spell),
  );
  const isBetter = (one: number, other: number): boolean => one < other / 2 && one < other - CLEARLY_BETTER_M_S2;
  const correction = record.autopilot.events.find(
    ({ kind, timeS }) =>
      (kind === 'reset' || kind === 'lane-switch') &&
      contains(padded(spell, 0.5), timeS) &&
      grid.median(sizes, after(timeS + 0.3, 0.5)) < grid.median(sizes, before(timeS - 0.3, 0.5)) / 3,
  );
  const fits = `The acceleration that GNSS saw fits the replay to ${ours.toFixed(1)} m/s² and the logged attitude to ${logged.toFixed(1)} m/s²`;
  const verdicts: [holds: unknown, Difference['wrong'], string][] = [
    [isBetter(ours, logged), 'logged', `${fits}, so the logged attitude is the wrong one.`],
    [
      correction,
      'logged',
      `At ${secondsText(correction?.timeS ?? NaN)} the autopilot corrected itself, and came back to the replay.`,
    ],
    [isBetter(logged, ours), 'replay', `${fits}, so the replay is the wrong one.`],
    [failed, 'logged', 'The autopilot flew on a failed sensor, which the replay corrects or leaves out.'],
  ];
  const [, wrong = null, reason = 'Nothing in the log says which of the two is wrong.'] =
    verdicts.find(([holds]) => holds) ?? [];
  const text = `The logged ${part} differed from an independent replay by up to ${degreesText(peakDeg)} ${spanText(between(startS, spell.endS))}. ${reason}`;
  return { startS, endS: spell.endS, part, peakDeg, wrong, text };
}

function blame(input: DetectorInput, { startS, endS, part, peakDeg, text }: Difference): Detection {
  const interval = between(startS, endS);
  return {
    ...interval,
    cause: 'estimator',
    part: null,
    // A sensor that is wrong by too little to be isolated can still mislead an estimator.
    confidence: 'low',
    title: `The autopilot’s ${part} went wrong`,
    evidence: sentences(text, selfReport(input, [interval])),
    asEffect: `From ${secondsText(startS)} the autopilot’s ${part} was wrong, by up to ${degreesText(peakDeg)}.`,
    plots: part === 'tilt' ? ['roll', 'pitch', 'test-ratios'] : ['yaw', 'test-ratios'],
    symptom: 'estimate',
    explains: part === 'tilt' ? ['attitude', 'automatic-descent', 'piloted-descent'] : ['automatic-descent'],
  };
}

/** Its test ratios, its sources and its lane switches. */
function selfReport({ grid, record: { autopilot } }: DetectorInput, intervals: readonly Interval[]): string {
  const peaks = autopilot.testRatios.map((ratio) => {
    const column = grid.resample(ratio);
    return {
      ...ratio,
      peak: Math.max(
        ...intervals.map((interval) => grid.max(column, between(interval.startS, interval.endS - 0.5)) || 0),
      ),
    };
  });
  const rejected = peaks.filter(({ peak }) => peak > 1).map(({ measurement }) => measurement);
  const whole = hull(intervals);
  const sources = autopilot.aidingSources.filter(({ fused }) =>
    fused.some(({ startS, endS }) => endS > whole.startS && startS < whole.endS),
  );
  const switches = autopilot.events.filter(({ kind, timeS }) => kind === 'lane-switch' && contains(whole, timeS));
  return sentences(
    rejected.length > 0 && `Its own test ratios passed 1 for ${listOf([...new Set(rejected)])}.`,
    rejected.length === 0 &&
      peaks.length > 0 &&
      `Its own test ratios stayed under 1, at ${Math.max(...peaks.map(({ peak }) => peak)).toFixed(2)} or less.`,
    sources.length > 0 && `It fused ${listOf(sources.map(({ name }) => name))}.`,
    switches.length > 0 &&
      `It ${switches.length > 1 ? `switched lanes ${switches.length} times, first` : 'switched lanes'} at ${secondsText(switches[0].timeS)}.`,
  );
}
