import type { Autopilot } from '../../flight/autopilot/autopilot.ts';
import { NO_AUTOPILOT } from '../../flight/autopilot/read.ts';
import { assemble, type Assembly } from '../../flight/build.ts';
import type { Flight, SourceChoice } from '../../flight/flight.ts';
import { openSignals } from '../../flight/vocabularies.ts';
import type { Log, Parameter } from '../../formats/log.ts';
import type { Interval } from '../../math/series.ts';

/** What the autopilots write by themselves as they fly: statistics, and values that they learn. */
const SELF_SET =
  /^(STAT_|LND_FLIGHT_T|COM_FLIGHT_UUID|MIS_TOTAL|GND_|BARO\d?_GND|CAL_|EKF2_MAG_DECL|COMPASS_DEC|INS_.*OFFS)|THST_HOVER$/;

/** A Flight that may lack a gyro, since commands, outputs and heights tell much without one. */
export interface FlightRecord extends Omit<Flight, 'sensors'> {
  readonly sensors: Assembly['sensors'];
  readonly autopilot: Autopilot;
  readonly span: Interval;
  /** Those that someone gave another value during the log. */
  readonly parameterChanges: readonly (Parameter & { readonly timeS: number })[];
}

export function assembleLog(log: Log, sources: SourceChoice): Assembly {
  return assemble(openSignals(log), sources);
}

export function recordOf({ sensors, ...rest }: Flight, log?: Log): FlightRecord {
  const { timeS } = sensors.gyro;
  return recordOfAssembly({ sensors, rest, span: { startS: timeS[0], endS: timeS[timeS.length - 1] } }, log);
}

export function recordOfAssembly({ sensors, rest, span }: Omit<Assembly, 'offers'>, log?: Log): FlightRecord {
  const values = new Map<string, number>();
  const parameterChanges = (log?.parameters ?? []).flatMap(({ name, value, timeS }) => {
    const isChanged = values.has(name) && !Object.is(values.get(name), value);
    values.set(name, value);
    return isChanged && timeS !== null && !SELF_SET.test(name) ? { name, value, timeS } : [];
  });
  return { ...rest, sensors, autopilot: rest.autopilot ?? NO_AUTOPILOT, span, parameterChanges };
}
