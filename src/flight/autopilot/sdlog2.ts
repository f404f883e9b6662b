/** Where PX4's old logger keeps what the autopilot was doing. A dump has no parameters, and so no motors. */
import { mixerLayout, motorsFromPulses, unplacedRotors } from './px4/mixers.ts';
import { at, eventsFrom, flag, positiveFrom, scalarFrom, vectorFrom, type AutopilotTable } from './table.ts';

const angles = (topic: string, suffix: string): { topic: string; fields: string[] }[] => [
  { topic, fields: ['Roll', 'Pitch', 'Yaw'].map((axis) => axis + suffix) },
];

export const sdlog2Autopilot: AutopilotTable = {
  attitude: (reader) => ({
    commanded: vectorFrom(reader, angles('ATSP', 'SP')),
    achieved: vectorFrom(reader, angles('ATT', '')),
  }),
  rates: (reader) => ({
    commanded: vectorFrom(reader, angles('ARSP', 'RateSP')),
    achieved: vectorFrom(reader, angles('ATT', 'Rate')),
  }),
  height: (reader) => ({
    commanded: scalarFrom(reader, [at('LPSP', 'Z', -1)]),
    achieved: scalarFrom(reader, [at('LPOS', 'Z', -1)]),
  }),
  climbRate: (reader) => ({
    commanded: scalarFrom(reader, [at('GVSP', 'VZ', -1)]),
    achieved: scalarFrom(reader, [at('LPOS', 'VZ', -1)]),
  }),
  throttle: (reader) => scalarFrom(reader, [at('ATTC', 'Thrust'), at('ATSP', 'ThrustSP')]),
  motors: (reader) =>
    motorsFromPulses(reader, mixerLayout(reader) ?? unplacedRotors(reader.parameter('MAV_TYPE')), (number) =>
      scalarFrom(reader, [at('OUT0', `Out${number - 1}`)]),
    ),
  battery: (reader, signals) => ({
    voltageV: positiveFrom(reader, [at('BATT', 'V')]),
    currentA: signals.current?.() ?? null,
    remaining: positiveFrom(reader, [at('STAT', 'BatRem')]),
    lowVoltageV: null,
  }),
  landed: (reader) => scalarFrom(reader, [at('STAT', 'Landed')]),
  events: (reader) =>
    eventsFrom(reader, [
      flag('STAT', 'Failsafe', 'failsafe', 'Failsafe'),
      flag('RC', 'SignalLost', 'fault', 'Radio lost'),
    ]),
};
