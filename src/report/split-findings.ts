import type { Exhibit, Finding } from '../analysis/diagnosis/finding.ts';
import type { Results } from './content.ts';

export interface ShownFinding extends Finding {
  /** Left out where an incident shows it already. */
  readonly exhibit: Exhibit | undefined;
}

/** The gravest findings: those that the report numbers, and in order of time the lesser ones that a crash brought. */
export function splitFindings(
  { diagnosis, investigation, incidentCharts }: Results,
  most: number,
): Record<'numbered' | 'aftermath', ShownFinding[]> {
  const cause = investigation.outcome === 'crashed' ? investigation.incidents.at(0) : undefined;
  const shown = diagnosis.findings.slice(0, most).map((finding, index) => {
    const exhibit = diagnosis.exhibits.at(index);
    return { ...finding, exhibit: incidentCharts.some((group) => group.exhibit === exhibit) ? undefined : exhibit };
  });
  const aftermath = shown.filter(
    ({ start, severity }, index) =>
      cause && severity !== 'fault' && start > cause.start && index !== cause.findingIndex,
  );
  return {
    numbered: shown.filter((finding) => !aftermath.includes(finding)),
    aftermath: aftermath.sort((a, b) => a.start - b.start),
  };
}
