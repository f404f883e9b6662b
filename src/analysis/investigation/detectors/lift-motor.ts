/** A lifting motor that lost thrust, from a weakening to a stop. */
import { degreesText, percentText, secondsText } from '../../../base/words.ts';
import { largest } from '../../diagnosis/intervals.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { escEvidence } from '../motors/esc.ts';
import { after, before, between, hasValues } from '../grid.ts';
import { fallTowards, findImbalance, frameOf, type Frame, type Imbalance } from '../motors/imbalance.ts';
import { sentences } from '../words.ts';

/** An output that stays at its limit for this long, where it had not been before, has no other cause. */
const PLAIN_S = 8;

export function detectLiftMotor(input: DetectorInput): DetectorResult {
  const { autopilot, vehicle } = input.record;
  const motors = autopilot.motors.filter(({ role }) => role === 'lift');
  const hasNoRotors = motors.length < 3 && ['fixed-wing', 'helicopter'].includes(vehicle.motion);
  if (input.sorties.length === 0 || hasNoRotors) return { detections: [] };
  const frame = frameOf(input, motors);
  if (motors.length < 3 || !hasValues(frame.level)) {
    return {
      detections: [],
      unchecked:
        'The log has no outputs of three or more lifting motors. Log RCOU on ArduPilot, or actuator_motors on PX4.',
    };
  }
  const unchecked = motors.every(({ place }) => place)
    ? undefined
    : 'The log does not give the frame’s geometry, so only a motor at its limit can be found.';
  const imbalance = findImbalance(input, frame);
  if (imbalance) return { detections: [describe(input, frame, imbalance)], unchecked };
  const wasStrained = input.losses.some(({ startS }) =>
    frame.rotors.some(({ output, ceiling }) => input.grid.quantile(output, after(startS, 1), 0.7) > ceiling - 0.05),
  );
  if (wasStrained) {
    return {
      detections: [],
      unchecked:
        'Outputs were at their limit as control was lost. The missing torque points at no one motor, which does not clear them all.',
    };
  }
  return {
    detections: [],
    unchecked,
    cleared: `None of the ${motors.length} motors was driven harder than the rest in the way that a loss of thrust calls for.`,
  };
}

function describe(
  input: DetectorInput,
  { rotors }: Frame,
  { startS, endS, rotor, loss, early, isAtLimit }: Imbalance,
): Detection {
  const { grid, tracking, record, sorties } = input;
  const { motor, output, ceiling } = rotor;
  // A VTOL's rotors may have stood still until now, and their past is then the last hover.
  const usual = grid.median(output, before(startS - 0.5, 10)) || grid.median(output, before(startS - 0.5, Infinity));
  const lowest = largest(rotors, ({ excess }) => -grid.mean(excess, early));
  const isIdle = grid.min(lowest.output, early) < lowest.motor.limits[0] + 0.05;
  const drive = isAtLimit ? 'full' : percentText(grid.quantile(output, early, 0.75));
  const driven = `Motor ${motor.number} was driven ${usual ? `from ${percentText(usual)} ` : ''}to ${drive}${isIdle ? ` and motor ${lowest.motor.number} to idle` : ''}`;
  const isTowards = loss !== undefined && fallTowards(input, rotor, loss) > 0.8;
  const held = loss ? after(loss.startS, 0.8) : after(startS, PLAIN_S);
  const isPlain =
    grid.median(output, held) > ceiling - 0.05 &&
    usual < ceiling - 0.1 &&
    (loss ? isTowards : endS > held.endS && motor.place);
  const esc = escEvidence(input, motor, between(startS, early.endS));

  // The flight's past catches up with a lasting loss, so its end is judged by the output before it.
  const sortieEndS = sorties.find((sortie) => sortie.endS >= startS)?.endS ?? endS;
  const stays = grid.median(output, between(endS, sortieEndS)) > (usual + grid.median(output, early)) / 2;
  return {
    startS,
    endS: stays ? sortieEndS : endS,
    cause: 'propulsion',
    part: `motor ${motor.number}`,
    confidence: (esc ? esc.confirms : isPlain) ? 'high' : 'low',
    title: `${motor.label}${motor.place ? ` (${motor.place.name})` : ''} lost thrust`,
    evidence: sentences(
      loss
        ? `${driven}, yet the aircraft tipped ${isTowards ? 'towards it' : 'over'}, to ${degreesText(grid.max(tracking.errorDeg, loss))} from the command.`
        : `${driven} to hold up its arm, and the aircraft flew on for ${secondsText(sortieEndS - startS)}.`,
      esc?.text,
      !loss && !isAtLimit && !esc?.confirms && 'A twisted arm or a load that shifted would look much the same.',
      record.autopilot.escs.length === 0 &&
        'With no ESC telemetry, the log cannot tell the motor from its ESC, its wiring or its propeller.',
    ),
    // Where something else explains it, the motor may be sound.
    asEffect: `From ${secondsText(startS)} motor ${motor.number} was driven to ${drive}.`,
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
      'inertial-reading',
      'aiding-reading',
    ],
  };
}
