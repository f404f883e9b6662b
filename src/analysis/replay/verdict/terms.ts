import type { ReferenceSource } from '../../../flight/flight.ts';
import type { Verdict } from '../result.ts';

/** Up to the first an angle "holds"; past the second the aircraft would be in trouble. */
export const LIMITS_DEG = { tilt: [2, 10], heading: [5, 20] } as const;

export const REFERENCE_NAMES: Record<ReferenceSource['kind'], string> = {
  autopilot: 'the logged attitude',
  backup: 'the backup estimator',
  truth: 'the simulator’s truth',
  outside: 'the outside reference',
  given: 'the file’s reference',
  vision: 'external vision',
};

export function toneOf(tiltDeg: number, headingDeg: number, isWeak: boolean): Verdict['tone'] {
  const exceeds = (limit: 0 | 1): boolean => tiltDeg > LIMITS_DEG.tilt[limit] || headingDeg > LIMITS_DEG.heading[limit];
  return exceeds(1) ? 'bad' : exceeds(0) || isWeak ? 'caution' : 'good';
}
