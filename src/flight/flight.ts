/** A Flight is what the estimators need: SI units, north-east-down, forward-right-down, each channel at its own times. */
import type { AttitudeSeries, Interval, Series, VectorSeries } from '../math/series.ts';
import type { Vector3 } from '../math/vector.ts';
import type { Autopilot } from './autopilot/autopilot.ts';

/** How the body accelerates. A `tailsitter` thrusts along x; it and a `vtol` fly as `fixed-wing` while wingborne. */
export const MOTIONS = [
  'handheld',
  'multirotor',
  'fixed-wing',
  'vtol',
  'tailsitter',
  'helicopter',
  'ground',
  'water',
] as const;
export type Motion = (typeof MOTIONS)[number];

/** A scalar `y = aᵀ Rᵀ b` that the user gave as columns. `a` is in the body, `b` in the world. */
export interface CustomScalar {
  readonly name: string;
  readonly timeS: Float64Array;
  readonly y: Float32Array;
  readonly a: VectorSeries['axes'];
  readonly b: VectorSeries['axes'];
}

/** Two landmarks seen from the body. */
export interface Landmarks {
  /** From the second to the first, in the body, in m. */
  readonly offset: VectorSeries;
  /** How far the first is below the second, in m, at the same times. */
  readonly dropM: Float32Array;
}

/** All that a fault can touch and an estimator may read. */
export interface Sensors {
  /** rad/s, the mean over the interval that ends at each time. Times rise strictly. */
  readonly gyro: VectorSeries;
  /** Specific force in m/s². Its `timeS` is the gyro's own array where the two are sampled together. */
  readonly accel: VectorSeries | null;
  /** In `Flight.magUnit`; no held repeats. */
  readonly mag: VectorSeries | null;
  /** True airspeed along the nose, m/s. */
  readonly airspeed: Series | null;
  /** Velocity north, east and down, m/s. */
  readonly gnss: VectorSeries | null;
  /** Altitude in m, above any datum. */
  readonly baro: Series | null;
  /** Distance to the ground along the body's z axis, m. */
  readonly range: Series | null;
  readonly landmarks: Landmarks | null;
  readonly customScalars: readonly CustomScalar[];
}

/** Those of which an aircraft may carry several. */
export const REDUNDANT_SENSORS = ['gyro', 'accel', 'mag', 'airspeed', 'gnss', 'baro'] as const;
export type RedundantSensor = (typeof REDUNDANT_SENSORS)[number];

/** The autopilot left one instance of a sensor for another, and the Flight follows it. Biases may step here. */
export interface SensorSwitch {
  readonly sensor: RedundantSensor;
  readonly timeS: number;
  /** The ids of their sources, where the log has them apart. */
  readonly from: string;
  readonly to: string;
}

/** A sensor that was logged, and read zero or one frozen value throughout. */
export interface DeadSensor {
  readonly sensor: RedundantSensor;
  readonly source: Source;
  /** A value an axis. */
  readonly reading: readonly number[];
}

/** An unbroken run of gyro samples, from `firstSample` up to but not including `endSample`. Together they hold all. */
export interface Segment extends Interval {
  readonly firstSample: number;
  readonly endSample: number;
}

/** One of the places where a log has a signal. */
export interface Source {
  /** As `vehicle_attitude` or `IMU:1`. */
  readonly id: string;
  readonly label: string;
}

export interface ReferenceSource extends Source {
  /**
   * Only `truth`, `outside` and `vision` are independent of the aircraft's own sensors. `vision` is external vision or
   * motion capture inside the log, whose north may be any direction.
   */
  readonly kind: 'autopilot' | 'backup' | 'truth' | 'outside' | 'given' | 'vision';
}

/** When an estimator took its heading from external vision or a pair of GNSS antennas, and not from a compass. */
export interface HeadingAiding {
  readonly source: 'vision' | 'gnss';
  readonly intervals: readonly Interval[];
}

export interface Reference extends AttitudeSeries {
  readonly source: ReferenceSource;
  /** When it jumped without the aircraft turning. */
  readonly resetsS: readonly number[];
  /** For an outside recording: how it was put on the flight's clock and in its frames, in words. */
  readonly alignment?: string;
  readonly headingAiding?: HeadingAiding;
}

/** Ids of sources. For one that is left out, the sensor is the one in use and the reference the log's first. */
export type SourceChoice = Readonly<Partial<Record<RedundantSensor | 'reference', string>>>;

export interface Position {
  readonly timeS: Float64Array;
  readonly latitudeDeg: Float64Array;
  readonly longitudeDeg: Float64Array;
  /** Above sea level; NaN where the log has none. */
  readonly altitudeM: Float32Array;
}

export interface Vehicle {
  /** As "PX4 1.15.0" or "ArduCopter 4.5.7". */
  readonly firmware: string | null;
  /** As "quadrotor". */
  readonly airframe: string | null;
  readonly motion: Motion;
  readonly simulated: boolean;
  /** When a VTOL flew on its wings or was in transition, by the autopilot's account. Absent where the log does not say. */
  readonly wingborne?: readonly Interval[];
  /** Of a tailsitter, in the IMU's axes: x for ArduPlane, and −z for PX4, whose body frame is level in a hover. */
  readonly noseAxis?: Vector3;
}

export interface ModeInterval extends Interval {
  readonly name: string;
}

export interface Flight {
  readonly sensors: Sensors;
  readonly segments: readonly Segment[];
  readonly sensorSwitches?: readonly SensorSwitch[];
  /** `sensors` holds what they read, except for a pitot or barometer that read zero. */
  readonly deadSensors?: readonly DeadSensor[];
  /** "gauss", or null where the file does not say. */
  readonly magUnit: string | null;
  /** False where only the chip's raw output was logged. */
  readonly magCalibrated: boolean;
  readonly reference: Reference | null;
  readonly vehicle: Vehicle;
  readonly position: Position | null;
  /** Battery current in A. */
  readonly current: Series | null;
  readonly modes: readonly ModeInterval[];
  readonly armed: readonly Interval[];
  /** The UTC time at which the log's clock read zero, in ms since 1970. */
  readonly bootUtcMs: number | null;
  /** Absent in a Flight that was not built from a log. No estimator reads it. */
  readonly autopilot?: Autopilot;
  /** What was set aside or assumed on the way from the Log, a sentence each. */
  readonly warnings: readonly string[];
}

/** The known constant `b` of the magnetometer's scalars. */
export interface EarthField {
  /** North, east and down, in the magnetometer's unit. */
  readonly vector: Vector3;
  /** From `data`, north is magnetic north. */
  readonly origin: 'model' | 'data' | 'given';
  /** Whether the strength or the dip could be neither measured nor looked up. */
  readonly isGuess?: boolean;
  /** Where it came from, in a sentence. */
  readonly description: string;
}
