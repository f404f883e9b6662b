import { clamp } from '../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../math/vector.ts';
import { RESPONSE_S, type Airframe, type Controls } from './airframe.ts';
import type { Rotor } from './frames.ts';
import type { Hardware } from './hardware.ts';

/** The share of the aircraft's weight that one motor can lift. */
export const MOTOR_LIFT = 0.5;
/** The moments of inertia over the mass. */
const INERTIA_M2 = [0.013, 0.013, 0.023];
/** An off-centre load and a twisted arm, in rad/s²: no real aircraft hovers with equal outputs. */
const IMBALANCE = [2, -4, 0.6, 0];
const INTEGRATOR_S = 0.6;
/** For each motor of the frame. */
const INTEGRATOR_LIMITS = [16, 16, 2.5, 2.5];
/** The share of the motors' range that yaw keeps when roll and pitch want all of it. */
const YAW_HEADROOM = 0.2;
/** The air slows a spin that is faster than any in controlled flight. */
const SPIN_DRAG = { fromRadS: 3, perRad: 0.15 };

/**
 * A multirotor's rate loop, mixer and motors. Vectors of four hold the angular acceleration about x, y and z, and the
 * thrust over the mass. With `B` the effect of each motor on these, the mixer gives `u = clamp(B⁺ demand)`, and the body
 * gets `B (u × thrust share)`.
 */
export class Motors {
  /** Each motor's commanded thrust, from 0 to 1. */
  readonly outputs: Float64Array;
  /** What the rate loop asks of the mixer. */
  readonly demand = new Float64Array(4);
  /** The integrator's estimate of what acts on the body beside the demand. */
  private readonly disturbance = Float64Array.from(IMBALANCE);
  private readonly achieved = new Float64Array(4);
  /** `B` and `B⁺`, four numbers a motor. */
  private readonly effect: Float64Array;
  private readonly mix: Float64Array;
  private readonly hardware: Hardware;

  constructor(rotors: readonly Rotor[], hardware: Hardware) {
    const each = MOTOR_LIFT * GRAVITY_M_S2;
    const effects = rotors.map(({ forwardM, rightM, torqueRatioM }) => [
      ...[-rightM, forwardM, torqueRatioM].map((leverM, axis) => (each * leverM) / INERTIA_M2[axis]),
      each,
    ]);
    // The rows of a symmetric frame's B are orthogonal, so each is inverted alone.
    const squares = [0, 1, 2, 3].map((k) => effects.reduce((sum, effect) => sum + effect[k] ** 2, 0));
    this.effect = Float64Array.from(effects.flat());
    this.mix = this.effect.map((value, i) => value / squares[i % 4]);
    this.outputs = new Float64Array(rotors.length);
    this.hardware = hardware;
  }

  /** Sets the outputs, and tells the airframe how their effect differs from the response that the controls ask for. */
  drive(airframe: Airframe, controls: Controls, stepS: number): void {
    const { demand, disturbance, achieved, hardware } = this;
    const { rateRadS, shortfall } = airframe;
    if (!controls.target) {
      this.outputs.fill(controls.throttle);
      demand.fill(0);
      shortfall.fill(0);
      return;
    }
    for (let k = 0; k < 3; k++) {
      demand[k] = (controls.rateRadS[k] - hardware.gyroRadS(k, rateRadS[k])) / RESPONSE_S - disturbance[k];
    }
    demand[3] = airframe.thrustMS2 - disturbance[3];
    this.allocate();
    this.produce();
    for (let k = 0; k < 4; k++) {
      const settled = disturbance[k] + (stepS / INTEGRATOR_S) * (achieved[k] - demand[k] - disturbance[k]);
      const limit = INTEGRATOR_LIMITS[k] * this.outputs.length;
      disturbance[k] = clamp(settled, -limit, limit);
    }
    for (let k = 0; k < 3; k++) {
      const drag = SPIN_DRAG.perRad * rateRadS[k] * Math.max(0, Math.abs(rateRadS[k]) - SPIN_DRAG.fromRadS);
      shortfall[k] = (controls.rateRadS[k] - rateRadS[k]) / RESPONSE_S - achieved[k] + drag;
    }
    shortfall[3] = airframe.thrustMS2 - achieved[3];
  }

  /** A demand as autopilots log it: the largest share of its range that it asks of any motor. */
  normalisedDemand(axis: number): number {
    let largest = 0;
    for (let i = axis; i < this.mix.length; i += 4) largest = Math.max(largest, Math.abs(this.mix[i]));
    return clamp(this.demand[axis] * largest * (axis === 3 ? 1 : 2), -1, 1);
  }

  /** Yaw gives way to roll, pitch and thrust. */
  private allocate(): void {
    const { outputs, mix, demand } = this;
    let yawShare = 1;
    for (let m = 0; m < outputs.length; m++) {
      outputs[m] = mix[4 * m] * demand[0] + mix[4 * m + 1] * demand[1] + mix[4 * m + 3] * demand[3];
      const yaw = mix[4 * m + 2] * demand[2];
      const room = Math.max(yaw > 0 ? 1 - outputs[m] : outputs[m], YAW_HEADROOM);
      if (Math.abs(yaw) * yawShare > room) yawShare = room / Math.abs(yaw);
    }
    for (let m = 0; m < outputs.length; m++) {
      outputs[m] = clamp(outputs[m] + yawShare * mix[4 * m + 2] * demand[2], 0, 1);
    }
  }

  private produce(): void {
    const { outputs, effect, achieved } = this;
    for (let k = 0; k < 4; k++) achieved[k] = IMBALANCE[k];
    for (let m = 0; m < outputs.length; m++) {
      const thrust = outputs[m] * this.hardware.thrustShare(m);
      for (let k = 0; k < 4; k++) achieved[k] += effect[4 * m + k] * thrust;
    }
  }
}
