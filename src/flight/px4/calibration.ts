/** PX4 logs each chip's own output in the chip's axes. Its parameters say how to correct it and turn it to the body. */
import { findField } from '../../formats/columns.ts';
import type { Topic } from '../../formats/log.ts';
import { IDENTITY, multiply, rotate, type Quaternion } from '../../math/quaternion.ts';
import type { VectorSeries } from '../../math/series.ts';
import { dot, subtract, type Vector3 } from '../../math/vector.ts';
import { fromDegrees, MOUNTINGS } from '../mountings.ts';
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

const CUSTOM_MOUNTING = 100;
const SLOTS = [0, 1, 2, 3];

export function findCalibration(reader: SignalReader, topic: Topic, chip: Chip): Calibration {
  const deviceId = reader.firstValue(topic, 'device_id');
  const slot = SLOTS.find((index) => deviceId !== 0 && reader.parameter(`CAL_${chip}${index}_ID`) === deviceId);
  const read = (name: string, fallback = 0): number => reader.parameter(`CAL_${chip}${slot}_${name}`) ?? fallback;
  const { turn } = px4Mounting((name) => reader.parameter(name), `CAL_${chip}${slot}_`);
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

/**
 * From the chip's axes to the body's, and the part of that which levels the board. A chip on the board, whose own
 * setting is negative, turns with the board. `prefix` is as "CAL_MAG0_".
 */
export function px4Mounting(
  parameter: (name: string) => number | undefined,
  prefix: string,
): { turn: Quaternion; level: Quaternion; isExternal: boolean } {
  const own = parameter(`${prefix}ROT`) ?? -1;
  const isExternal = own >= 0;
  const preset = MOUNTINGS.at(isExternal ? own : (parameter('SENS_BOARD_ROT') ?? 0)) ?? MOUNTINGS[0];
  const custom = ['ROLL', 'PITCH', 'YAW'].map((name) => parameter(prefix + name) ?? 0);
  // The level adjustment turns external chips too, in the firmware that gives each a priority.
  const isLevelled = !isExternal || parameter(`${prefix}PRIO`) !== undefined;
  const level = isLevelled ? fromDegrees(xyz('SENS_BOARD_').map((name) => parameter(`${name}_OFF`) ?? 0)) : IDENTITY;
  return { turn: multiply(level, fromDegrees(own === CUSTOM_MOUNTING ? custom : preset)), level, isExternal };
}
