import type { Log } from '../../formats/log.ts';
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { angleBetweenRad, conjugate, fromEuler, multiply, type Quaternion } from '../../math/quaternion.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { readReference } from '../build.ts';
import type { Change } from '../signals.ts';
import { readAutopilot } from './read.ts';

const LEAST_CHANGE_RAD = 0.05 * RADIANS_PER_DEGREE;

/**
 * The rotation from the IMU's axes to the frame of `Autopilot.attitude`: ArduPilot's level trim, and a QuadPlane's
 * view of its hover. The reference is the same estimate with these undone, so `F = R_referenceᵀ R_logged`, and the
 * estimate's own error cancels. Empty where the log has one frame only.
 */
export function readControllerFrame(log: Log): Change<Quaternion>[] {
  if (log.vocabulary !== 'ardupilot' && log.vocabulary !== 'mavlink') return [];
  const [reference, logged] = [readReference(log), readAutopilot(log).attitude.achieved];
  if (!logged || reference?.source.kind !== 'autopilot') return [];
  const [cursor, [roll, pitch, yaw]] = [new AttitudeCursor(reference), logged.axes];
  const changes: Change<Quaternion>[] = [];
  logged.timeS.forEach((timeS, row) => {
    const inImuAxes = cursor.at(timeS);
    if (!inImuAxes || Number.isNaN(roll[row] + pitch[row] + yaw[row])) return;
    const state = multiply(conjugate(inImuAxes), fromEuler(roll[row], pitch[row], yaw[row]));
    const last = changes.at(-1);
    if (!last || angleBetweenRad(last.state, state) > LEAST_CHANGE_RAD) changes.push({ timeS, state });
  });
  return changes;
}
