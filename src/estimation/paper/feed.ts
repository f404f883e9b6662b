import { indexAtOrAfter } from '../../math/series.ts';
import type { ScalarChannel } from '../scalars.ts';
import { Batch } from './batch.ts';
import { noiseDensity, type FlightNoise } from './flight-noise.ts';
import { Reading } from './readings.ts';

/** After a gap, a sample stands for no more than this. */
const LONGEST_INTERVAL_S = 1;
const SHORTEST_INTERVAL_S = 1e-6;
/** A value this many times `|a| |b|` is damage in the log, and not a reading. */
const MOST_TIMES_SCALE = 1e3;

/** Where the replay stands in one scalar channel. */
export class Feed {
  readonly scalar: ScalarChannel;
  readonly reading: Reading;
  readonly batch = new Batch();
  private readonly noise: FlightNoise;
  private readonly varies: boolean;
  private next = 0;
  /** The time of sample `next`; NaN after the last. */
  nextS = NaN;

  constructor(scalar: ScalarChannel, noise: FlightNoise) {
    this.noise = noise;
    this.scalar = scalar;
    this.reading = new Reading(scalar.kind);
    this.varies = scalar.a.stride + scalar.b.stride > 0;
    if (!this.varies) this.takeVectors(0);
  }

  skipThrough(atS: number): void {
    const { timeS } = this.scalar;
    this.next = indexAtOrAfter(timeS, atS);
    while (timeS[this.next] === atS) this.next++;
    this.nextS = timeS[this.next] ?? NaN;
  }

  /** Moves on by a sample and fills the reading from it. False if it has no value. */
  take(): boolean {
    const { scalar, reading, nextS } = this;
    const { timeS } = scalar;
    const index = this.next++;
    // As a conditional expression, this would make V8 box every time.
    if (index + 1 < timeS.length) this.nextS = timeS[index + 1];
    else this.nextS = NaN;
    if (this.varies) this.takeVectors(index);
    reading.y = scalar.y[index];
    reading.intervalS = index > 0 ? nextS - timeS[index - 1] : this.nextS - nextS;
    if (!(reading.intervalS <= LONGEST_INTERVAL_S)) reading.intervalS = LONGEST_INTERVAL_S;
    if (reading.intervalS < SHORTEST_INTERVAL_S) reading.intervalS = SHORTEST_INTERVAL_S;
    return Math.abs(reading.y) < MOST_TIMES_SCALE * reading.scale;
  }

  private takeVectors(index: number): void {
    const { reading } = this;
    reading.takeVectors(this.scalar, index);
    reading.noiseLevel = noiseDensity(this.noise, reading.kind, reading.scale);
  }
}
