import { FIELD } from '../../estimation/testing/scene.ts';
import { parseFault } from '../../faults/grammar.ts';
import { observedChannels } from '../channels.ts';
import { computeObservability } from '../observability.ts';

/** Round figures, so that no test depends on an estimator's tuning. */
export const NOISE = {
  gyro: 5e-4,
  unknownRate: 0.5,
  scalar: (kind, scale) => 0.03 * scale,
  accelWithGnss: 0.2,
  profileWithGnss: (axis) => (axis < 2 ? 1 : Infinity),
};

export function observeScene(scene, { faults = [], sensors = {}, enabled = [], ...changes } = {}) {
  const input = {
    ...observedChannels({ ...scene.sensors, ...sensors }, FIELD, enabled),
    noise: NOISE,
    reference: scene.truth,
    estimate: null,
    segments: scene.segments,
    windowS: 10,
    ...changes,
  };
  return computeObservability(input, faults.map(parseFault));
}
