import type { FlightNoise } from './flight-noise.ts';
import type { GyroStep, Reading } from './readings.ts';
import type { CarriedState } from './state.ts';

/** What tells the paper's two observers apart: how `K` is found. */
export interface GainLaw {
  /** Whether the state is moved onto the nearest rotation after each update. */
  readonly reset: boolean;
  /** The noise that it is tuned for. */
  readonly noise: FlightNoise;
  restart?(): void;
  predict?(state: CarriedState, step: GyroStep): void;
  /** Fills in the reading's gain and pull. */
  weigh(reading: Reading): void;
  /** Called once a step's updates have been projected. */
  projected?(state: CarriedState): void;
  copy(): GainLaw;
}
