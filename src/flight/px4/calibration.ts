/** PX4 logs each chip's own output in the chip's axes. Its parameters say how to correct it and turn it to the body. */
import { findField } from '../../formats/columns.ts';
import type { Topic } from '../../formats/log.ts';
import { fromEuler, multiply, rotate, type Quaternion } from '../../math/quaternion.ts';
import type { VectorSeries } from '../../math/series.ts';
import { dot, RADIANS_PER_DEGREE, subtract, type Vector3 } from '../../math/vector.ts';
import { xyz } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';

export type Chip = 'GYRO' | 'ACC' | 'MAG';

export interface Calibration {
  /** False where the log has no calibration in force, so that offsets may remain. */
  readonly complete: boolean;
  /** The autopilot prefers the higher; 0 is switched off. */
  readonly priority: number;
  readonly correct: (raw: Vector3) => Vector3;
}

/** Roll, pitch and yaw in degrees, in the order of the values of SENS_BOARD_ROT and CAL_MAGn_ROT. */
// prettier-ignore
const MOUNTINGS: readonly Vector3[] = [
  [0, 0, 0], [0, 0, 45], [0, 0, 90], [0, 0, 135], [0, 0, 180], [0, 0, 225], [0, 0, 270], [0, 0, 315],
  [180, 0, 0], [180, 0, 45], [180, 0, 90], [180, 0, 135], [0, 180, 0], [180, 0, 225], [180, 0, 270], [180, 0, 315],
  [90, 0, 0], [90, 0, 45], [90, 0, 90], [90, 0, 135], [270, 0, 0], [270, 0, 45], [270, 0, 90], [270, 0, 135],
  [0, 90, 0], [0, 270, 0], [0, 180, 90], [0, 180, 270], [90, 90, 0], [180, 90, 0], [270, 90, 0], [90, 180, 0],
  [270, 180, 0], [90, 270, 0], [180, 270, 0], [270, 270, 0], [90, 180, 90], [90, 0, 270], [90, 68, 293],
  [0, 315, 0], [90, 315, 0],
];
const CUSTOM_MOUNTING = 100;
const SLOTS = [0, 1, 2, 3];

export function findCalibration(reader: SignalReader, topic: Topic, chip: Chip): Calibration {
  const deviceId = reader.firstValue(topic, 'device_id');
  const slot = SLOTS.find((index) => deviceId !== 0 && reader.parameter(`CAL_${chip}${index}_ID`) === deviceId);
  const read = (name: string, fallback = 0): number => reader.parameter(`CAL_${chip}${slot}_${name}`) ?? fallback;
  const turn = mounting(reader, read);
  const isPrimary = reader.parameter(`CAL_${chip}_PRIME`) === deviceId;
  // A compass that was never calibrated, or is not in use, keeps default or stale values.
  const inForce =
    chip !== 'MAG' || (reader.parameter('SYS_HAS_MAG') !== 0 && xyz('').some((axis) => read(`${axis}OFF`)));
  const found = { complete: slot !== undefined && inForce, priority: read('PRIO', isPrimary ? 100 : 1) };

  // Drivers applied offset and scale themselves while they logged counts too; a magnetometer's did until it got a priority.
  const isRaw = !findField(topic, 'x_raw') && (chip !== 'MAG' || !Number.isNaN(read('PRIO', NaN)));
  if (!isRaw) return { ...found, correct: (raw) => rotate(turn, raw) };

  const [offsetX, offsetY, offsetZ] = xyz('').map((axis) => read(`${axis}OFF`));
  const [xx, yy, zz] = xyz('').map((axis) => read(`${axis}SCALE`, 1));
  const [xy, xz, yz] = xyz('').map((axis) => read(`${axis}ODIAG`));
  return {
    ...found,
    correct: (raw) => {
      const centred = subtract(raw, [offsetX, offsetY, offsetZ]);
      return rotate(turn, [dot([xx, xy, xz], centred), dot([xy, yy, yz], centred), dot([xz, yz, zz], centred)]);
    },
  };
}

/** Works in place. */
export function calibrate(series: VectorSeries, { correct }: Calibration): VectorSeries {
  const [x, y, z] = series.axes;
  for (let i = 0; i < x.length; i++) [x[i], y[i], z[i]] = correct([x[i], y[i], z[i]]);
  return series;
}

/** A chip on the board, whose own setting is negative, turns with the board. */
function mounting(reader: SignalReader, read: (name: string, fallback?: number) => number): Quaternion {
  const own = read('ROT', -1);
  const preset = MOUNTINGS.at(own >= 0 ? own : (reader.parameter('SENS_BOARD_ROT') ?? 0)) ?? MOUNTINGS[0];
  const turn = fromDegrees(own === CUSTOM_MOUNTING ? [read('ROLL'), read('PITCH'), read('YAW')] : preset);
  // The level adjustment turns external chips too, in the firmware that gives each a priority.
  if (own >= 0 && Number.isNaN(read('PRIO', NaN))) return turn;
  return multiply(fromDegrees(xyz('SENS_BOARD_').map((name) => reader.parameter(`${name}_OFF`) ?? 0)), turn);
}

function fromDegrees(anglesDeg: readonly number[]): Quaternion {
  const [roll, pitch, yaw] = anglesDeg.map((angleDeg) => angleDeg * RADIANS_PER_DEGREE);
  return fromEuler(roll, pitch, yaw);
}
