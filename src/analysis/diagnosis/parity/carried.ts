import { smoothVectors, STEPS_PER_TICK, STEP_S, type TickRange } from './clock.ts';
import type { Grid } from './grid.ts';

/** A slow compass still says where the field is for this many ticks, since the gyro carries its sample along. */
const HOLD_TICKS = 5;

/**
 * The accelerometer and the magnetometer in the frame that the gyro alone carries along. While all nine axes are
 * sound, gravity and the field stand still in it. Vectors are x, y, z a tick, NaN where they are not known.
 */
export class CarriedVectors {
  readonly force: Float64Array;
  readonly smoothForce: Float64Array;
  readonly field: Float64Array;
  /** Ticks with the same count share a frame: it goes up wherever the gyro is missing. */
  readonly breaks: Uint32Array;
  private readonly grid: Grid;
  private readonly range: TickRange;

  constructor(grid: Grid, range: TickRange) {
    const ticks = range.to - range.from;
    this.grid = grid;
    this.range = range;
    this.force = new Float64Array(3 * ticks);
    this.smoothForce = new Float64Array(3 * ticks);
    this.field = new Float64Array(3 * ticks);
    this.breaks = new Uint32Array(ticks);
  }

  /** Reads the grid as it is now. This is the inner loop of every fit, so it is written out flat. */
  update(): void {
    const { force, field, breaks } = this;
    const [[gyroX, gyroY, gyroZ], [accelX, accelY, accelZ], [magX, magY, magZ]] = [
      this.grid.gyro,
      this.grid.accel,
      this.grid.mag,
    ];
    let w = 1, x = 0, y = 0, z = 0; // prettier-ignore
    const [stepsPerTick, quarterStepS] = [STEPS_PER_TICK, STEP_S / 4];
    let breakCount = 0;
    let heldTicks = Infinity;
    force.fill(0);
    field.fill(0);

    for (let tick = 0; tick < breaks.length; tick++) {
      const at = 3 * tick;
      const firstStep = (this.range.from + tick) * stepsPerTick;
      let magSteps = 0;
      let broken = false;
      for (let step = firstStep; step < firstStep + stepsPerTick; step++) {
        // Half of the step's turn, as the quaternion (1, a, b, c), is applied before the vectors are read and after.
        const a = gyroX[step] * quarterStepS, b = gyroY[step] * quarterStepS, c = gyroZ[step] * quarterStepS; // prettier-ignore
        broken = Number.isNaN(a + b + c);
        if (broken) break;
        const mw = w - x * a - y * b - z * c, mx = x + w * a + y * c - z * b; // prettier-ignore
        const my = y + w * b + z * a - x * c, mz = z + w * c + x * b - y * a; // prettier-ignore
        const square = mw * mw + mx * mx + my * my + mz * mz;
        addTurned(force, at, mw, mx, my, mz, 2 / square, accelX[step], accelY[step], accelZ[step]);
        if (!Number.isNaN(magX[step] + magY[step] + magZ[step])) {
          addTurned(field, at, mw, mx, my, mz, 2 / square, magX[step], magY[step], magZ[step]);
          magSteps++;
        }
        const shrink = 2 / (1 + square);
        w = shrink * (mw - mx * a - my * b - mz * c);
        x = shrink * (mx + mw * a + my * c - mz * b);
        y = shrink * (my + mw * b + mz * a - mx * c);
        z = shrink * (mz + mw * c + mx * b - my * a);
      }
      if (broken) breakCount++;
      breaks[tick] = breakCount;
      heldTicks = broken ? Infinity : magSteps > 0 ? 0 : heldTicks + 1;
      for (let i = at; i < at + 3; i++) {
        force[i] = broken ? NaN : force[i] / stepsPerTick;
        field[i] = heldTicks === 0 ? field[i] / magSteps : heldTicks <= HOLD_TICKS ? field[i - 3] : NaN;
      }
    }
    smoothVectors(force, this.smoothForce);
  }
}

/** Adds the vector, turned by a quaternion whose squared length is `2 / gain`. */
// prettier-ignore
function addTurned(
  sums: Float64Array, at: number,
  w: number, x: number, y: number, z: number, gain: number,
  vx: number, vy: number, vz: number,
): void {
  const cx = y * vz - z * vy, cy = z * vx - x * vz, cz = x * vy - y * vx;
  sums[at] += vx + gain * (w * cx + y * cz - z * cy);
  sums[at + 1] += vy + gain * (w * cy + z * cx - x * cz);
  sums[at + 2] += vz + gain * (w * cz + x * cy - y * cx);
}
