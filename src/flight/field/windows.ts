/**
 * What the magnetometer says of the field in short windows, without an attitude. Its length is the strength. Its
 * product with the specific force is the field's product with acceleration less gravity, whatever the attitude, and over
 * a few seconds acceleration averages out: that leaves the field's downward part.
 */
import { indexAtOrAfter, longestStepS, typicalStepS, type VectorSeries } from '../../math/series.ts';
import { GRAVITY_M_S2 } from '../../math/vector.ts';
import type { Sensors } from '../flight.ts';

const WINDOW = { shortestS: 4, fewestSteps: 8, mostSamples: 100, most: 400 };
/** Below this RMS rate the body lies still. */
const STILL_RAD_S = 0.05;
/** Below this spread the specific force is gravity alone, and gives the accelerometer's own measure of it. */
const QUIET_M_S2 = 0.2;

export interface FieldWindow {
  readonly strength: number;
  /** The standard deviation of the strength, as a share of it. */
  readonly unsteadiness: number;
  /** The sine of the dip; NaN without an accelerometer. */
  readonly dipSine: number;
  /** The standard deviation of the single samples of that sine. */
  readonly dipSpread: number;
  readonly moving: boolean;
}

class Moments {
  private count = 0;
  private sum = 0;
  private squares = 0;

  add(value: number): void {
    if (Number.isNaN(value)) return;
    this.count++;
    this.sum += value;
    this.squares += value * value;
  }

  get mean(): number {
    return this.sum / this.count;
  }

  get deviation(): number {
    return Math.sqrt(Math.max(this.squares / this.count - this.mean ** 2, 0));
  }
}

/** In order of time. A long flight is sampled, so the cost does not grow with it. */
export function measureWindows(mag: VectorSeries, { gyro, accel }: Pick<Sensors, 'gyro' | 'accel'>): FieldWindow[] {
  const stepS = typicalStepS(mag.timeS) || 1;
  const length = Math.ceil(Math.max(WINDOW.shortestS / stepS, WINDOW.fewestSteps));
  const count = Math.min(Math.max(Math.floor(mag.timeS.length / length), 1), WINDOW.most);
  const [forceAt, rateAt] = [accel ? sampler(accel) : () => [NaN, NaN, NaN], sampler(gyro)];
  const [x, y, z] = mag.axes;

  const windows = Array.from({ length: count }, (_, index): FieldWindow => {
    const [strength, product, force, rate] = [new Moments(), new Moments(), new Moments(), new Moments()];
    const first = Math.floor((index * x.length) / count);
    for (let i = first; i < Math.min(first + length, x.length); i += Math.ceil(length / WINDOW.mostSamples)) {
      const [f, w] = [forceAt(mag.timeS[i]), rateAt(mag.timeS[i])];
      const size = Math.sqrt(x[i] ** 2 + y[i] ** 2 + z[i] ** 2);
      strength.add(size);
      product.add(-(x[i] * f[0] + y[i] * f[1] + z[i] * f[2]) / size);
      force.add(Math.sqrt(f[0] ** 2 + f[1] ** 2 + f[2] ** 2));
      rate.add(w[0] ** 2 + w[1] ** 2 + w[2] ** 2);
    }
    const gravity = force.deviation < QUIET_M_S2 ? force.mean : GRAVITY_M_S2;
    return {
      strength: strength.mean,
      unsteadiness: strength.deviation / strength.mean,
      dipSine: product.mean / gravity,
      dipSpread: product.deviation / gravity,
      moving: rate.mean > STILL_RAD_S ** 2,
    };
  });
  return windows.filter((window) => window.strength > 0);
}

/** Reads a vector between its samples, into an array that it reuses. NaN in a gap. */
function sampler({ timeS, axes }: VectorSeries): (atS: number) => ArrayLike<number> {
  const gapS = longestStepS(timeS);
  const vector = new Float64Array(3);
  return (atS) => {
    const after = Math.min(indexAtOrAfter(timeS, atS), timeS.length - 1);
    const before = Math.max(after - 1, 0);
    if (Math.abs(timeS[after] - atS) > gapS) return vector.fill(NaN);
    const share = Math.min((atS - timeS[before]) / (timeS[after] - timeS[before] || Infinity), 1);
    for (let k = 0; k < 3; k++) vector[k] = axes[k][before] + share * (axes[k][after] - axes[k][before]);
    return vector;
  };
}
