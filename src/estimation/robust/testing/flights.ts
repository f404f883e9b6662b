/** Flights with a known attitude, and how far an estimate is from it. */
import { applyFaults } from '../../../faults/apply.ts';
import { parseFault } from '../../../faults/grammar.ts';
import { compare } from '../../../analysis/replay/comparison.ts';
import { fromEuler } from '../../../math/quaternion.ts';
import { Random } from '../../../math/random.ts';
import { indexAtOrAfter } from '../../../math/series.ts';
import { prepareInput } from '../../../scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../../../scenario/scenario.ts';
import { estimateAll } from '../../estimate.ts';
import { sceneOf, vectorsOf } from '../../testing/scene.ts';
import { traceRobust } from '../trace.ts';

export const CASE_2 = ['accel.z', 'mag.x', 'mag.z'];
export const CASE_3 = ['accel.x', 'accel.y', 'mag.y'];
export const off = (channels, when = '') => channels.map((channel) => `${channel}:off${when}`);

const NOISE = { gyro: 0.002, accel: 0.05, mag: 0.002 };

/** A body that turns in place, seen by noisy sensors. */
export function handheld(attitudeAt, durationS = 60, rateHz = 50) {
  const scene = sceneOf(attitudeAt, durationS, rateHz);
  const random = new Random(1);
  // Like the gyro, an accelerometer reports the mean over the step before.
  const accel = vectorsOf(scene.timeS, (atS) => scene.inBody([0, 0, -9.81], atS - 0.5 / rateHz));
  const sensors = { ...scene.sensors, accel };
  for (const [name, deviation] of Object.entries(NOISE)) {
    const axes = sensors[name].axes.map((axis) => axis.map((value) => value + deviation * random.normal()));
    sensors[name] = { ...sensors[name], axes };
  }
  const { segments } = scene;
  return {
    truth: scene.truth,
    sensors,
    input(faults = [], changes = {}, sensorChanges = {}) {
      const flight = { sensors: { ...sensors, ...sensorChanges }, segments, warnings: [] };
      return scene.input(applyFaults(flight, faults.map(parseFault), 1).sensors, changes);
    },
  };
}

export const tumble = (atS) => fromEuler(1.2 * Math.sin(0.7 * atS), 0.9 * Math.sin(0.45 * atS + 1), 0.3 * atS);
export const still = () => fromEuler(0.1, -0.2, 1);

/** Any Flight that has a reference. */
export function flown(flight) {
  return {
    truth: flight.reference,
    input: (faults = [], changes = {}) =>
      prepareInput(flight, { ...DEFAULT_SCENARIO, faults: faults.map(parseFault), ...changes }),
  };
}

/** RMS errors in degrees, from `fromS` on. */
export function errorsOf(estimator, input, truth, fromS = 0) {
  const estimate = estimateAll(estimator, input);
  const { tiltDeg, headingDeg, totalDeg } = compare(estimate, truth, fromS);
  const rms = (values) => {
    const known = values.filter(Number.isFinite);
    return Math.sqrt(known.reduce((sum, value) => sum + value * value, 0) / known.length);
  };
  return { tilt: rms(tiltDeg), heading: rms(headingDeg), total: rms(totalDeg), estimate };
}

export const sigmaAt = (estimate, name, atS) => estimate[name][indexAtOrAfter(estimate.timeS, atS)];

/** The channels that are dropped at each of the times. */
export function droppedAt(input, ...timesS) {
  const { timeS, channels } = traceRobust(input);
  return timesS.map((atS) => channels.filter(({ dropped }) => dropped[indexAtOrAfter(timeS, atS)]).map(({ id }) => id));
}
