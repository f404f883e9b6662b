/** The contract of a vocabulary's table: where a log keeps each signal. Nothing is read until it is asked for. */
import type { Topic } from '../formats/log.ts';
import type { AttitudeSeries, Series, VectorSeries } from '../math/series.ts';
import type {
  CustomScalar,
  HeadingAiding,
  Landmarks,
  Position,
  RedundantSensor,
  ReferenceSource,
  Sensors,
  Source,
  Vehicle,
} from './flight.ts';
import type { SignalReader } from './signal-reader.ts';
import type { SensorName } from './summary.ts';

/** One place where the log has a sensor. */
export interface Offer<Signal> {
  readonly source: Source;
  readonly topic: Topic;
  /** Which physical sensor it is, as `inUse` names them. Absent for a topic that follows the autopilot's choice. */
  readonly device?: number;
  /** Its place among the log's instances of the sensor, from 0. */
  readonly index?: number;
  /** The field of the topic that is zero while the autopilot holds the sensor unhealthy. */
  readonly healthField?: string;
  /** In the Flight's units and frame. Null if no row is usable. */
  read(): Signal | null;
  /** Set for a magnetometer that gives the chip's raw output. */
  readonly uncalibrated?: boolean;
  /** How many samples the log itself marks as clipped. */
  countClipped?(): number;
}

export type VectorOffer = Offer<VectorSeries>;
export type SignalOf<Sensor extends RedundantSensor> = NonNullable<Sensors[Sensor]>;

export interface ReferenceOffer {
  readonly source: ReferenceSource;
  read(): (AttitudeSeries & { readonly resetsS: readonly number[] }) | null;
}

/** A state that holds from its time until the next change. */
export interface Change<State> {
  readonly timeS: number;
  readonly state: State;
}

/** In each list the best comes first. Leave out what the vocabulary never has. */
export interface Signals {
  readonly gyro: readonly VectorOffer[];
  readonly accel: readonly VectorOffer[];
  readonly mag: readonly VectorOffer[];
  readonly airspeed?: readonly Offer<Series>[];
  readonly gnss?: readonly VectorOffer[];
  readonly baro?: readonly Offer<Series>[];
  readonly references: readonly ReferenceOffer[];
  readonly magUnit: string | null;
  /** Where the motion is left out it is guessed from the sensors that there are. */
  vehicle?(): Partial<Vehicle>;
  /** When a VTOL is on its wings or in transition. */
  wingborne?(): readonly Change<boolean>[];
  /** The `device` that the autopilot flew on. Empty where the log does not say. */
  inUse?(sensor: RedundantSensor): readonly Change<number>[];
  /** Where the autopilot's heading came from. Null is its compass, or nothing. */
  headingSource?(): readonly Change<HeadingAiding['source'] | null>[];
  range?(): Series | null;
  landmarks?(): Landmarks | null;
  customScalars?(): readonly CustomScalar[];
  position?(): Position | null;
  current?(): Series | null;
  modes?(): readonly Change<string>[];
  arming?(): readonly Change<boolean>[];
  bootUtcMs?(): number | null;
  /** What to set so that the next log has more of a sensor, a sentence each. */
  readonly advice: Readonly<Partial<Record<SensorName, string>>>;
  /** One sentence for a log without a gyro: what is missing, and what to do. */
  readonly withoutGyro: string;
}

export type SignalTable = (reader: SignalReader) => Signals;
