import type { Phase } from '../investigation/result.ts';

/** How the window and the report draw each phase of a flight. One without a colour is on the ground. */
export const PHASE_LOOKS: Readonly<Record<Phase['kind'], { name: string; colour?: 'accent' | 'bad' }>> = {
  ground: { name: 'On the ground' },
  'take-off': { name: 'Take-off', colour: 'accent' },
  flight: { name: 'In flight', colour: 'accent' },
  wingborne: { name: 'On its wings', colour: 'accent' },
  landing: { name: 'Landing', colour: 'accent' },
  'out-of-control': { name: 'Out of control', colour: 'bad' },
  'after-impact': { name: 'After the impact' },
};
