/** Whether a flight ended in a crash: a contact that was violent, and after which the aircraft stayed down. */
import { thrustAxisOf } from '../../../flight/axes.ts';
import { lengthOf, totalS, type Interval } from '../../../math/series.ts';
import { dot, unit } from '../../../math/vector.ts';
import { after, before, between, contains } from '../grid.ts';
import type { Measured } from './measured.ts';

const BLOW_G = 3;
/** The sink rate past which a landing is a crash: on rotors, and on wings. A free fall of 0.6 m and of 1 m. */
const CRASH_SINK_MS = [3.5, 4.5];
const CRASH_SPEED_MS = 5;
/** The cosine of the tilt past which it is overturned: 60°. */
const UPRIGHT = 0.5;

export interface Impact {
  readonly timeS: number;
  /** Just before it. NaN where the log does not say. */
  readonly sinkMS: number;
  readonly groundSpeedMS: number;
  /** NaN where no blow was logged. */
  readonly peakG: number;
  readonly overturned: boolean;
  /** False where the log ends in the last second of a fall. */
  readonly isLogged: boolean;
}

/** Peaks of specific force that rise faster than a pull-out's, and stand out from the shaking of the seconds before. */
export function findBlows({ grid, kinematics: { peakLoadG } }: Measured, within: Interval): Interval[] {
  const isBlow = (row: number): boolean =>
    peakLoadG[row] > BLOW_G &&
    peakLoadG[row] > 2 * grid.min(peakLoadG, before(grid.timeAt(row), 0.3)) &&
    peakLoadG[row] > 2 * grid.quantile(peakLoadG, before(grid.timeAt(row) - 0.1, 3), 0.9);
  return grid.spells(isBlow, { within, bridgeS: 0.3 });
}

export function findImpact(measured: Measured, flight: Interval, hoverCollective: number): Impact | null {
  const { grid, kinematics } = measured;
  const blows = findBlows(measured, flight).map(({ startS }) => startS);
  // A slow log can miss the blow, which leaves the end of the fall or the overturn to mark it.
  const others = [...suddenStops(measured, flight), ...overturns(measured, flight)].filter(
    (timeS) => !blows.some((blowS) => Math.abs(blowS - timeS) < 1.5),
  );
  const timeS = [...blows, ...others]
    .sort((a, b) => a - b)
    .find(
      (atS) =>
        isViolent(measured, atS, flight) &&
        (staysDown(measured, between(atS, flight.endS), hoverCollective) || isSevere(measured, atS)),
    );
  const atS = timeS ?? (endsJustAboveGround(measured, flight) ? flight.endS : null);
  if (atS === null) return null;
  return {
    timeS: atS,
    sinkMS: grid.max(kinematics.sinkMS, before(atS, 1)),
    groundSpeedMS: grid.median(kinematics.groundSpeedMS, before(atS, 0.6)),
    peakG: blows.includes(atS) ? grid.max(kinematics.peakLoadG, after(atS, 0.5)) : NaN,
    overturned: timeS !== undefined && liesOverturned(measured, flight),
    isLogged: timeS !== undefined,
  };
}

function suddenStops({ grid, kinematics: { sinkMS, wingborne } }: Measured, within: Interval): number[] {
  return grid
    .spells((row) => sinkMS[row] > CRASH_SINK_MS[wingborne[row]], { within, leastS: 0.3 })
    .map(({ endS }) => endS)
    .filter((endS) => grid.min(sinkMS, after(endS, 0.7)) < 1);
}

function overturns(measured: Measured, flight: Interval): number[] {
  const { grid, tracking } = measured;
  if (!liesOverturned(measured, flight)) return [];

  const last = grid.spells((row) => tracking.down[2][row] < UPRIGHT, { within: flight, bridgeS: 1 }).at(-1);
  return [last?.startS ?? flight.endS];
}

/** At rest the accelerometer shows which way is up, whatever the estimator believes. A tailsitter may lie or stand. */
function liesOverturned({ record, grid, kinematics, tracking }: Measured, { endS }: Interval): boolean {
  const end = before(endS, 0.5);
  if (record.vehicle.motion === 'tailsitter') return false;
  if (!record.sensors.accel)
    return grid.max(tracking.down[2], end) < UPRIGHT && Math.abs(grid.median(kinematics.sinkMS, end)) < 1;
  const [x, y, z] = kinematics.forceMS2.map((axis) => grid.median(axis, end));
  const isAtRest =
    Math.abs(grid.median(kinematics.loadG, end) - 1) < 0.2 && grid.median(kinematics.unsteadinessDegS, end) < 30;
  return isAtRest && dot(unit([x, y, z]), thrustAxisOf(record.vehicle)) < UPRIGHT;
}

function isViolent(measured: Measured, timeS: number, flight: Interval): boolean {
  const { record, grid, kinematics, tracking } = measured;
  const { sinkMS, groundSpeedMS, loadG, wingborne } = kinematics;
  const regime = wingborne[grid.rowAt(timeS)];
  const speedMS = grid.median(groundSpeedMS, before(timeS, 0.6));
  const isStopped = speedMS > CRASH_SPEED_MS * (1 + regime) && grid.min(groundSpeedMS, after(timeS, 1.5)) < speedMS / 4;
  const soon = after(timeS, 5);
  return (
    grid.max(sinkMS, before(timeS, 0.7)) > CRASH_SINK_MS[regime] ||
    (isStopped && !regime) ||
    (isStopped && grid.max(kinematics.peakLoadG, after(timeS, 0.5)) > 4 * BLOW_G) ||
    (!regime && grid.max(loadG, between(timeS - 0.65, timeS - 0.2)) < 0.4) ||
    grid.min(tracking.errorDeg, between(timeS - 0.3, timeS - 0.1)) > 30 ||
    (liesOverturned(measured, flight) && grid.min(tracking.down[2], after(timeS, 3)) < UPRIGHT) ||
    record.autopilot.events.some((event) => event.kind === 'crash' && contains(soon, event.timeS))
  );
}

/** A fast fall that a hard blow stopped near the ground is a crash, even if the aircraft bounced back into the air. */
function isSevere({ grid, kinematics: { sinkMS, peakLoadG, heightM } }: Measured, timeS: number): boolean {
  return (
    grid.max(sinkMS, before(timeS, 0.7)) > CRASH_SPEED_MS &&
    grid.min(sinkMS, after(timeS, 0.7)) < 1 &&
    grid.max(peakLoadG, after(timeS, 0.3)) > 3 * BLOW_G &&
    Math.abs(heightM[grid.rowAt(timeS + 0.3)]) < 5
  );
}

/** It neither fell further, nor climbed away, nor hovered on under control. */
function staysDown(measured: Measured, rest: Interval, hoverCollective: number): boolean {
  const { grid, kinematics, tracking } = measured;
  const { heightM, groundSpeedMS, collective, unsteadinessDegS, loadG, peakLoadG } = kinematics;
  if (lengthOf(rest) < 2 && rest.endS > grid.span.endS - 0.5) {
    // With nothing logged after it, a blow high up may as well be a hard pull-out.
    return !(heightM[grid.rowAt(rest.startS)] > 10) || grid.max(peakLoadG, rest) > 4 * BLOW_G;
  }
  const soon = after(rest.startS + 1.5, 1.5);
  if (grid.min(groundSpeedMS, soon) > CRASH_SPEED_MS && grid.min(heightM, soon) > 10) return false;
  const later = between(Math.min(rest.startS + 0.5, rest.endS), rest.endS);
  const hovers = (row: number): boolean =>
    collective[row] > 0.7 * hoverCollective && tracking.errorDeg[row] < 10 && unsteadinessDegS[row] > 1;
  const movedM = grid.quantile(heightM, later, 0.98) - grid.quantile(heightM, later, 0.02);
  // An impact can throw the estimated height far off, so an IMU that lies still overrules it.

  const liesStill =
    (grid.median(unsteadinessDegS, soon) < 5 || grid.max(collective, soon) < 0.2 * hoverCollective) &&
    Math.abs(grid.median(loadG, soon) - 1) < 0.15 &&
    !(grid.median(groundSpeedMS, soon) > 3);
  const isDown = !(movedM > 6) || liesStill;
  return isDown && totalS(grid.spells(hovers, { within: later, leastS: 2 })) < 5;
}

/** An impact often cuts the power before the last second is written. */
function endsJustAboveGround({ grid, kinematics, tracking }: Measured, { endS }: Interval): boolean {
  const { sinkMS, heightM, wingborne } = kinematics;
  const last = before(endS, 0.5);
  const rateMS = grid.median(sinkMS, last);
  const couldPullOut = wingborne[grid.rowAt(endS)] > 0 && !(grid.median(tracking.errorDeg, last) > 30);
  return endS > grid.span.endS - 0.5 && !couldPullOut && rateMS > 5 && Math.abs(grid.min(heightM, last)) < rateMS;
}
