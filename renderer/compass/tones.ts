import type { CompassVerdict } from '../../src/analysis/calibration/result.ts';
import type { Tone } from '../components/tone.ts';

export const VERDICT_TONES: Readonly<Record<CompassVerdict, Tone>> = {
  sound: 'good',
  correctable: 'caution',
  undetermined: 'unknown',
  disturbed: 'bad',
};
