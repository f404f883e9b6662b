import { capitalised } from '../../src/base/words.ts';
import { CHANNELS, type Channel, type Fault } from '../../src/faults/fault.ts';
import { sensorOf } from '../../src/faults/kinds.ts';
import { describeChannels, describeFaults } from '../../src/faults/words.ts';
import type { FlightSummary } from '../../src/flight/summary.ts';
import type { Choice } from '../components/choice.ts';

/** The faults of the scenario in Replay, or the loss of one channel. */
export type Failure = 'scenario' | Channel;

export function failureChoices({ fitness }: FlightSummary, faults: readonly Fault[]): Choice<Failure>[] {
  const present = CHANNELS.filter((channel) =>
    fitness.some(({ sensor, samples }) => sensor === sensorOf(channel) && samples > 0),
  );
  const untimed = faults.map((fault) => ({ ...fault, startS: undefined, endS: undefined }));
  return [
    ...(faults.length > 0 ? [{ value: 'scenario', label: `${describeFaults(untimed)} (as in Replay)` } as const] : []),
    ...present.map((channel) => ({ value: channel, label: capitalised(`without ${describeChannels([channel])}`) })),
  ];
}
