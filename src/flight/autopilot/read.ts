import type { Log, Vocabulary } from '../../formats/log.ts';
import { openSignals, type OpenSignals } from '../vocabularies.ts';
import { ardupilotAutopilot } from './ardupilot/table.ts';
import type { Autopilot } from './autopilot.ts';
import { mavlinkAutopilot } from './mavlink/table.ts';
import { px4Autopilot } from './px4/table.ts';
import { sdlog2Autopilot } from './sdlog2.ts';
import type { AutopilotTable } from './table.ts';

const TABLES: Readonly<Partial<Record<Vocabulary, AutopilotTable>>> = {
  px4: px4Autopilot,
  ardupilot: ardupilotAutopilot,
  sdlog2: sdlog2Autopilot,
  mavlink: mavlinkAutopilot,
};

const UNTRACKED = { commanded: null, achieved: null };

export const NO_AUTOPILOT: Autopilot = {
  attitude: UNTRACKED,
  rates: UNTRACKED,
  height: UNTRACKED,
  climbRate: UNTRACKED,
  throttle: null,
  motors: [],
  servos: [],
  escs: [],
  sticks: { roll: null, pitch: null, yaw: null, throttle: null },
  battery: { voltageV: null, currentA: null, remaining: null, lowVoltageV: null },
  vibration: { level: null, limit: Infinity, clipped: null },
  landed: null,
  leastAirspeedMS: null,
  testRatios: [],
  aidingSources: [],
  events: [],
};

/** Each member is read from the log when it is first used. None is enumerable, so that a copy of a Flight reads none. */
export function readAutopilot(log: Log, opened?: OpenSignals): Autopilot {
  const table = TABLES[log.vocabulary] ?? {};
  const autopilot = {} as Autopilot;
  for (const name of Object.keys(NO_AUTOPILOT) as (keyof Autopilot)[]) {
    const get = (): unknown => {
      const { reader, signals } = (opened ??= openSignals(log));
      const value = table[name]?.(reader, signals) ?? NO_AUTOPILOT[name];
      Object.defineProperty(autopilot, name, { value });
      return value;
    };
    Object.defineProperty(autopilot, name, { get, configurable: true });
  }
  return autopilot;
}
