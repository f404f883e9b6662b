/**
 * A lifting motor that lost thrust. The controller makes up the missing torque, so against the flight's own past
 * `Δτ = Σ (Δuᵢ − Δū) rᵢ` points along that motor's arm `r`, and its size is the output that the motor wastes.
 */
import { degreesText, percentText, secondsText } from '../../../base/words.ts';
import type { Motor } from '../../../flight/autopilot/autopilot.ts';
import { lengthOf, type Interval } from '../../../math/series.ts';
import { largest } from '../../diagnosis/intervals.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { escEvidence } from '../esc-evidence.ts';
import { after, before, between, hasValues, type Column } from '../grid.ts';
import { sentences } from '../words.ts';

/** The wasted output that is a loss of thrust, as a share of the usual output, and in its usual scatters. */
const [LEAST_SHARE, LEAST_SCATTERS] = [0.2, 5];
/** The tangent of how far the missing torque may point from the arm. */
const CONE = 0.7;
/** Gusts and manoeuvres load one arm for less than this. */
const LASTING_S = 4;

interface Rotor {
  readonly motor: Motor;
  /** In the hover, else NaN. */
  readonly output: Column;
  /** Above the mean of all, less what was usual for it. */
  readonly excess: Column;
}

interface Imbalance extends Interval {
  readonly rotor: Rotor;
  /** The loss of control that it led to. */
  readonly loss: Interval | undefined;
  /** Its first moments, before a tumble can confuse the outputs. */
  readonly early: Interval;
}

export function detectLiftMotor(input: DetectorInput): DetectorResult {
  const { record, grid, airborne, kinematics, sorties } = input;
  const { motion } = record.vehicle;
  const motors = record.autopilot.motors.filter(({ role }) => role === 'lift');
  if (sorties.length === 0 || (motors.length < 3 && (motion === 'fixed-wing' || motion === 'helicopter')))
    return { detections: [] };
  const inHover = (value: number, row: number): number => (airborne[row] && !kinematics.wingborne[row] ? value : NaN);
  const outputs = motors.map((motor) => grid.smooth(grid.resample(motor).map(inHover), 0.2));
  if (motors.length < 3 || !outputs.every(hasValues)) {
    return {
      detections: [],
      unchecked: 'The log has no outputs of lifting motors. Log RCOU on ArduPilot, or actuator_motors on PX4.',
    };
  }

  const mean = grid.column((row) => outputs.reduce((sum, output) => sum + output[row], 0) / outputs.length);
  const rotors = motors.map((motor, i): Rotor => {
    const offset = outputs[i].map((value, row) => value - mean[row]);
    return {
      motor,
      output: outputs[i],
      excess: grid.usualBefore(offset).map((usual, row) => offset[row] - (usual || 0)),
    };
  });
  const level = grid.usualBefore(mean).map((usual, row) => usual || mean[row]);
  const found = rotors.flatMap((rotor) => findImbalance(input, rotors, rotor, level) ?? []);
  const unchecked = motors.every(({ place }) => place)
    ? undefined
    : 'The log does not give the frame’s geometry, so only a motor at its limit can be found.';
  if (found.length === 0) {
    return {
      detections: [],
      unchecked,
      cleared: `None of the ${motors.length} motors had to be driven harder than before to hold up its arm.`,
    };
  }
  // Neighbours and a coaxial partner share the arm's torque, but the mixer drives the failed one hardest.
  const grave = found.some(({ loss }) => loss) ? found.filter(({ loss }) => loss) : found;
  const first = largest(grave, ({ startS }) => -startS);
  const rivals = found.filter(({ startS, endS }) => startS < first.early.endS && endS > first.startS);
  return {
    detections: [
      describe(
        input,
        rotors,
        largest(rivals, ({ rotor }) => grid.mean(rotor.excess, first.early)),
      ),
    ],
    unchecked,
  };
}

/** The part of the missing torque along the rotor's arm, as an output of that rotor, and the part across it. */
function missingTorque(
  { grid }: DetectorInput,
  rotors: readonly Rotor[],
  { motor: { place }, excess }: Rotor,
): [Column, Column] {
  if (!place) return [excess, new Float32Array(grid.length)];
  const squared = place.forward ** 2 + place.right ** 2;
  const project = (forward: number, right: number): Column => {
    const weights = rotors.map(
      ({ motor }) => ((motor.place?.forward ?? 0) * forward + (motor.place?.right ?? 0) * right) / squared,
    );
    return grid.column((row) => rotors.reduce((sum, rotor, i) => sum + weights[i] * rotor.excess[row], 0));
  };
  return [project(place.forward, place.right), project(-place.right, place.forward)];
}

function findImbalance(
  input: DetectorInput,
  rotors: readonly Rotor[],
  rotor: Rotor,
  level: Column,
): Imbalance | undefined {
  const { grid, losses } = input;
  const [along, across] = missingTorque(input, rotors, rotor);
  const scatter = grid.usualBefore(along.map(Math.abs));
  // With no past, a centre of mass that is off the middle looks the same, so only a gross imbalance counts.
  const threshold = (row: number): number =>
    Number.isNaN(scatter[row])
      ? 3 * LEAST_SHARE * level[row]
      : Math.max(LEAST_SHARE * level[row], LEAST_SCATTERS * scatter[row]);
  const isLoaded = (row: number): boolean =>
    along[row] > threshold(row) && Math.abs(across[row]) < CONE * along[row] && rotor.excess[row] > 0;

  const imbalances = grid.spells(isLoaded, { leastS: 0.25, bridgeS: 0.2 }).flatMap((spell): Imbalance[] => {
    const loss = losses.find(({ startS }) => startS > spell.startS - 0.5 && startS < spell.endS + 0.5);
    const early = between(
      spell.startS,
      Math.min(spell.endS, spell.startS + (loss ? Math.max(loss.startS - spell.startS, 0) + 1 : LASTING_S)),
    );
    const isAtLimit = reachesLimit(input, rotor, loss ? early : spell);
    const isFailure = loss
      ? (isAtLimit || grid.max(along, early) > grid.mean(level, early)) &&
        !(fallTowards(input, rotor, after(loss.startS, 0.6)) < 0.7)
      : lengthOf(spell) >= LASTING_S &&
        (rotor.motor.place ? lacksYaw(input, rotors, rotor, along, spell) || isAtLimit : isAtLimit);
    const startS = grid.onset(spell.startS, (row) => along[row] > threshold(row) / 2, 2);
    return isFailure ? [{ startS, endS: Math.max(spell.endS, loss?.endS ?? -Infinity), rotor, loss, early }] : [];
  });
  return imbalances.find(({ loss }) => loss) ?? imbalances.at(0);
}

function reachesLimit({ grid }: DetectorInput, { motor, output }: Rotor, interval: Interval): boolean {
  return grid.max(output, interval) > motor.limits[1] - 0.05;
}

/** The cosine between the arm and the side that hung lower than commanded. NaN where either is not known. */
function fallTowards({ grid, tracking }: DetectorInput, { motor: { place } }: Rotor, interval: Interval): number {
  if (!place) return NaN;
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
  { grid }: DetectorInput,
  rotors: readonly Rotor[],
  { motor }: Rotor,
  along: Column,
  spell: Interval,
): boolean {
  const yaw = rotors.reduce((sum, other) => sum + (other.motor.place?.yaw ?? 0) * grid.median(other.excess, spell), 0);
  return !motor.place?.yaw || yaw * motor.place.yaw > 0.4 * grid.median(along, spell);
}

function describe(
  input: DetectorInput,
  rotors: readonly Rotor[],
  { startS, endS, rotor, loss, early }: Imbalance,
): Detection {
  const { grid, tracking, record, sorties } = input;
  const { motor } = rotor;
  const usual = grid.median(rotor.output, before(startS - 0.5, 10));
  const lowest = largest(rotors, ({ excess }) => -grid.mean(excess, early));
  const isAtLimit = reachesLimit(input, rotor, early);
  const isIdle = grid.min(lowest.output, early) < lowest.motor.limits[0] + 0.05;
  const drive = isAtLimit ? 'to full' : `to ${percentText(grid.quantile(rotor.output, early, 0.75))}`;
  const driven = `It was driven ${usual ? `from ${percentText(usual)} ` : ''}${drive}${isIdle ? ` and motor ${lowest.motor.number} to idle` : ''}`;
  const esc = escEvidence(input, motor, between(startS, early.endS));
  const isSustained = grid.quantile(rotor.output, after(early.startS, 0.8), 0.5) > motor.limits[1] - 0.1;
  const isPlain = loss
    ? isSustained && fallTowards(input, rotor, after(loss.startS, 0.6)) > 0.8
    : isSustained && endS - startS > 2 * LASTING_S;
  // The flight's past catches up with a lasting loss, so its end is judged by the output before it.
  const sortieEndS = sorties.find((sortie) => sortie.endS >= startS)?.endS ?? endS;
  const stays = grid.median(rotor.output, between(endS, sortieEndS)) > (usual + grid.median(rotor.output, early)) / 2;
  return {
    startS,
    endS: stays ? sortieEndS : endS,
    cause: 'propulsion',
    part: `motor ${motor.number}`,
    confidence: esc?.confirms || (isPlain && motor.place && usual && esc?.confirms !== false) ? 'high' : 'low',
    title: `${motor.label}${motor.place ? ` (${motor.place.name})` : ''} lost thrust`,
    evidence: sentences(
      loss
        ? `${driven}, yet the aircraft ${motor.place ? 'tipped towards it' : 'tipped over'}, to ${degreesText(grid.max(tracking.errorDeg, loss))} from the command.`
        : `${driven} to hold up its arm, and the aircraft flew on for ${secondsText(sortieEndS - startS)}.`,
      esc?.text,
      !esc &&
        record.autopilot.escs.length === 0 &&
        'With no ESC telemetry, the log cannot tell the motor from its ESC, its wiring or its propeller.',
    ),
    plots: ['motors', 'roll', 'pitch', 'height'],
    symptom: 'missing-thrust',
    explains: [
      'attitude',
      'oscillation',
      'shaking',
      'voltage',
      'automatic-descent',
      'piloted-descent',
      'motors-cut',
      'estimate',
    ],
  };
}
