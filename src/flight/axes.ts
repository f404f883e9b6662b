/** A Flight stays in the IMU's axes, and those of a tailsitter are not an ordinary aircraft's. */
import type { Vector3 } from '../math/vector.ts';
import type { Vehicle } from './flight.ts';

type Layout = Pick<Vehicle, 'motion' | 'noseAxis'>;

/** Where the pitot points, and the way that the vehicle moves on its wings. */
export function noseAxisOf({ noseAxis }: Layout): Vector3 {
  return noseAxis ?? [1, 0, 0];
}

/** What points up in a hover. */
export function thrustAxisOf(vehicle: Layout): Vector3 {
  return vehicle.motion === 'tailsitter' ? noseAxisOf(vehicle) : [0, 0, -1];
}
