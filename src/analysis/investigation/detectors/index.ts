import type { Detector } from '../detector.ts';
import { detectBarometerDrift } from './barometer-drift.ts';
import { detectBattery } from './battery.ts';
import { detectCollision } from './collision.ts';
import { detectDescent } from './descent.ts';
import { detectEstimator } from './estimator.ts';
import { detectForwardThrust } from './forward-thrust.ts';
import { detectLiftMotor } from './lift-motor.ts';
import { detectLossOfControl } from './loss-of-control.ts';
import { detectMotorCut } from './motor-cut.ts';
import { detectOscillation } from './oscillation.ts';
import { detectRejections } from './rejections.ts';
import { detectSensors } from './sensors.ts';
import { detectStall } from './stall.ts';
import { detectVibration } from './vibration.ts';

/** In the order of the chain from sensor to motion: of two that begin together, the earlier row is the cause. */
export const DETECTORS: readonly (readonly [subject: string, detect: Detector])[] = [
  ['Vibration', detectVibration],
  ['Sensors', detectSensors],
  ['Barometer', detectBarometerDrift],
  ['Aiding sources', detectRejections],
  ['Estimator', detectEstimator],
  ['Battery', detectBattery],
  ['Commands', detectMotorCut],
  ['Collision', detectCollision],
  ['Oscillation', detectOscillation],
  ['Motors', detectLiftMotor],
  ['Forward thrust', detectForwardThrust],
  ['Stall', detectStall],
  ['Attitude control', detectLossOfControl],
  ['Descent', detectDescent],
];
