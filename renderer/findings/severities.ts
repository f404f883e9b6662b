import type { Finding } from '../../src/analysis/diagnosis/finding.ts';
import type { Tone } from '../components/tone.ts';

interface SeverityInfo {
  readonly label: string;
  readonly heading: string;
  readonly tone: Tone;
  readonly meaning: string;
}

/** Gravest first. */
export const SEVERITIES: Readonly<Record<Finding['severity'], SeverityInfo>> = {
  fault: { label: 'Fault', heading: 'Faults', tone: 'bad', meaning: 'A sensor failed: the data leave no other cause.' },
  warning: {
    label: 'Warning',
    heading: 'Warnings',
    tone: 'caution',
    meaning: 'It may have affected the flight, or it has more than one possible cause.',
  },
  note: { label: 'Note', heading: 'Notes', tone: 'unknown', meaning: 'Worth knowing when you read the flight.' },
};
