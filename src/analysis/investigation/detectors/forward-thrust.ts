/** An aeroplane at full throttle that loses energy, `h + v²/2g`, where less throttle had held it. */
import { percentText } from '../../../base/words.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { hasValues } from '../grid.ts';
import { speedText, spanText } from '../words.ts';

const LEAST_S = 4;

export function detectForwardThrust({ record, grid, airborne, kinematics }: DetectorInput): DetectorResult {
  const motors = record.autopilot.motors.filter(({ role }) => role === 'forward');
  if (motors.length === 0 || !kinematics.wingborne.includes(1)) return { detections: [] };
  const [motor] = motors;
  const throttle = grid.resample(motor).map((value, row) => (airborne[row] && kinematics.wingborne[row] ? value : NaN));
  const usual = grid.usualBefore(throttle);
  const energyRate = (speedMS: Float32Array): Float32Array =>
    grid.derivative(
      grid.smooth(speedMS, 1).map((speed, row) => kinematics.heightM[row] + speed ** 2 / (2 * GRAVITY_M_S2)),
      2,
    );
  // A turn into the wind loses ground speed, and a blocked pitot airspeed, so the more hopeful of the two counts.
  const rates = [kinematics.groundSpeedMS, grid.resample(record.sensors.airspeed)].filter(hasValues).map(energyRate);
  const climbMS = grid.column((row) => (rates.length > 0 ? Math.max(...rates.map((rate) => rate[row])) : NaN));
  const isFailing = (row: number): boolean =>
    throttle[row] > Math.max(0.9 * motor.limits[1], 1.2 * usual[row]) && climbMS[row] < 0;

  const spell = grid.spells(isFailing, { leastS: LEAST_S, bridgeS: 2 }).find((one) => grid.mean(climbMS, one) < -0.8);
  if (!spell) return { detections: [] };
  const startS = grid.onset(spell.startS, (row) => throttle[row] > 1.1 * usual[row], 10);
  const detection: Detection = {
    startS,
    endS: spell.endS,
    cause: 'propulsion',
    part: motors.length === 1 ? `motor ${motor.number}` : null,
    confidence: 'low',
    title: 'Forward thrust was lost',
    evidence:
      `At full throttle ${spanText(spell)} it lost height and speed worth ${speedText(-grid.mean(climbMS, spell))} of sink, ` +
      `where ${percentText(usual[grid.rowAt(startS)])} had held it before. Icing, damage or strongly sinking air would look the same.`,
    plots: ['motors', 'height', 'battery'],
    symptom: 'missing-thrust',
    explains: ['attitude', 'automatic-descent', 'piloted-descent'],
  };
  return { detections: [detection] };
}
