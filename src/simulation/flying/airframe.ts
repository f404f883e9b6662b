import { conjugate, normalised, rotate, type Quaternion } from '../../math/quaternion.ts';
import { GRAVITY_M_S2, type Vector3 } from '../../math/vector.ts';

/** Where the autopilot wants to be. */
export interface Target {
  readonly attitude: Quaternion;
  readonly heightM: number;
  readonly climbMS: number;
}

/** What the pilot asks of the airframe, in the body. */
export interface Controls {
  readonly rateRadS: Vector3;
  /** Thrust, lift or the ground's push, over the mass. */
  readonly pushMS2: Vector3;
  /** The deceleration along each axis for each m/s of airflow along it. */
  readonly dragPerS: Vector3;
  /** 0 with the motors stopped, and about 0.5 in steady flight. */
  readonly throttle: number;
  /** Absent on the ground. */
  readonly target?: Target;
}

/** The lag of the rate and the push behind the controls. */
export const RESPONSE_S = 0.04;

/** A rigid body whose motion is the integral of the very rate and force that its sensors are given. */
export class Airframe {
  /** The true rate and specific force over the last step, in the body. */
  readonly rateRadS = new Float64Array(3);
  readonly forceMS2 = new Float64Array(3);
  /** The air's velocity, north, east and down. */
  windMS: Vector3 = [0, 0, 0];
  /** Turbulence, as the rate by which it carries the body off its command. */
  buffetRadS: Vector3 = [0, 0, 0];
  /** By how much the angular acceleration about each axis, and the thrust, are less than the controls ask for. */
  readonly shortfall = new Float64Array(4);
  throttle = 0;
  private readonly quaternion: Float64Array;
  private readonly position = new Float64Array(3);
  private readonly velocity = new Float64Array(3);
  private readonly push: Float64Array;
  private readonly airflow = new Float64Array(3);
  private readonly matrix = new Float64Array(9);

  /** It starts at rest, at the origin. */
  constructor(attitude: Quaternion) {
    this.quaternion = Float64Array.from(attitude);
    this.push = Float64Array.from(this.inBody([0, 0, -GRAVITY_M_S2]));
  }

  get attitude(): Quaternion {
    const q = this.quaternion;
    return normalised([q[0], q[1], q[2], q[3]]);
  }

  get positionM(): Vector3 {
    return [this.position[0], this.position[1], this.position[2]];
  }

  get velocityMS(): Vector3 {
    return [this.velocity[0], this.velocity[1], this.velocity[2]];
  }

  /** The velocity through the air, in the body. */
  get airflowMS(): Vector3 {
    return [this.airflow[0], this.airflow[1], this.airflow[2]];
  }

  /** What the controls ask for along −z, after their lag. */
  get thrustMS2(): number {
    return -this.push[2];
  }

  inBody(world: Vector3): Vector3 {
    return rotate(conjugate(this.attitude), world);
  }

  step(controls: Controls, stepS: number): void {
    const response = stepS / RESPONSE_S;
    const { shortfall } = this;
    const lostThrottle = shortfall[3] / (2 * GRAVITY_M_S2);
    this.throttle += 0.2 * response * (Math.max(controls.throttle - lostThrottle, 0) - this.throttle);
    for (let i = 0; i < 3; i++) {
      this.rateRadS[i] +=
        response * (controls.rateRadS[i] + this.buffetRadS[i] - this.rateRadS[i]) - stepS * shortfall[i];
      this.push[i] += response * (controls.pushMS2[i] - this.push[i]);
    }
    // The force acts at the attitude of the middle of the step.
    this.turn(stepS / 2);
    this.move(controls.dragPerS, stepS);
    this.turn(stepS / 2);
  }

  private turn(stepS: number): void {
    const q = this.quaternion;
    const x = (this.rateRadS[0] * stepS) / 2;
    const y = (this.rateRadS[1] * stepS) / 2;
    const z = (this.rateRadS[2] * stepS) / 2;
    const w = Math.sqrt(1 - x * x - y * y - z * z);
    const qw = q[0];
    const qx = q[1];
    const qy = q[2];
    const qz = q[3];
    q[0] = qw * w - qx * x - qy * y - qz * z;
    q[1] = qw * x + qx * w + qy * z - qz * y;
    q[2] = qw * y - qx * z + qy * w + qz * x;
    q[3] = qw * z + qx * y - qy * x + qz * w;
  }

  private move(dragPerS: Vector3, stepS: number): void {
    const { forceMS2: force, velocity, windMS } = this;
    const r = this.bodyToWorld();
    const north = velocity[0] - windMS[0];
    const east = velocity[1] - windMS[1];
    const down = velocity[2] - windMS[2];
    for (let i = 0; i < 3; i++) {
      this.airflow[i] = r[i] * north + r[3 + i] * east + r[6 + i] * down;
      force[i] = this.push[i] - dragPerS[i] * this.airflow[i];
    }
    force[2] += this.shortfall[3];
    for (let i = 0; i < 3; i++) {
      const worldForce = r[3 * i] * force[0] + r[3 * i + 1] * force[1] + r[3 * i + 2] * force[2];
      const change = (i === 2 ? worldForce + GRAVITY_M_S2 : worldForce) * stepS;
      this.position[i] += (velocity[i] + change / 2) * stepS;
      velocity[i] += change;
    }
  }

  /** By rows. */
  private bodyToWorld(): Float64Array {
    const { quaternion: q, matrix: r } = this;
    r[0] = 1 - 2 * (q[2] * q[2] + q[3] * q[3]);
    r[1] = 2 * (q[1] * q[2] - q[0] * q[3]);
    r[2] = 2 * (q[1] * q[3] + q[0] * q[2]);
    r[3] = 2 * (q[1] * q[2] + q[0] * q[3]);
    r[4] = 1 - 2 * (q[1] * q[1] + q[3] * q[3]);
    r[5] = 2 * (q[2] * q[3] - q[0] * q[1]);
    r[6] = 2 * (q[1] * q[3] - q[0] * q[2]);
    r[7] = 2 * (q[2] * q[3] + q[0] * q[1]);
    r[8] = 1 - 2 * (q[1] * q[1] + q[2] * q[2]);
    return r;
  }
}
