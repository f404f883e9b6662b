/** When the aircraft was in the air. The autopilot's word is taken only where the motion bears it out. */
import type { Interval } from '../../../math/series.ts';
import { after, before, between, hasValues, type Column } from '../grid.ts';
import type { Measured } from './measured.ts';
import { findImpact, type Impact } from './impact.ts';

/** Less change of height than this is a run-up on the ground. */
const LEAST_CLIMB_M = 0.5;
/** Above this, a change in the ground's level or the barometer's drift no longer explains a height. */
const CLEAR_OF_GROUND_M = 5;

/** One flight, from lift-off to the touchdown, the impact or the end of the log. */
export interface Sortie extends Interval {
  readonly startsInAir: boolean;
  readonly ending: 'landed' | 'crashed' | 'ends-in-air';
  readonly impact: Impact | null;
}

export function findSorties(measured: Measured): Sortie[] {
  const { record, grid, kinematics } = measured;
  const { motion } = record.vehicle;
  if (motion === 'ground' || motion === 'water' || motion === 'handheld') return [];
  const claimed = claimedFlying(measured);
  const sorties: Sortie[] = [];
  let reachedS = -Infinity;
  for (const claim of grid.spells((row) => claimed[row] > 0, { leastS: 1 })) {
    if (claim.startS <= reachedS) continue;
    const hover = hoverCollective(measured, claim);
    let row = grid.rowAt(claim.endS);
    while (row < grid.length - 1 && (claimed[row] || !isDown(measured, grid.timeAt(row), hover))) row++;
    const spell = between(claim.startS, (reachedS = grid.timeAt(row)));

    const impact = findImpact(measured, spell, hover);
    const isIdle = grid.max(kinematics.collective, spell) < 0.05 && motion === 'multirotor';
    if (isIdle || !(hasClimbed(measured, spell) || (impact?.overturned && record.armed.length > 0))) continue;
    const startsInAir = spell.startS < grid.span.startS + 0.5 && isUnderWay(measured, spell.startS, hover);
    const endsDown =
      row < grid.length - 1 || !claimed[row] ? isDown(measured, spell.endS, hover) : endsAtRest(measured, hover);
    const ending = impact ? 'crashed' : endsDown ? 'landed' : 'ends-in-air';
    const endS = impact?.timeS ?? (endsDown ? touchdownS(measured, spell, hover) : spell.endS);
    const startS = startsInAir ? spell.startS : liftOffS(measured, between(spell.startS, endS));
    sorties.push({ startS, endS, startsInAir, ending, impact });
  }
  return sorties;
}

/** Whether the log holds what the autopilot took itself to be doing, or only the sensors. */
function hasAutopilotState({ record, kinematics }: Measured): boolean {
  return record.armed.length > 0 || record.autopilot.landed !== null || hasValues(kinematics.collective);
}

function hasClimbed(measured: Measured, spell: Interval): boolean {
  const { record, grid, kinematics } = measured;
  const [climbM, baroClimbM] = [kinematics.heightM, kinematics.baroM].map((heightM) => grid.range(heightM, spell));
  if (Number.isNaN(climbM)) return record.autopilot.landed !== null;
  // On a bench, a failed estimate or a wandering GNSS height can move far while the barometer does not.
  if (baroClimbM < 2 && climbM > 2 * baroClimbM + 1) return false;
  // The less the autopilot says, the more height it takes: downwash moves a barometer by a metre, and weather by more.
  if (record.autopilot.landed?.values.includes(0)) return climbM > LEAST_CLIMB_M;
  return climbM > (hasAutopilotState(measured) ? 3 * LEAST_CLIMB_M : CLEAR_OF_GROUND_M);
}

/** 1 while armed and not landed, as far as the log tells either. */
function claimedFlying({ record: { armed, autopilot }, grid }: Measured): Column {
  const isArmed = grid.mask(armed.length > 0 ? armed : [grid.span]);
  const landed = grid.hold(autopilot.landed);
  return grid.column((row) => Number(isArmed[row] > 0 && landed[row] !== 1));
}

/** The usual collective on rotors in the upper part of the flight. */
function hoverCollective({ grid, kinematics: { collective, heightM, wingborne } }: Measured, spell: Interval): number {
  const lowM = grid.min(heightM, spell) + grid.range(heightM, spell) / 4;
  return grid.median(
    grid.column((row) => (wingborne[row] || heightM[row] < lowM ? NaN : collective[row])),
    spell,
  );
}

/** An autopilot can disarm or detect a landing in the air, and the flight then goes on. */
function isDown({ grid, kinematics }: Measured, timeS: number, hover: number): boolean {
  const { heightM, sinkMS, loadG, groundSpeedMS, collective, unsteadinessDegS } = kinematics;
  const next = after(timeS, 1);
  if (grid.min(loadG, next) < 0.5) return false;
  const isHigh = grid.median(heightM, next) > CLEAR_OF_GROUND_M;
  if (isHigh && (grid.mean(collective, next) > 0.5 * hover || grid.median(groundSpeedMS, next) > 3)) return false;
  const isStill =
    grid.max(unsteadinessDegS, next) < 1 && !(grid.median(groundSpeedMS, next) > 1 || grid.range(loadG, next) > 0.1);
  return (isStill && !isHigh) || !(grid.max(sinkMS, next) > 1.5);
}

function isUnderWay({ grid, kinematics }: Measured, timeS: number, hover: number): boolean {
  const first = after(timeS, 0.5);
  return grid.min(kinematics.collective, first) > 0.7 * hover || grid.median(kinematics.groundSpeedMS, first) > 3;
}

/** For a log that ends before the autopilot says that it has landed. */
function endsAtRest({ grid, kinematics }: Measured, hover: number): boolean {
  const { heightM, sinkMS, groundSpeedMS, collective, unsteadinessDegS, wingborne } = kinematics;
  const last = before(grid.span.endS, 0.7);
  const rollOut = before(grid.span.endS, 3);
  if (wingborne[grid.length - 1] && Math.abs(grid.median(heightM, last)) < 2 && grid.range(heightM, rollOut) < 0.5)
    return true;
  if (Math.abs(grid.median(sinkMS, last)) > 1 || grid.median(groundSpeedMS, last) > 3) return false;
  const isOnRotors = hasValues(grid.slice(collective, last)) && !wingborne[grid.length - 1];
  if (isOnRotors) return grid.min(collective, last) < 0.6 * hover;
  return grid.median(unsteadinessDegS, last) < 1 || !(grid.median(heightM, last) > CLEAR_OF_GROUND_M);
}

/** The start of the climb that first took it clear of the ground. */
function liftOffS({ grid, kinematics: { heightM, sinkMS } }: Measured, spell: Interval): number {
  const groundM = grid.slice(heightM, spell).find(Number.isFinite) ?? NaN;
  const clearM = groundM + Math.min(2, (grid.max(heightM, spell) - groundM) / 2);
  const clearS = grid.spells((row) => heightM[row] > clearM, { within: spell, leastS: 0.5 }).at(0)?.startS;
  if (clearS === undefined) return spell.startS;
  const isRising = (row: number): boolean => sinkMS[row] < -0.15 || heightM[row] > (groundM + clearM) / 2;
  return grid.onset(clearS, isRising, clearS - spell.startS);
}

/** The end of the last descent. Rotors keep their thrust for a moment after it, and no longer. */
function touchdownS(
  { grid, kinematics: { sinkMS, collective, wingborne } }: Measured,
  spell: Interval,
  hover: number,
): number {
  const lastS = (holds: (row: number) => boolean): number =>
    grid.spells(holds, { within: spell, leastS: 0.5 }).at(-1)?.endS ?? NaN;
  const thrustS = wingborne[grid.rowAt(spell.endS)] ? NaN : lastS((row) => collective[row] > 0.7 * hover);
  const descentS = lastS((row) => sinkMS[row] > 0.25 && !(grid.timeAt(row) > thrustS + 1));
  return (descentS < thrustS - 3 ? thrustS : descentS) || thrustS || spell.endS;
}
