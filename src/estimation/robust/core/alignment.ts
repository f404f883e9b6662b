import { matrixFromQuaternion } from '../../../math/rotation-matrix.ts';

/**
 * The rotation from the frame that the gyro alone carries along to the world. The attitude is this, times the carried
 * attitude; so a correction changes four numbers, and nothing that was gathered in the carried frame goes stale.
 */
export class Alignment {
  readonly quaternion = Float64Array.of(1, 0, 0, 0);
  readonly matrix = matrixFromQuaternion(this.quaternion);

  set(quaternion: ArrayLike<number>): void {
    this.quaternion.set(quaternion);
    matrixFromQuaternion(this.quaternion, this.matrix);
  }

  /** Turns it about the world's axes, by a rotation vector in radians. */
  turn(north: number, east: number, down: number): void {
    turnQuaternion(this.quaternion, north, east, down);
    matrixFromQuaternion(this.quaternion, this.matrix);
  }

  toWorld(carried: Float64Array, at: number, world: Float64Array, to: number): void {
    const m = this.matrix;
    const x = carried[at];
    const y = carried[at + 1];
    const z = carried[at + 2];
    world[to] = m[0] * x + m[1] * y + m[2] * z;
    world[to + 1] = m[3] * x + m[4] * y + m[5] * z;
    world[to + 2] = m[6] * x + m[7] * y + m[8] * z;
  }

  toCarried(world: Float64Array, carried: Float64Array): void {
    const m = this.matrix;
    for (let i = 0; i < 3; i++) carried[i] = m[i] * world[0] + m[3 + i] * world[1] + m[6 + i] * world[2];
  }
}

/** `q ← exp(turn) q`, kept of unit length. */
export function turnQuaternion(q: Float64Array, north: number, east: number, down: number): void {
  const angleSquared = north * north + east * east + down * down;
  const halfAngle = 0.5 * Math.sqrt(angleSquared);
  const isSmall = angleSquared < 1e-4;
  const c = isSmall ? 1 - angleSquared / 8 : Math.cos(halfAngle);
  const s = isSmall ? 0.5 - angleSquared / 48 : (0.5 * Math.sin(halfAngle)) / halfAngle;
  const w = q[0];
  const x = q[1];
  const y = q[2];
  const z = q[3];
  const scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
  q[0] = scale * (c * w - s * (north * x + east * y + down * z));
  q[1] = scale * (c * x + s * (north * w + east * z - down * y));
  q[2] = scale * (c * y + s * (east * w + down * x - north * z));
  q[3] = scale * (c * z + s * (down * w + north * y - east * x));
}
