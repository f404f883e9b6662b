import { fromRotationVector, IDENTITY, multiply, rotate, toRotationVector } from '../../math/quaternion.ts';
import type { Quaternion } from '../../math/quaternion.ts';
import { scaled, subtract, type Vector3 } from '../../math/vector.ts';
import type { Airframe } from './airframe.ts';
import type { Hardware } from './hardware.ts';

const CORRECTION_S = 2;

/** The attitude that the autopilot flies by: a complementary filter, which is exact until the gyro fails. */
export class OnboardEstimate {
  /** In the world: the estimate is `error ⊗ truth`. */
  private error: Quaternion = IDENTITY;
  private readonly airframe: Airframe;
  private readonly hardware: Hardware;

  constructor(airframe: Airframe, hardware: Hardware) {
    this.airframe = airframe;
    this.hardware = hardware;
  }

  get attitude(): Quaternion {
    return this.error === IDENTITY ? this.airframe.attitude : multiply(this.error, this.airframe.attitude);
  }

  get rateRadS(): Vector3 {
    const [x, y, z] = this.airframe.rateRadS;
    return [this.hardware.gyroRadS(0, x), this.hardware.gyroRadS(1, y), this.hardware.gyroRadS(2, z)];
  }

  /** The error grows by the gyro's, and decays as the other sensors correct it. */
  update(stepS: number): void {
    if (this.hardware.failed?.part !== 'gyro') return;
    const [x, y, z] = this.airframe.rateRadS;
    const growth = rotate(this.attitude, subtract(this.rateRadS, [x, y, z]));
    const turn = subtract(growth, scaled(toRotationVector(this.error), 1 / CORRECTION_S));
    this.error = multiply(fromRotationVector(scaled(turn, stepS)), this.error);
  }
}
