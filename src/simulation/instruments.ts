import { fromRotationVector, multiply, type Quaternion } from '../math/quaternion.ts';
import { Random } from '../math/random.ts';
import { add, dot, RADIANS_PER_DEGREE, scaled, type Vector3 } from '../math/vector.ts';
import type { Airframe } from './flying/airframe.ts';
import type { Hardware } from './flying/hardware.ts';
import { BETWEEN_LANDMARKS_M, latitudeDegAt, longitudeDegAt, SITE, siteFieldGauss, TOWARDS_SUN } from './site.ts';

export interface GnssFix {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly altitudeM: number;
  readonly velocityMS: Vector3;
}

/** The sun sensor reads the cosine of the sun's angle from this axis of the body. */
export const SUN_SENSOR_AXIS: Vector3 = [0.6, 0, -0.8];
export const RANGE_LIMITS_M = [0.05, 100] as const;

const RANGEFINDER_HEIGHT_M = 0.2;
const NOISES = ['mag', 'gnss', 'baro', 'range', 'airspeed', 'battery', 'landmarks', 'sun'] as const;
type Noise = (typeof NOISES)[number];

/** The slower sensors. Each has noise of its own, so a seed gives the same readings in every format. */
export class Instruments {
  private readonly airframe: Airframe;
  private readonly hardware: Hardware;
  private readonly randoms: Record<Noise, Random>;
  private readonly fieldGauss = siteFieldGauss();
  private readonly magBiasGauss: Vector3;

  constructor(airframe: Airframe, hardware: Hardware, seed: number) {
    this.hardware = hardware;
    this.airframe = airframe;
    this.randoms = Object.fromEntries(NOISES.map((name) => [name, new Random(seed, name)])) as Record<Noise, Random>;
    this.magBiasGauss = this.noisy('mag', [0, 0, 0], 0.001);
  }

  magGauss(): Vector3 {
    return this.noisy('mag', add(this.airframe.inBody(this.fieldGauss), this.magBiasGauss), 0.002);
  }

  gnssFix(): GnssFix {
    const [northM, eastM, downM] = this.noisy('gnss', this.airframe.positionM, 0.08);
    return {
      latitudeDeg: latitudeDegAt(northM),
      longitudeDeg: longitudeDegAt(eastM),
      altitudeM: SITE.altitudeM - downM,
      velocityMS: this.noisy('gnss', this.airframe.velocityMS, 0.05),
    };
  }

  /** Above the takeoff point. */
  baroHeightM(): number {
    return 0.12 * this.randoms.baro.normal() - this.airframe.positionM[2];
  }

  /** NaN where the beam misses the ground. */
  rangeM(): number {
    const cosine = this.airframe.inBody([0, 0, 1])[2];
    const slantM = (RANGEFINDER_HEIGHT_M - this.airframe.positionM[2]) / cosine;
    if (cosine <= 0 || slantM > RANGE_LIMITS_M[1]) return NaN;
    return Math.max(slantM + 0.02 * this.randoms.range.normal(), RANGE_LIMITS_M[0]);
  }

  airspeedMS(): number {
    return Math.max(this.airframe.airflowMS[0] + 0.2 * this.randoms.airspeed.normal(), 0);
  }

  battery(flownShare: number): { voltageV: number; currentA: number; remaining: number } {
    const currentA = (0.5 + 42 * this.airframe.throttle ** 1.5) * (1 + 0.015 * this.randoms.battery.normal());
    return { voltageV: this.hardware.voltageV(currentA), currentA, remaining: 1 - 0.65 * flownShare };
  }

  landmarkOffsetM(): Vector3 {
    return this.noisy('landmarks', this.airframe.inBody(BETWEEN_LANDMARKS_M), 0.3);
  }

  sunCosine(): number {
    return dot(SUN_SENSOR_AXIS, this.airframe.inBody(TOWARDS_SUN)) + 0.005 * this.randoms.sun.normal();
  }

  /** An autopilot's estimate wanders about the one that it flies by: by tenths of a degree in tilt, and more in heading. */
  autopilotAttitude(timeS: number, flownBy: Quaternion): Quaternion {
    const wander = (periodS: number): number =>
      Math.sin(timeS / periodS + periodS) + 0.4 * Math.sin((timeS / periodS) * 3.7);
    const errorDeg: Vector3 = [0.2 * wander(5), 0.2 * wander(7), 0.6 * wander(13)];
    return multiply(fromRotationVector(scaled(errorDeg, RADIANS_PER_DEGREE)), flownBy);
  }

  private noisy(noise: Noise, [x, y, z]: Vector3, deviation: number): Vector3 {
    const random = this.randoms[noise];
    return [x + deviation * random.normal(), y + deviation * random.normal(), z + deviation * random.normal()];
  }
}
