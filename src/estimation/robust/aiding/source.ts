/** What every aiding source is given, and where its scalar measurements go. */
import type { Epoch } from '../epoch.ts';
import type { Measurement } from '../kalman.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import type { GyroIntegral } from '../model/gyro.ts';
import type { Regime } from '../model/profiles.ts';
import type { State } from '../model/states.ts';
import type { Setup } from '../setup.ts';

/** The first channel of each source; one of three axes has three. `still` is zero acceleration, `rest` zero rate. */
export const CHANNEL = { accel: 0, mag: 3, gnss: 6, still: 9, airspeed: 12, rest: 13, scalars: 16 } as const;

/** The point about which the measurements of an epoch are linearised. A source only reads it. */
export interface Linearisation {
  readonly setup: Setup;
  readonly state: State;
  readonly epoch: Epoch;
  readonly regime: Regime;
  /** The gyro's mean reading, as an integral over one second. */
  readonly rate: GyroIntegral;
  /** `|ω|²`. */
  readonly rateSquared: number;
  readonly hasGnss: boolean;
}

export interface Updater {
  /** Returns the test ratio `ν² / S`. */
  update(channel: number, measurement: Measurement): number;
}

/** Moves a variance towards the one at which the test ratio averages 1: `σ² ← σ² (1 + weight (ν²/S − 1))`. */
export function adapt(variance: number, testRatio: number, weight: number): number {
  return variance * (1 + Math.min(weight, 1 / 2) * (Math.min(testRatio, K.mostAdaptation) - 1));
}
