import { parseFault } from '../../../faults/grammar.ts';
import { makeLog } from '../../../flight/testing/logs.ts';
import { DEFAULT_SCENARIO } from '../../../scenario/scenario.ts';
import { simulateFlight } from '../../../simulation/simulate-flight.ts';
import { diagnose } from '../diagnose.ts';

export const quad = simulateFlight({ durationS: 100, rateHz: 100, seed: 3 });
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
