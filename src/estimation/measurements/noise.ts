import { norm } from '../../math/vector.ts';
import type { ScalarChannel, ScalarKind } from '../scalars.ts';
import { vectorAt } from './tracks.ts';

/** How far `y` strays from `aᵀ Rᵀ b` in flight: a part in its own unit, and a share of `|a| |b|`. */
const TYPICAL_ERROR: Record<ScalarKind, { readonly absolute: number; readonly share: number }> = {
  accel: { absolute: 0, share: 0.05 },
  mag: { absolute: 0, share: 0.03 },
  cross: { absolute: 0, share: 0.1 },
  // Barometer drift and uneven ground, in m.
  tilt: { absolute: 2, share: 0.02 },
  // Wind, in m/s.
  pitot: { absolute: 3, share: 0.05 },
  landmarks: { absolute: 0, share: 0.02 },
  custom: { absolute: 0, share: 0.02 },
};

/** The typical error of a scalar whose `|a| |b|` is `scale`, in the unit of its `y`. */
export function typicalError(kind: ScalarKind, scale: number): number {
  const { absolute, share } = TYPICAL_ERROR[kind];
  return absolute + share * scale;
}

/** `|a| |b|`: the most that `y` can be. */
export function scaleAt({ a, b }: ScalarChannel, sample: number): number {
  return norm(vectorAt(a, sample)) * norm(vectorAt(b, sample));
}
