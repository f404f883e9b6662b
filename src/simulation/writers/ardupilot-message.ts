import { toEuler, type Quaternion } from '../../math/quaternion.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import type { Signal, Simulation } from '../simulation.ts';
import type { DataflashMessage } from './dataflash-writer.ts';

export interface ArdupilotMessage extends DataflashMessage {
  readonly signal: Signal;
  readonly row: (simulation: Simulation) => number[];
}

export function anglesDeg(attitude: Quaternion): number[] {
  const [rollRad, pitchRad, yawRad] = toEuler(attitude);
  return [rollRad * DEGREES_PER_RADIAN, pitchRad * DEGREES_PER_RADIAN, compassDeg(yawRad)];
}

export function compassDeg(angleRad: number): number {
  return (angleRad * DEGREES_PER_RADIAN + 360) % 360;
}
