import type { Quaternion } from '../math/quaternion.ts';
import { Random } from '../math/random.ts';
import { add, RADIANS_PER_DEGREE } from '../math/vector.ts';
import { Airframe, type Controls } from './flying/airframe.ts';
import { Crash, hitsGround } from './flying/crash.ts';
import { fixedWingPilot } from './flying/fixed-wing.ts';
import { FRAMES, type Rotor } from './flying/frames.ts';
import { Hardware } from './flying/hardware.ts';
import { Motors } from './flying/motors.ts';
import { multirotorPilot } from './flying/multirotor.ts';
import { OnboardEstimate } from './flying/onboard-estimate.ts';
import { parkedAttitude, START_YAW_RAD, type Phase, type Pilot } from './flying/pilot.ts';
import { Turbulence } from './flying/turbulence.ts';
import { ACCEL_ERRORS, GYRO_ERRORS, InertialSensor, Rotors } from './imu.ts';
import { Instruments, type GnssFix } from './instruments.ts';
import { checkOptions, type SimulatedVehicle, type SimulationOptions } from './options.ts';

/** How often each signal is logged, where the gyro's rate allows. */
const RATES_HZ = {
  imu: Infinity,
  truth: 50,
  attitude: 25,
  mag: 25,
  control: 10,
  baro: 10,
  range: 10,
  airspeed: 10,
  landmarks: 5,
  sun: 5,
  gnss: 5,
  battery: 5,
  status: 2,
} as const;
export type Signal = keyof typeof RATES_HZ;

export const GNSS_DELAY_S = 0.12;

const PILOTS = { multirotor: multirotorPilot, 'fixed-wing': fixedWingPilot } as const;
const LONGEST_STEP_S = 0.005;
const CONTROL_STEP_S = 0.02;
const TOUCHDOWN_M = 0.2;

/** One flight, a gyro sample at a time, in constant memory. The log's clock starts at zero. */
export class Simulation {
  readonly options: SimulationOptions;
  readonly vehicle: SimulatedVehicle;
  readonly sampleCount: number;
  readonly airframe = new Airframe(parkedAttitude(START_YAW_RAD));
  readonly hardware: Hardware;
  readonly estimate: OnboardEstimate;
  /** Empty and null for a fixed wing. */
  readonly frame: readonly Rotor[];
  readonly motors: Motors | null;
  readonly gyro: InertialSensor;
  readonly accel: InertialSensor;
  readonly instruments: Instruments;
  /** The receiver's latest word, which is `GNSS_DELAY_S` old by the time it is logged. */
  gnss: GnssFix;
  /** How many samples have been taken. */
  sample = 0;
  controls: Controls;
  /** Null until the aircraft hits the ground. */
  crash: Crash | null = null;
  private readonly pilot: Pilot;
  private readonly rotors = new Rotors();
  private readonly gusts: Turbulence;
  private readonly buffeting: Turbulence;
  private readonly gnssEvery: number;
  private readonly gnssLead: number;
  private phaseIndex = 0;
  private controlSteps = 0;

  constructor(options: SimulationOptions) {
    checkOptions(options);
    const { durationS, rateHz, seed, gyroWarmUpDegS = 0 } = options;
    this.options = options;
    this.vehicle = options.vehicle ?? 'multirotor';
    this.sampleCount = Math.round(durationS * rateHz);
    this.hardware = new Hardware(options.failure, durationS);
    this.estimate = new OnboardEstimate(this.airframe, this.hardware);
    this.frame = this.vehicle === 'multirotor' ? FRAMES[options.frame ?? 'quad'] : [];
    this.motors = this.frame.length ? new Motors(this.frame, this.hardware) : null;
    this.pilot = PILOTS[this.vehicle](options, new Random(seed, 'route'));
    this.gyro = new InertialSensor(
      { ...GYRO_ERRORS, biasDrift: (gyroWarmUpDegS * RADIANS_PER_DEGREE) / durationS },
      seed,
      'gyro',
    );
    this.accel = new InertialSensor(ACCEL_ERRORS, seed, 'accel');
    this.instruments = new Instruments(this.airframe, this.hardware, seed);
    this.gusts = new Turbulence(new Random(seed, 'gusts'), [0.35, 0.35, 0.1], 2);
    this.buffeting = new Turbulence(new Random(seed, 'buffeting'), [0.04, 0.04, 0.015], 0.12);
    this.gnss = this.instruments.gnssFix();
    this.gnssEvery = this.samplesBetween('gnss');
    this.gnssLead = Math.round(GNSS_DELAY_S * rateHz);
    this.controls = this.steer();
  }

  get timeS(): number {
    return this.sample / this.options.rateHz;
  }

  get timeUs(): number {
    return Math.round(1e6 * this.timeS);
  }

  get phase(): Phase {
    return this.crash?.phaseAt(this.timeS) ?? this.pilot.phases[this.phaseIndex];
  }

  /** As the autopilot logs it. */
  get attitude(): Quaternion {
    return this.instruments.autopilotAttitude(this.timeS, this.estimate.attitude);
  }

  /** As the autopilot's land detector has it: it takes no wreck for a landing until the motors are off. */
  get landed(): boolean {
    return this.crash ? !this.phase.armed : !this.controls.target;
  }

  samplesBetween(signal: Signal): number {
    return Math.max(1, Math.round(this.options.rateHz / RATES_HZ[signal]));
  }

  /** Flies on to the next gyro sample. */
  advance(): void {
    const { airframe, gyro, accel, rotors, hardware } = this;
    const intervalS = 1 / this.options.rateHz;
    const steps = Math.ceil(intervalS / LONGEST_STEP_S);
    for (let step = 0; step < steps; step++) {
      const timeS = (this.sample + step / steps) * intervalS;
      hardware.timeS = timeS;
      if (timeS + 1e-9 >= this.controlSteps * CONTROL_STEP_S) this.controls = this.steer();
      this.motors?.drive(airframe, this.controls, intervalS / steps);
      airframe.step(this.controls, intervalS / steps);
      this.estimate.update(intervalS / steps);
      gyro.integrate(airframe.rateRadS);
      accel.integrate(airframe.forceMS2);
    }
    if ((this.sample + this.gnssLead) % this.gnssEvery === this.gnssEvery - 1) this.gnss = this.instruments.gnssFix();
    this.sample++;
    rotors.spin(intervalS, airframe.throttle);
    gyro.sample(intervalS, airframe.throttle, rotors);
    if (hardware.failed) for (let i = 0; i < 3; i++) gyro.reading[i] = hardware.gyroRadS(i, gyro.reading[i]);
    accel.sample(intervalS, airframe.throttle, rotors);
  }

  private steer(): Controls {
    const timeS = this.controlSteps++ * CONTROL_STEP_S;
    const { airframe } = this;
    while (this.isDue(this.pilot.phases.at(this.phaseIndex + 1), timeS)) this.phaseIndex++;
    const [windNorthMS, windEastMS] = this.options.windMS ?? [0, 0];
    airframe.windMS = add([windNorthMS, windEastMS, 0], this.gusts.next(CONTROL_STEP_S));
    if (this.hardware.failed && !this.crash && !this.phase.grounded && hitsGround(airframe, this.phase)) {
      this.crash = new Crash(timeS, this.phase);
    }
    const controls =
      this.crash?.controls(airframe, timeS) ??
      this.pilot.steer(airframe, timeS, this.phaseIndex, this.estimate.attitude);
    airframe.buffetRadS = controls.target ? this.buffeting.next(CONTROL_STEP_S) : [0, 0, 0];
    return controls;
  }

  /** An aircraft that a failure has made late is not landed until it is down. */
  private isDue(next: Phase | undefined, timeS: number): boolean {
    if (!next || next.startS > timeS) return false;
    return !(this.hardware.failed && next.grounded && this.airframe.positionM[2] < -TOUCHDOWN_M);
  }
}
