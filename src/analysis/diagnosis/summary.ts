import { countOf, degreesText, lowered } from '../../base/words.ts';
import type { Flight } from '../../flight/flight.ts';
import { lengthOf } from '../../math/series.ts';
import type { Finding } from './finding.ts';
import { intervalOf } from './frame.ts';
import type { Divergence } from './reference/divergence.ts';
import { THRESHOLDS } from './thresholds.ts';
import { sentences, spanText } from './wording.ts';

const SEVERITIES: readonly Finding['severity'][] = ['fault', 'warning', 'note'];
const MOST_NAMED = 3;

/** Faults first, then in order of time. A sensor that was not in use follows those that were. */
export function bySeverity(a: Finding, b: Finding): number {
  const rank = ({ severity, source }: Finding): number => SEVERITIES.indexOf(severity) + (source ? 0.5 : 0);
  return rank(a) - rank(b) || a.start - b.start;
}

export function summarise(
  findings: readonly Finding[],
  divergences: readonly Divergence[],
  { segments, sensors }: Flight,
): string {
  const [faults, warnings] = SEVERITIES.map((severity) => findings.filter((finding) => finding.severity === severity));
  const timed = (finding: Finding): string => `${lowered(finding.title)} ${spanText(intervalOf(finding))}`;
  const gross =
    faults.length > 0
      ? undefined
      : divergences.find(({ part, peakDeg }) => part === 'tilt' && peakDeg >= THRESHOLDS.reference.grossTiltDeg);
  const verdict = gross
    ? `Something is wrong, though no sensor could be singled out: the logged tilt and the replay’s are up to ${degreesText(gross.peakDeg)} apart ${spanText(intervalOf(gross.finding))}.`
    : faults.length > 0
      ? `${countOf(faults.length, 'sensor fault')}: ${named(faults.map(timed))}.`
      : 'No sensor fault was found.';
  const others = warnings.filter((warning) => warning !== gross?.finding).map(({ title }) => lowered(title));
  const isShort = segments.every((segment) => lengthOf(segment) < THRESHOLDS.coverage.segmentS);
  const caveat =
    sensors.gyro.timeS.length === 0
      ? 'Without a gyro, most of the tests could not be made.'
      : isShort && 'The log is too short for most of the tests.';
  return sentences(
    verdict,
    others.length > 0 && `Worth a look: ${named(others)}.`,
    caveat || (findings.length === 0 && 'Nothing else stands out.'),
  );
}

function named(items: readonly string[]): string {
  const distinct = [...new Set(items)];
  const more = distinct.length - MOST_NAMED;
  return (more > 1 ? [...distinct.slice(0, MOST_NAMED), `and ${more} more`] : distinct).join('; ');
}
