import { parseFault } from '../../../faults/grammar.ts';
import { buildFlight } from '../../../flight/build.ts';
import { makeLog } from '../../../flight/testing/logs.ts';
import { read } from '../../../formats/testing/bytes.ts';
import { DEFAULT_SCENARIO } from '../../../scenario/scenario.ts';
import { simulateFlight } from '../../../simulation/simulate-flight.ts';
import { simulatedBytes } from '../../../simulation/testing/simulated-log.ts';
import { diagnose } from '../diagnose.ts';
import { withFaults } from './write-faults.ts';

const QUAD_OPTIONS = { durationS: 100, rateHz: 100, seed: 3 };

/** ArduPilot logs, as bytes. */
export const QUAD_LOG = simulatedBytes(QUAD_OPTIONS, 'dataflash');
export const planeLog = () =>
  simulatedBytes({ durationS: 150, rateHz: 50, seed: 5, vehicle: 'fixed-wing' }, 'dataflash');

/** Writes the faults into the file, reads it back and diagnoses it. `change` may take something from the flight first. */
export async function diagnosedFile(bytes, specs = [], change = (flight) => flight) {
  const log = await read(withFaults(bytes, specs));
  return diagnose(log, change(buildFlight(log)), DEFAULT_SCENARIO);
}

export const lacking =
  (...names) =>
  (flight) => ({
    ...flight,
    sensors: { ...flight.sensors, ...Object.fromEntries(names.map((name) => [name, null])) },
  });

export const quad = simulateFlight(QUAD_OPTIONS);
export const NO_LOG = makeLog('px4', []);

export const diagnosed = (flight, specs = [], log = NO_LOG) =>
  diagnose(log, flight, { ...DEFAULT_SCENARIO, faults: specs.map(parseFault) });

export const faultsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'fault');
export const ofKind = ({ findings }, kind) => findings.filter((finding) => finding.kind === kind);

/** A copy of the flight in which `change(value, timeS, axis)` gives each reading of one sensor. */
export function altered(flight, sensor, change) {
  const { timeS, axes } = flight.sensors[sensor];
  const changed = axes.map((values, axis) => values.map((value, i) => change(value, timeS[i], axis)));
  return { ...flight, sensors: { ...flight.sensors, [sensor]: { timeS, axes: changed } } };
}

/** Rises from 0 to 1 over a second at `startS`, and falls back as smoothly at `endS`. */
export function swell(timeS, startS, endS) {
  const ramp = (share) => (1 - Math.cos(Math.PI * Math.min(1, Math.max(0, share)))) / 2;
  return ramp(timeS - startS) * ramp(endS - timeS);
}
