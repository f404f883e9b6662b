/** What the autopilot was doing, in SI units and under one vocabulary. What a log lacks is null or empty. */
import type { Interval, Series, VectorSeries } from '../../math/series.ts';

/** What a controller asked for and what it believed it got, each at its own times. */
export interface Tracking<Signal> {
  readonly commanded: Signal | null;
  readonly achieved: Signal | null;
}

/** Where a lifting rotor sits, seen from above in the hover. */
export interface RotorPlace {
  /** From the centre of the frame, with the longest arm as 1. */
  readonly forward: number;
  readonly right: number;
  /** 1 if more thrust yaws the aircraft right (a counter-clockwise rotor), -1 if left, 0 if neither or not known. */
  readonly yaw: number;
  /** As "rear right". */
  readonly name: string;
}

/** The values are a share of the output's range: 0 to 1 for a motor, -1 to 1 for a servo. */
export interface Output extends Series {
  /** As "Motor 4" or "Elevator". */
  readonly label: string;
  /** The least and the most that the autopilot gives it in flight, on the same scale. */
  readonly limits: readonly [number, number];
}

export interface Motor extends Output {
  /** From 1, as the autopilot's manual numbers it. */
  readonly number: number;
  /** A `lift` rotor also turns the aircraft by its thrust; any other motor is `forward`. */
  readonly role: 'lift' | 'forward';
  /** Null where the log does not give the frame's geometry. */
  readonly place: RotorPlace | null;
}

/** What a speed controller reported. */
export interface Esc {
  /** The number of the motor that it drives. */
  readonly motor: number;
  readonly speedRadS: Series | null;
  readonly currentA: Series | null;
  readonly voltageV: Series | null;
  readonly temperatureC: Series | null;
}

/** -1 to 1, positive for right roll, nose up and right yaw. The throttle is 0 to 1. */
export type Sticks = Readonly<Record<'roll' | 'pitch' | 'yaw' | 'throttle', Series | null>>;

export interface Battery {
  readonly voltageV: Series | null;
  readonly currentA: Series | null;
  /** The share of its charge that is left, by the autopilot's count. */
  readonly remaining: Series | null;
  /** The voltage that the autopilot was told is low. */
  readonly lowVoltageV: number | null;
}

export interface Vibration {
  /** The autopilot's own measure, in m/s². The two families measure it differently, so each has its own limit. */
  readonly level: Series | null;
  /** The level above which the autopilot's manual expects trouble. */
  readonly limit: number;
  /** How many accelerometer samples have clipped so far. */
  readonly clipped: Series | null;
}

/** The innovation of one kind of measurement over its gate: above 1 the estimator rejects it. */
export interface TestRatio extends Series {
  readonly measurement: 'velocity' | 'position' | 'height' | 'heading' | 'airspeed';
}

/** When the estimator fused one source. */
export interface AidingSource {
  /** As "GNSS", "compass" or "vision heading". */
  readonly name: string;
  readonly fused: readonly Interval[];
}

export interface AutopilotEvent {
  readonly timeS: number;
  /** `kill` cuts the motors on command; `crash` and `fault` are the autopilot's own detectors. */
  readonly kind: 'failsafe' | 'kill' | 'parachute' | 'crash' | 'fault' | 'reset' | 'lane-switch';
  /** As "Radio failsafe". */
  readonly text: string;
}

export interface Autopilot {
  /** Roll, pitch and yaw in rad, in the frame that the controller worked in. An axis without a command is NaN. */
  readonly attitude: Tracking<VectorSeries>;
  /** About the same frame's axes, in rad/s. */
  readonly rates: Tracking<VectorSeries>;
  /** Above the estimator's origin or home, in m. */
  readonly height: Tracking<Series>;
  /** Upward, in m/s. */
  readonly climbRate: Tracking<Series>;
  /** The collective thrust that was asked for, 0 to 1. */
  readonly throttle: Series | null;
  readonly motors: readonly Motor[];
  readonly servos: readonly Output[];
  readonly escs: readonly Esc[];
  readonly sticks: Sticks;
  readonly battery: Battery;
  readonly vibration: Vibration;
  /** 1 while the autopilot took the aircraft to be on the ground, else 0. Each value holds until the next. */
  readonly landed: Series | null;
  /** The least airspeed at which it was set to fly on its wings, in m/s. */
  readonly leastAirspeedMS: number | null;
  /** Of the estimator that was in use at each time. */
  readonly testRatios: readonly TestRatio[];
  readonly aidingSources: readonly AidingSource[];
  /** Failsafes, the estimator's resets and lane switches, and the like, in order of time. */
  readonly events: readonly AutopilotEvent[];
}
