/** What a log holds and what it is good for, as plain JSON. It exists for a log that cannot be replayed too. */
import type { Interval } from '../math/series.ts';
import type { EarthField, ModeInterval, ReferenceSource, Source, Vehicle } from './flight.ts';

export type SensorName = 'gyro' | 'accel' | 'mag' | 'airspeed' | 'gnss' | 'baro' | 'range';

export interface SensorFitness {
  readonly sensor: SensorName;
  /** A `dead` sensor was logged, and read one value throughout. */
  readonly grade: 'good' | 'thin' | 'poor' | 'dead' | 'absent';
  readonly samples: number;
  readonly rateHz: number | null;
  readonly gapCount: number;
  /** The longest ones, in order of time. */
  readonly gaps: readonly Interval[];
  readonly clippedSamples: number;
  /** What this means for the result, in a sentence or two. */
  readonly meaning: string;
  /** What to set for the next flight, if anything. */
  readonly advice: string | null;
}

export interface FlightSummary extends Interval {
  readonly vehicle: Vehicle;
  readonly bootUtcMs: number | null;
  /** Why it cannot be replayed, and what to do. Null if it can. */
  readonly obstacle: string | null;
  readonly fitness: readonly SensorFitness[];
  /** The first of each is the default. */
  readonly sources: {
    readonly gyro: readonly Source[];
    readonly accel: readonly Source[];
    readonly mag: readonly Source[];
    readonly airspeed?: readonly Source[];
    readonly gnss?: readonly Source[];
    readonly baro?: readonly Source[];
    readonly reference: readonly ReferenceSource[];
  };
  readonly hasLandmarks: boolean;
  readonly customScalars: readonly string[];
  readonly hasPosition: boolean;
  readonly field: EarthField | null;
  readonly magUnit: string | null;
  readonly segments: readonly Interval[];
  readonly modes: readonly ModeInterval[];
  readonly armed: readonly Interval[];
  /** Of the default reference. */
  readonly resetsS: readonly number[];
  /** The Flight's, not the Log's. */
  readonly warnings: readonly string[];
}
