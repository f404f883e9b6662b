/** ArduPilot's errors and events. Plane reports its failsafes in words only. */
import type { SignalReader } from '../../signal-reader.ts';
import type { AutopilotEvent } from '../autopilot.ts';
import { eventsFrom, flag, withMessageEvents, type EventMessage, type EventName, type EventPlace } from '../table.ts';
import { filterFlown } from './estimator.ts';

type Events = Readonly<Partial<Record<number, EventName>>>;

/** By ERR.Subsys. A code of zero says that the error is over. */
const ERRORS: Events = {
  3: ['fault', 'Compass unhealthy'],
  5: ['failsafe', 'Radio failsafe'],
  6: ['failsafe', 'Battery failsafe'],
  7: ['failsafe', 'GNSS failsafe'],
  8: ['failsafe', 'Ground station failsafe'],
  9: ['failsafe', 'Fence breached'],
  11: ['fault', 'GNSS glitch'],
  12: ['crash', 'Crash detected'],
  16: ['fault', 'Estimator variance too high'],
  17: ['failsafe', 'Estimator failsafe'],
  18: ['fault', 'Barometer unhealthy'],
  19: ['failsafe', 'Main loop stalled'],
  23: ['failsafe', 'Terrain failsafe'],
  25: ['fault', 'Thrust loss suspected'],
  29: ['failsafe', 'Vibration failsafe'],
  30: ['fault', 'Internal error'],
  31: ['failsafe', 'Dead reckoning failsafe'],
};

/** By EV.Id. */
const EVENTS: Events = {
  19: ['fault', 'GNSS lost'],
  51: ['parachute', 'Parachute released'],
  54: ['kill', 'Emergency stop'],
  60: ['reset', 'Estimator reset its height'],
  62: ['reset', 'Estimator reset its heading'],
};

export const ARDUPILOT_MESSAGES: readonly EventMessage[] = [
  [
    /^(?:Radio Failsafe(?!.*Cleared)|Throttle failsafe on|RC (?:Short|Long) Failsafe(?!.*Cleared))/i,
    'failsafe',
    'Radio failsafe',
  ],
  [/^GCS Failsafe(?!.*Cleared)/i, 'failsafe', 'Ground station failsafe'],
  [/^Battery (?:Failsafe|\d+ is (?:low|critical))/i, 'failsafe', 'Battery failsafe'],
  [/^EKF Failsafe(?!.*Cleared)/i, 'failsafe', 'Estimator failsafe'],
  [/^Vibration compensation ON/i, 'failsafe', 'Vibration failsafe'],
  [/^Crash(?:: Disarming| detected)/i, 'crash', 'Crash detected'],
  [/^Potential (?:VTOL )?Thrust Loss/i, 'fault', 'Thrust loss suspected'],
  [/^Parachute: Released/i, 'parachute', 'Parachute released'],
];

export function readEvents(reader: SignalReader): AutopilotEvent[] {
  const places: EventPlace[] = [
    {
      topic: 'ERR',
      fields: ['Subsys', 'ECode'],
      everyRow: true,
      eventOf: (id, code) => (code ? ERRORS[id] : undefined),
    },
    { topic: 'EV', fields: ['Id'], everyRow: true, eventOf: (id) => EVENTS[id] },
    flag('STAT', 'Crash', 'crash', 'Crash detected'),
    {
      topic: `${filterFlown(reader)}4`,
      fields: ['PI'],
      eventOf: (lane) => ['lane-switch', `Estimator switched to lane ${lane}`],
    },
  ];
  return withMessageEvents(reader, eventsFrom(reader, places), ARDUPILOT_MESSAGES);
}
