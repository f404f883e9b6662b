import { capitalised, degreesText, secondsText } from '../../../base/words.ts';
import type { Flight, Reference } from '../../../flight/flight.ts';
import { indexAtOrAfter } from '../../../math/series.ts';
import { charted, type ChartedFinding } from '../chart.ts';
import { hull, isDuring, largest } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { sentences, spanText } from '../wording.ts';
import { wrappedDeg, type AttitudeDifference } from './attitude-difference.ts';
import { whoseAttitude } from './divergence.ts';

/** One finding for all of them, told by the largest. */
export function findResets({ armed }: Flight, reference: Reference, difference: AttitudeDifference): ChartedFinding[] {
  const { timeS, differenceDeg } = difference;
  const resets = reference.resetsS.map((atS) => {
    const [before, after] = [indexAtOrAfter(timeS, atS - 0.05) - 1, indexAtOrAfter(timeS, atS + 0.05)];
    const jump = (values: Float32Array): number => Math.abs(wrappedDeg(values[after] - values[before]));
    const [headingDeg, tiltDeg] = [jump(differenceDeg.heading), jump(differenceDeg.tilt)];
    return { startS: atS, endS: atS, headingDeg, tiltDeg, sizeDeg: Math.hypot(headingDeg, tiltDeg) || 0 };
  });
  if (resets.length === 0) return [];
  const worst = largest(resets, (reset) => reset.sizeDeg);
  const whose = whoseAttitude(reference);
  const felt = resets.some((reset) => isDuring(armed, reset) && reset.sizeDeg > THRESHOLDS.reference.resetDeg);
  const which = resets.length === 1 ? 'It' : `At the largest, at ${secondsText(worst.startS)}, it`;
  const wording = {
    channel: 'reference',
    kind: 'reference-reset',
    severity: felt ? 'warning' : 'note',
    title: `${capitalised(whose)} attitude was reset`,
    evidence: sentences(
      `The ${whose} attitude was reset ${resets.length > 1 ? `${resets.length} times ` : ''}${spanText(hull(resets))}.`,
      worst.sizeDeg > 0 &&
        `${which} jumped by ${degreesText(worst.headingDeg)} in heading and ${degreesText(worst.tiltDeg)} in tilt against the replay.`,
    ),
  } as const;
  const lines = [
    { label: 'Heading', role: 'measured', timeS, values: differenceDeg.heading, wrapsAt: 270 },
    { label: 'Tilt', role: 'context', timeS, values: differenceDeg.tilt },
  ] as const;
  return [charted(hull(resets), wording, { title: `The ${whose} attitude against the smoother’s`, unit: '°', lines })];
}
