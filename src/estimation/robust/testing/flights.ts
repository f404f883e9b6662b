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
import { Bank } from '../hypotheses/bank.ts';
import { setupOf } from '../setup.ts';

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

/** RMS errors in degrees from `fromS` on, and the share of them that is within 3σ. */
export function errorsOf(estimator, input, truth, fromS = 0) {
  const estimate = estimateAll(estimator, input);
  const { timeS, tiltDeg, headingDeg, totalDeg } = compare(estimate, truth, { startS: fromS });
  const sigma = (atS) => Math.hypot(sigmaAt(estimate, 'sigmaTiltDeg', atS), sigmaAt(estimate, 'sigmaHeadingDeg', atS));
  const scored = Array.from(totalDeg.keys()).filter((i) => Number.isFinite(totalDeg[i]));
  const covered = scored.filter((i) => totalDeg[i] <= 3 * sigma(timeS[i])).length / scored.length;
  const rms = (values) => {
    const known = values.filter(Number.isFinite);
    return Math.sqrt(known.reduce((sum, value) => sum + value * value, 0) / known.length);
  };
  return { tilt: rms(tiltDeg), heading: rms(headingDeg), total: rms(totalDeg), covered, estimate };
}

export const sigmaAt = (estimate, name, atS) => estimate[name][indexAtOrAfter(estimate.timeS, atS)];

/** The candidate that leads at that time. */
export function leaderAt(input, atS = Infinity) {
  const bank = Bank.start(setupOf(input), input.segments[0], null);
  while (!bank.leader.isDone && bank.leader.epoch.endS < atS) bank.step();
  return bank.ranking.candidates[0];
}

/** What the filter has learnt by the end: `count` states from `first`. */
export const learnt = (input, first, count) => [...leaderAt(input).filter.state.vector.subarray(first, first + count)];
