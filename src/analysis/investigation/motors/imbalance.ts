/**
 * When one arm of a multirotor had to be held up. The controller makes up a missing torque, so against the flight's own
 * past `Δτ = Σ (Δuᵢ − Δū) rᵢ` points along the arm `r` of the motor that lost thrust, and is as large as its wasted output.
 */
import type { Motor } from '../../../flight/autopilot/autopilot.ts';
import { lengthOf, type Interval } from '../../../math/series.ts';
import { clusters, hull, largest } from '../../diagnosis/intervals.ts';
import { between, contains, type Column } from '../grid.ts';
import type { History } from '../history/history.ts';

/** The least wasted output that counts, as a share of the usual output, and in its usual scatters. */
const [LEAST_SHARE, LEAST_SCATTERS] = [0.1, 4];
/** With no past, a centre of mass that is off the middle looks the same, so only a gross share counts. */
const GROSS_SHARE = 0.6;
/** The tangent of how far the missing torque may point from the arm. */
const CONE = 0.7;
/** Gusts and manoeuvres waste less than this: the share of the usual output, times its duration in s. */
const LEAST_DOSE_S = 1.5;
const LASTING_S = 4;

export interface Rotor {
  readonly motor: Motor;
  /** While the rotors carry the aircraft, else NaN. */
  readonly output: Column;
  /** Above the mean of all, less what was usual for it. */
  readonly excess: Column;
  /** The most that it can be given. */
  readonly ceiling: number;
}

export interface Imbalance extends Interval {
  readonly rotor: Rotor;
  /** The loss of control that it led to. */
  readonly loss: Interval | undefined;
  /** Its first moments, before a tumble can confuse the outputs. */
  readonly early: Interval;
  readonly isAtLimit: boolean;
}

export interface Frame {
  readonly rotors: readonly Rotor[];
  /** The usual mean output. */
  readonly level: Column;
}

export function frameOf({ grid, airborne, kinematics, record }: History, motors: readonly Motor[]): Frame {
  const { wingborne, collective } = kinematics;
  const isTailsitter = record.vehicle.motion === 'tailsitter';
  const isLifting = (row: number): boolean =>
    airborne[row] > 0 && (!wingborne[row] || (!isTailsitter && collective[row] > 0.3));
  const outputs = motors.map((motor) =>
    grid.smooth(
      grid.resample(motor).map((value, row) => (isLifting(row) ? value : NaN)),
      0.2,
    ),
  );
  const mean = grid.column((row) => outputs.reduce((sum, output) => sum + output[row], 0) / outputs.length);
  // Older firmware stops a little short of the limit that its parameters give.
  const highest = Math.max(...outputs.map((output) => grid.max(output, grid.span)));
  const rotors = motors.map((motor, i): Rotor => {
    const offset = outputs[i].map((value, row) => value - mean[row]);
    const excess = grid.usualBefore(offset).map((usual, row) => offset[row] - (usual || 0));
    return {
      motor,
      output: outputs[i],
      excess,
      ceiling: highest > 0.9 * motor.limits[1] ? Math.min(highest, motor.limits[1]) : motor.limits[1],
    };
  });
  return { rotors, level: grid.usualBefore(mean).map((usual, row) => usual || mean[row]) };
}

/** The first that was grave, or else the first. */
export function findImbalance(history: History, frame: Frame): Imbalance | undefined {
  const found = frame.rotors.flatMap((rotor) => imbalancesOf(history, frame, rotor));
  if (found.length === 0) return undefined;
  const grave = found.filter(({ loss, isAtLimit }) => loss ?? isAtLimit);
  const first = largest(grave.length > 0 ? grave : found, ({ startS }) => -startS);
  // Neighbours and a coaxial partner share the arm's torque, but the mixer drives the failed one hardest.
  const rivals = found.filter(({ startS, endS }) => startS <= first.early.endS && endS >= first.startS);
  return largest(rivals, ({ rotor }) => history.grid.mean(rotor.excess, first.early));
}

function imbalancesOf(history: History, { rotors, level }: Frame, rotor: Rotor): Imbalance[] {
  const { grid, losses, sorties, kinematics } = history;
  const [along, across] = missingTorque(history, rotors, rotor);
  const threshold = grid
    .usualBefore(along.map(Math.abs))
    .map((scatter, row) =>
      Math.min(Math.max(LEAST_SHARE * level[row], LEAST_SCATTERS * scatter) || Infinity, GROSS_SHARE * level[row]),
    );
  const isLoaded = (row: number): boolean =>
    along[row] > threshold[row] && Math.abs(across[row]) < CONE * along[row] && rotor.excess[row] > 0;
  const spells = grid.spells(isLoaded, { leastS: 0.25, bridgeS: 0.2 });

  // A manoeuvre or a spin turns the torque away for a moment, and does not end a lasting imbalance.
  const lasting = clusters(
    spells.filter((spell) => lengthOf(spell) > 1),
    1.5,
  ).map(hull);
  return [...lasting, ...spells.filter((spell) => !lasting.some((one) => contains(one, spell.startS)))].flatMap(
    (spell): Imbalance[] => {
      const loss = losses.find(({ startS }) => startS > spell.startS - 0.5 && startS < spell.endS + 1);
      const early = between(
        spell.startS,
        Math.min(spell.endS, spell.startS + LASTING_S, Math.max(loss?.startS ?? Infinity, spell.startS) + 1),
      );
      const isAtLimit = grid.quantile(rotor.output, spell, 0.8) > rotor.ceiling - 0.05;
      const share = grid.median(along, spell) / grid.median(level, spell);
      const isUpset = loss && (isAtLimit || share > 1) && !(fallTowards(history, rotor, loss) < 0.7);
      const isFinal = sorties.some(({ endS, ending }) => ending !== 'landed' && Math.abs(endS - spell.endS) < 1);
      const isLasting =
        lengthOf(spell) >= (isAtLimit && (isFinal || loss) ? LASTING_S / 2 : LASTING_S) &&
        share * lengthOf(spell) > LEAST_DOSE_S &&
        grid.median(kinematics.wingborne, spell) === 0 &&
        ((isAtLimit && share > GROSS_SHARE / 2) || lacksYaw(history, rotors, rotor, along, spell));
      if (!isUpset && !isLasting) return [];
      const startS = grid.onset(spell.startS, (row) => along[row] > threshold[row] / 2, loss ? 2 : 10);
      return [{ startS, endS: Math.max(spell.endS, loss?.endS ?? -Infinity), rotor, loss, early, isAtLimit }];
    },
  );
}

/** The part of the missing torque along the rotor's arm, as an output of that rotor, and the part across it. */
function missingTorque(
  { grid }: History,
  rotors: readonly Rotor[],
  { motor: { place }, excess }: Rotor,
): [Column, Column] {
  if (!place) return [excess, new Float32Array(grid.length)];
  const squared = place.forward ** 2 + place.right ** 2;
  const project = (forward: number, right: number): Column => {
    const torque = new Float32Array(grid.length);
    for (const other of rotors) {
      const weight = ((other.motor.place?.forward ?? 0) * forward + (other.motor.place?.right ?? 0) * right) / squared;
      for (let row = 0; row < torque.length; row++) torque[row] += weight * other.excess[row];
    }
    return torque;
  };
  return [project(place.forward, place.right), project(-place.right, place.forward)];
}

/** The cosine between the arm and the side that first hung low, before a spin turned it away. NaN where not known. */
export function fallTowards({ grid, tracking }: History, { motor: { place } }: Rotor, loss: Interval): number {
  if (!place) return NaN;
  const tippedS = grid.spells((row) => tracking.errorDeg[row] > 20, { within: loss }).at(0)?.startS ?? loss.endS;
  const interval = between(loss.startS, tippedS);
  const [forward, right] = [0, 1].map(
    (axis) => grid.mean(tracking.down[axis], interval) - grid.mean(tracking.commandedDown[axis], interval),
  );
  return (
    (forward * place.forward + right * place.right) /
    Math.hypot(forward, right) /
    Math.hypot(place.forward, place.right)
  );
}

/** A weak rotor also gives less of its drag torque. Wind or a shifted load leans on an arm without that. */
function lacksYaw(
  { grid }: History,
  rotors: readonly Rotor[],
  { motor: { place } }: Rotor,
  along: Column,
  spell: Interval,
): boolean {
  if (!place) return false;
  const yaw = rotors.reduce((sum, { motor, excess }) => sum + (motor.place?.yaw ?? 0) * grid.median(excess, spell), 0);
  return place.yaw === 0 || yaw * place.yaw > 0.4 * grid.median(along, spell);
}
