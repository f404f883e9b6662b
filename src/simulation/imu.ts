import { Random } from '../math/random.ts';
import { clamp } from '../math/statistics.ts';

/** How one three-axis sensor errs, in its own unit. */
interface ErrorModel {
  /** The deviation of the bias at power-on, and of its walk over one second. */
  readonly bias: number;
  readonly biasWalk: number;
  /** Its steady growth in a second. */
  readonly biasDrift: number;
  /** A density, over √Hz, with the motors stopped. It is three times as high at half throttle. */
  readonly noise: number;
  /** The amplitude at the rotors' frequency, at half throttle. */
  readonly vibration: number;
  /** It clips here, which only a crash reaches. */
  readonly range: number;
}

export const GYRO_ERRORS: ErrorModel = {
  bias: 0.002,
  biasWalk: 3e-5,
  biasDrift: 0,
  noise: 1.2e-4,
  vibration: 0.025,
  range: 34.9,
};
export const ACCEL_ERRORS: ErrorModel = {
  bias: 0.03,
  biasWalk: 2e-4,
  biasDrift: 0,
  noise: 3e-3,
  vibration: 0.9,
  range: 157,
};

const HOVER_ROTOR_HZ = 87;
const BIAS_STEP_S = 0.1;

/** A gyro or an accelerometer, which reads the mean over each sample's interval. */
export class InertialSensor {
  readonly reading = new Float64Array(3);
  /** What the reading holds besides the motion. */
  readonly error = new Float64Array(3);
  private readonly sum = new Float64Array(3);
  private readonly bias: Float64Array;
  private readonly model: ErrorModel;
  private readonly random: Random;
  private steps = 0;
  private biasAgeS = 0;

  constructor(model: ErrorModel, seed: number, name: string) {
    this.model = model;
    this.random = new Random(seed, name);
    this.bias = Float64Array.from({ length: 3 }, () => model.bias * this.random.normal());
  }

  integrate(truth: Float64Array): void {
    for (let i = 0; i < 3; i++) this.sum[i] += truth[i];
    this.steps++;
  }

  sample(intervalS: number, throttle: number, rotors: Rotors): void {
    const { model, random } = this;
    const noise = (model.noise * (1 + 4 * throttle)) / Math.sqrt(intervalS);
    for (let i = 0; i < 3; i++) {
      this.error[i] = this.bias[i] + noise * random.normal() + 2 * throttle * model.vibration * rotors.shake[i];
      this.reading[i] = clamp(this.sum[i] / this.steps + this.error[i], -model.range, model.range);
      this.sum[i] = 0;
    }
    this.steps = 0;
    this.biasAgeS += intervalS;
    if (this.biasAgeS < BIAS_STEP_S) return;
    for (let i = 0; i < 3; i++) {
      this.bias[i] += model.biasDrift * this.biasAgeS + model.biasWalk * Math.sqrt(this.biasAgeS) * random.normal();
    }
    this.biasAgeS = 0;
  }
}

/** The imbalance of the rotors, which speed up with the throttle. */
export class Rotors {
  /** A unit vibration on each axis, averaged over the last interval: a slow log sees little of it. */
  readonly shake = new Float64Array(3);
  private phaseRad = 0;
  private sine = 0;
  private cosine = 1;

  spin(intervalS: number, throttle: number): void {
    const turnRad = 2 * Math.PI * HOVER_ROTOR_HZ * Math.sqrt(2 * Math.max(throttle, 0.01)) * intervalS;
    this.phaseRad = (this.phaseRad + turnRad) % (2 * Math.PI);
    const sine = Math.sin(this.phaseRad);
    const cosine = Math.cos(this.phaseRad);
    this.shake[0] = (sine - this.sine) / turnRad;
    this.shake[1] = (this.cosine - cosine) / turnRad;
    this.shake[2] = this.shake[0] - 0.6 * this.shake[1];
    this.sine = sine;
    this.cosine = cosine;
  }
}
