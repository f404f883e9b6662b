import { countOf } from '../../base/words.ts';
import type { Finding } from './finding.ts';
import { intervalOf } from './frame.ts';
import { spanText } from './suspect.ts';

const SEVERITIES: readonly Finding['severity'][] = ['fault', 'warning', 'note'];
const MOST_NAMED = 3;

/** Gravest first, then in order of time. */
export function byGravity(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || a.start - b.start;
}

/** `compared` is false for a log that is too short to set the sensors against one another. */
export function summarise(findings: readonly Finding[], compared: boolean): string {
  const [faults, warnings, notes] = SEVERITIES.map((severity) =>
    findings.filter((finding) => finding.severity === severity),
  );
  const timed = (finding: Finding): string => `${lowered(finding.title)} ${spanText(intervalOf(finding))}`;
  const verdict =
    faults.length > 0
      ? `${countOf(faults.length, 'sensor fault')}: ${named(faults.map(timed))}.`
      : 'No sensor fault was found.';
  if (warnings.length > 0) return `${verdict} Worth a look: ${named(warnings.map(({ title }) => lowered(title)))}.`;
  if (!compared) return `${verdict} The log is too short for most of the tests.`;
  return notes.length > 0 || faults.length > 0 ? verdict : `${verdict} Nothing else stands out.`;
}

function named(items: readonly string[]): string {
  const distinct = [...new Set(items)];
  const more = distinct.length - MOST_NAMED;
  return (more > 1 ? [...distinct.slice(0, MOST_NAMED), `and ${more} more`] : distinct).join('; ');
}

/** Leaves a name such as "IMU 2" alone. */
function lowered(title: string): string {
  return title.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
}
