import type { Segment } from '../../flight/flight.ts';
import type { VectorSeries } from '../../math/series.ts';
import { norm } from '../../math/vector.ts';
import type { EstimatorInput } from '../estimator.ts';
import type { ScalarChannel, ScalarKind } from '../scalars.ts';
import { startFromSensors } from '../start.ts';
import { Core } from './core/core.ts';
import { square } from './core/running.ts';
import { TURN, VELOCITY } from './core/states.ts';
import { Search } from './search/search.ts';
import { headingTurnRad } from './search/turns.ts';
import { Accelerometer } from './sensors/accelerometer.ts';
import { ALIGNED_RAD, Gnss } from './sensors/gnss.ts';
import { Gyroscope } from './sensors/gyroscope.ts';
import { Magnetometer } from './sensors/magnetometer.ts';
import { OtherScalar } from './sensors/other-scalar.ts';
import { Pitot } from './sensors/pitot.ts';
import { Rest } from './sensors/rest.ts';
import { Vehicle } from './sensors/vehicle.ts';
import type { Tape } from './smoothing/tape.ts';
import { tuningOf, type Tuning } from './tuning.ts';
import { UNKNOWN_RAD } from './uncertainty.ts';

const NO_SAMPLES: VectorSeries = {
  timeS: new Float64Array(0),
  axes: [new Float32Array(0), new Float32Array(0), new Float32Array(0)],
};
/** The σ of an angle that a second or so of samples gave. */
const ROUGH_RAD = 0.3;
/** An unknown rate has to be corrected sooner than a measured one. */
const LOST_GYRO_EPOCH_S = 0.02;
/** GNSS overrules the heading that the filter has once they are this far apart. */
const WRONG_HEADING_RAD = 0.6;

/**
 * The error-state filter. The gyro is integrated at every sample; all else happens once an epoch, a tenth of a
 * second or less. In it and its parts, `#` fields are inputs and scratch, and the others are the state that a fork copies.
 */
export class Filter {
  readonly core: Core;
  readonly gyroscope: Gyroscope;
  readonly rest: Rest;
  readonly accelerometer: Accelerometer;
  readonly magnetometer: Magnetometer;
  readonly gnss: Gnss;
  readonly vehicle: Vehicle;
  readonly pitot: Pitot | null;
  readonly others: OtherScalar[];
  readonly search: Search;
  hasBlamedGyro = false;
  segment = -1;
  segmentEnd = 0;

  readonly #input: EstimatorInput;
  readonly #tuning: Tuning;
  readonly #tape: Tape | null;

  constructor(input: EstimatorInput, tape: Tape | null = null) {
    const { sensors, scalars, field, motion } = input;
    const tuning = tuningOf(input);
    const core = new Core(sensors.gyro, tape);
    const has = (kind: ScalarKind): boolean => scalars.some((scalar) => scalar.kind === kind);
    const hasField = field !== null && norm(field) > 0 && has('mag');
    this.core = core;
    this.gyroscope = new Gyroscope(sensors.gyro, core, tuning);
    this.rest = new Rest(core, this.gyroscope);
    this.accelerometer = new Accelerometer((has('accel') && sensors.accel) || NO_SAMPLES, core, tuning);
    this.magnetometer = new Magnetometer(
      (hasField && sensors.mag) || NO_SAMPLES,
      hasField ? field : [1, 0, 0],
      core,
      tuning,
    );
    this.gnss = new Gnss(sensors.gnss ?? NO_SAMPLES, core, tuning);
    this.vehicle = new Vehicle(motion, core, tuning);
    this.pitot =
      has('pitot') && sensors.airspeed ? new Pitot(sensors.airspeed, core, this.vehicle, tuning.airspeedNoise) : null;
    this.others = scalars.filter(isOther).map((scalar) => new OtherScalar(scalar, core));
    this.search = new Search(core, tuning.invertedCost);
    this.#input = input;
    this.#tuning = tuning;
    this.#tape = tape;
  }

  get tuning(): Tuning {
    return this.#tuning;
  }

  /** Puts more samples on the trail: at least one, and no more than the epoch's or those before `endSample`. */
  integrate(endSample: number): void {
    const { trail, kalman } = this.core;
    if (trail.next === this.segmentEnd) return this.#beginSegment(this.#input.segments[++this.segment]);
    const epochS = this.gyroscope.hasLostAxis ? Math.min(LOST_GYRO_EPOCH_S, this.#tuning.epoch) : this.#tuning.epoch;
    trail.integrate(Math.min(endSample, this.segmentEnd), epochS, kalman.state);
    if (trail.next === this.segmentEnd) trail.isEpochOver = true;
  }

  /** Corrects the estimate by all that the other sensors said during the epoch that is over. */
  closeEpoch(): void {
    const { kalman, trail, evidence, runaway, transition } = this.core;
    evidence.nowS = trail.endS;

    // Predict.
    this.gyroscope.measure();
    this.accelerometer.measure();
    kalman.predict(transition);
    this.gyroscope.addNoise();
    this.accelerometer.addNoise();
    runaway.loosen(transition, this.core.gyroDoubt, this.core.durationS);

    // Correct.
    this.magnetometer.fuse();
    this.accelerometer.fuse();
    this.gnss.fuse();
    this.vehicle.fuse();
    this.pitot?.fuse();
    for (const scalar of this.others) scalar.fuse();
    this.rest.fuse();
    this.#commit();
    this.#tape?.recordEpoch(this);

    // Look beyond the nearest fit.
    this.#alignWithCourse();
    this.#searchAllAttitudes();
    trail.beginEpoch();
  }

  #beginSegment(segment: Segment): void {
    const { trail, alignment, evidence } = this.core;
    const given = this.segment === 0 ? this.#input.initialAttitude : null;
    this.segmentEnd = segment.endSample;
    trail.beginSegment(segment.firstSample);
    evidence.forget();
    alignment.set(given ?? startFromSensors(this.#input, segment).attitude);
    this.accelerometer.means.beginSegment(trail.endS);
    this.magnetometer.means.beginSegment(trail.endS);
    this.#restart();
    this.search.restart();
    this.#tape?.recordBreak(this, false);
  }

  /** Keeps the attitude as a rough guess, and forgets what was learnt under another. */
  #restart(): void {
    const { kalman } = this.core;
    for (let i = 0; i < 3; i++) kalman.restart(TURN + i, 0, square(i < 2 ? ROUGH_RAD : UNKNOWN_RAD));
    this.gyroscope.restart();
    this.accelerometer.restart();
    this.#restartAids();
  }

  #restartAids(): void {
    this.magnetometer.restart();
    this.gnss.restart();
    this.vehicle.restart();
    this.core.runaway.restart();
    this.pitot?.restart();
    for (const scalar of this.others) scalar.restart();
  }

  #commit(): void {
    const { kalman, alignment } = this.core;
    const x = kalman.state;
    kalman.commit();
    const north = x[TURN];
    const east = x[TURN + 1];
    const down = x[TURN + 2];
    const vn = x[VELOCITY];
    const ve = x[VELOCITY + 1];
    const vd = x[VELOCITY + 2];
    alignment.turn(north, east, down);
    x[VELOCITY] += east * vd - down * ve;
    x[VELOCITY + 1] += down * vn - north * vd;
    x[VELOCITY + 2] += north * ve - east * vn;
    x[TURN] = x[TURN + 1] = x[TURN + 2] = 0;
  }

  #alignWithCourse(): void {
    const { course } = this.gnss;
    const { ambiguity, recovery } = this.search;
    const errorRad = course.headingErrorRad;
    const wasKnown = this.core.kalman.headingVariance <= square(ALIGNED_RAD);
    const isWrong = course.isCompelling && Math.abs(errorRad) > WRONG_HEADING_RAD;
    if (Number.isNaN(errorRad) || (wasKnown && !isWrong)) return;
    // A heading that was known has been led astray by the compass or by the gyro; by the compass if it happens again.
    const isCompassToBlame =
      wasKnown && (this.magnetometer.isFollowed || this.hasBlamedGyro) && this.core.gyroDoubt < 0.5;
    const isFind = wasKnown ? isCompassToBlame && !this.gnss.isHeadingConfirmed : !ambiguity.hasEverSettled;
    this.#turnHeading(errorRad);
    if (isCompassToBlame) {
      this.core.compass.isOverruled = true;
      this.gyroscope.restart();
    } else if (wasKnown) this.gyroscope.suspect(true);
    this.hasBlamedGyro ||= wasKnown;
    this.core.evidence.forget();
    ambiguity.settle();
    recovery.restart();
    this.#tape?.recordBreak(this, isFind);
  }

  #searchAllAttitudes(): void {
    const { alignment, evidence } = this.core;
    // The search trusts the compass, which the course may be about to overrule.
    const jump = this.gnss.isDisputing ? null : this.search.find();
    if (!jump) return;
    // A gyro that had been followed with its fault, and now leads astray, has most likely recovered.
    const hasRecovered = this.gyroscope.hasLearntFault && this.core.gyroDoubt < 0.5;
    if (jump.cause === 'heading' && !hasRecovered)
      this.#turnHeading(headingTurnRad(jump.alignment, alignment.quaternion));
    else {
      alignment.set(jump.alignment);
      this.#restart();
    }
    if (jump.cause !== 'doubt') evidence.forget();
    if (jump.cause !== 'doubt' && !hasRecovered) this.gyroscope.suspect(jump.cause === 'heading');
    this.#tape?.recordBreak(this, jump.cause === 'doubt' && !this.search.ambiguity.hasEverSettled);
  }

  /** Keeps the tilt and all that it taught. */
  #turnHeading(angleRad: number): void {
    const { kalman, alignment } = this.core;
    alignment.turn(0, 0, angleRad);
    kalman.turnAboutVertical(angleRad);
    kalman.restart(TURN + 2, 0, square(ROUGH_RAD));
    this.#restartAids();
  }
}

/** Whether a scalar is one that no part of the filter has a model of its own for. */
export function isOther({ kind }: ScalarChannel): boolean {
  return kind !== 'accel' && kind !== 'mag' && kind !== 'pitot';
}
