/** What each channel of the estimator's model measures at each node, under any set of faults. */
import type { ScalarChannel, VectorTrack } from '../../estimation/scalars.ts';
import { AXES, type Channel, type Fault } from '../../faults/fault.ts';
import { isAxis, outagesOf, scalarOutages, type ObservedChannels } from '../channels.ts';
import type { Timeline } from '../timeline.ts';
import type { NoiseModel } from './noise.ts';
import { specificForce } from './specific-force.ts';

/** No sensor is better than this share of `|a| |b|` × √s, whatever its setting says. */
const LEAST_NOISE = 1e-5;

export interface LiveChannel {
  readonly channel: string;
  /** -1 at the nodes where it is not live. */
  readonly samples: Int32Array;
}

export interface MeasuredChannel extends LiveChannel {
  /** Three numbers a node: `h √Δt / σ`, with `h = R a × b` and `σ` the density of its noise. */
  readonly rows: Float32Array;
}

export interface Linearisation {
  readonly measured: readonly MeasuredChannel[];
  readonly gyro: readonly LiveChannel[];
  /** Null where the estimator has none. */
  readonly gnss: LiveChannel | null;
  /** What GNSS shows through the motion profile, along each axis of the accelerometer that is lost. */
  readonly profile: readonly MeasuredChannel[];
}

/** Each Jacobian is computed once, however many sets of faults are asked for. */
export class Jacobians {
  private readonly timeline: Timeline;
  private readonly channels: ObservedChannels;
  private readonly noise: NoiseModel;
  private readonly logged = new Map<string, Int32Array>();
  private readonly rows = new Map<string, Float32Array>();
  private readonly force: VectorTrack | null;

  constructor(timeline: Timeline, channels: ObservedChannels, noise: NoiseModel) {
    const { accel, gnss } = channels.sensors;
    [this.timeline, this.channels, this.noise] = [timeline, channels, noise];
    this.force = accel && gnss && noise.accelWithGnss !== null ? specificForce(accel, timeline) : null;
  }

  /** `restored` names a channel that is taken to be in use and free of faults. */
  under(faults: readonly Fault[], restored?: string): Linearisation {
    const { liveness } = this.timeline;
    const { sensors, scalars, unused } = this.channels;
    const live = (channel: Channel, timeS: Float64Array, values: Float32Array): LiveChannel => {
      const outages = channel === restored ? [] : outagesOf([channel], faults);
      return { channel, samples: liveness.without(outages, this.loggedSamples(channel, timeS, values)) };
    };
    const gnss = this.force && sensors.gnss && live('gnss', sensors.gnss.timeS, sensors.gnss.axes[0]);
    const gyro = AXES.map((axis, i) =>
      restored === `gyro.${axis}`
        ? { channel: restored, samples: liveness.always() }
        : live(`gyro.${axis}`, sensors.gyro.timeS, sensors.gyro.axes[i]),
    );
    const others = faults.filter(({ channel }) => channel !== restored);
    const measured = [...scalars, ...unused.filter(({ id }) => id === restored)].map((scalar) => {
      const logged = this.loggedSamples(scalar.id, scalar.timeS, scalar.y);
      const whole = isAxis(scalar) ? liveness.always() : logged;
      const samples = scalar.id === restored ? whole : liveness.without(scalarOutages(scalar, others), logged);
      return { channel: scalar.id, samples, rows: this.rowsOf(scalar, whole, gnss) };
    });
    const profile = gnss ? measured.flatMap((channel) => this.profileFor(channel, gnss)) : [];
    return { measured, gyro, gnss, profile };
  }

  /** A multirotor's thrust is along its own z, so its acceleration shows its tilt even without an accelerometer. */
  private profileFor({ channel, samples }: LiveChannel, gnss: LiveChannel): MeasuredChannel[] {
    const { timeline, noise, force } = this;
    const axis = AXES.findIndex((name) => channel === `accel.${name}`);
    if (axis < 0 || !force || !samples.includes(-1)) return [];
    const rows = kept(this.rows, `profile for ${channel}`, () => {
      const a = { values: Float64Array.from(AXES, (_, i) => Number(i === axis)), stride: 0 } as const;
      const nodes = samples.map((_, node) => node);
      return weightedRows(timeline, { a, b: force }, nodes, (_, atS) => noise.profileWithGnss(axis, atS));
    });
    return [{ channel: 'gnss', rows, samples: gnss.samples.map((sample, node) => (samples[node] < 0 ? sample : -1)) }];
  }

  private loggedSamples(channel: string, timeS: Float64Array, values: Float32Array): Int32Array {
    return kept(this.logged, channel, () => this.timeline.liveness.samples(timeS, values));
  }

  /** While GNSS is live, `b` of the accelerometer is the specific force, and else `−g`. */
  private rowsOf(scalar: ScalarChannel, samples: Int32Array, gnss: LiveChannel | null): Float32Array {
    const { timeline, noise, force } = this;
    const alone = (): Float32Array =>
      kept(this.rows, scalar.id, () =>
        weightedRows(timeline, scalar, samples, (scale) => noise.scalar(scalar.kind, scale)),
      );
    if (scalar.kind !== 'accel' || !gnss || !force) return alone();
    const aided = kept(this.rows, `${scalar.id} with GNSS`, () => {
      const nodes = samples.map((_, node) => node);
      return weightedRows(timeline, { a: scalar.a, b: force }, nodes, () => Number(noise.accelWithGnss));
    });
    if (!gnss.samples.includes(-1)) return aided;
    const [mixed, unaided] = [aided.slice(), alone()];
    for (let node = 0; node < samples.length; node++)
      if (gnss.samples[node] < 0) for (let i = 3 * node; i < 3 * node + 3; i++) mixed[i] = unaided[i];
    return mixed;
  }
}

function kept<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

/** A small rotation `θ` in the world changes `y = aᵀ Rᵀ b` by `θᵀ h`, with `h = R a × b`. */
function weightedRows(
  { rotations: r, nodeTimeS, nodeWeightS }: Timeline,
  { a, b }: Pick<ScalarChannel, 'a' | 'b'>,
  samples: Int32Array,
  densityAt: (scale: number, atS: number) => number,
): Float32Array {
  const rows = new Float32Array(3 * samples.length);
  const [av, bv] = [a.values, b.values];
  for (let node = 0, at = 0; node < samples.length; node++, at += 9) {
    if (samples[node] < 0) continue;
    const i = a.stride * samples[node];
    const j = b.stride * samples[node];
    const north = r[at] * av[i] + r[at + 1] * av[i + 1] + r[at + 2] * av[i + 2];
    const east = r[at + 3] * av[i] + r[at + 4] * av[i + 1] + r[at + 5] * av[i + 2];
    const down = r[at + 6] * av[i] + r[at + 7] * av[i + 1] + r[at + 8] * av[i + 2];
    const scale = Math.sqrt((north ** 2 + east ** 2 + down ** 2) * (bv[j] ** 2 + bv[j + 1] ** 2 + bv[j + 2] ** 2));
    if (!(scale > 0)) continue;
    const weight = Math.sqrt(nodeWeightS[node]) / Math.max(densityAt(scale, nodeTimeS[node]), LEAST_NOISE * scale);
    rows[3 * node] = weight * (east * bv[j + 2] - down * bv[j + 1]);
    rows[3 * node + 1] = weight * (down * bv[j] - north * bv[j + 2]);
    rows[3 * node + 2] = weight * (north * bv[j + 1] - east * bv[j]);
  }
  return rows;
}
