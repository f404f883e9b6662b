import { AXES } from '../../faults/fault.ts';
import type { Failure } from '../failure.ts';

const SPIN_DOWN_S = 0.08;
const FULL_V = 16.7;
const USED_IN_FLIGHT_V = 1.7;
const RESISTANCE_OHM = 0.03;
const COLLAPSE_V_PER_S = 0.5;
const COLLAPSED_V = 9;
/** Above this, the autopilot's voltage compensation hides the battery's state from the motors. */
const COMPENSATED_V = 14;

/** The motors, the gyro and a battery of four cells, as the failure leaves them at `timeS`. */
export class Hardware {
  timeS = 0;
  private readonly failure: Failure | undefined;
  private readonly durationS: number;
  private stuckRadS: number | undefined;

  constructor(failure: Failure | undefined, durationS: number) {
    this.failure = failure;
    this.durationS = durationS;
  }

  /** The failure, once it has begun. */
  get failed(): Failure | undefined {
    return this.failure && this.timeS >= this.failure.startS ? this.failure : undefined;
  }

  /** The share of its commanded thrust that a motor gives, by its index from 0. Thrust goes with the voltage squared. */
  thrustShare(index: number): number {
    const { failed } = this;
    if (failed?.part === 'battery') return Math.min(1, (this.voltageV(0) / COMPENSATED_V) ** 2);
    if (failed?.part !== 'motor' || failed.motor !== index + 1) return 1;
    return failed.thrust + (1 - failed.thrust) * Math.exp((failed.startS - this.timeS) / SPIN_DOWN_S);
  }

  /** What an axis of the gyro gives, where a sound one would give `rateRadS`. */
  gyroRadS(axis: number, rateRadS: number): number {
    const { failed } = this;
    if (failed?.part !== 'gyro' || failed.axis !== AXES[axis]) return rateRadS;
    switch (failed.kind) {
      case 'stuck':
        return (this.stuckRadS ??= rateRadS);
      case 'zero':
        return 0;
      case 'invert':
        return -rateRadS;
      case 'bias':
        return rateRadS + (failed.value ?? 0);
      case 'scale':
        return rateRadS * (failed.value ?? 1);
    }
  }

  /** A sound battery is sized to last the flight. */
  voltageV(currentA: number): number {
    const { failed, timeS } = this;
    const collapseV = failed?.part === 'battery' ? COLLAPSE_V_PER_S * (timeS - failed.startS) : 0;
    const restingV = FULL_V - (USED_IN_FLIGHT_V * timeS) / this.durationS - collapseV;
    return Math.max(restingV, COLLAPSED_V) - RESISTANCE_OHM * currentA;
  }
}
