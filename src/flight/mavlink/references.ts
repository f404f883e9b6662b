import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { readEulerAngles, readQuaternions } from '../attitudes.ts';
import type { ReferenceSource } from '../flight.ts';
import { locate, sourceOf } from '../places.ts';
import { findHeadingJumps } from '../resets.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { ReferenceOffer } from '../signals.ts';

const EULER = ['roll', 'pitch', 'yaw'];
const QUATERNION = ['q1', 'q2', 'q3', 'q4'];
/** The bit of ArduPlane's FLIGHT_OPTIONS that leaves the cruise trim in the pitch that it sends. */
const KEEPS_CRUISE_TRIM = 1 << 8;

const PLACES: readonly { topic: string; fields: string[]; kind: ReferenceSource['kind']; meaning: string }[] = [
  { topic: 'ATTITUDE', fields: EULER, kind: 'autopilot', meaning: "Autopilot's attitude" },
  { topic: 'ATTITUDE_QUATERNION', fields: QUATERNION, kind: 'autopilot', meaning: "Autopilot's attitude" },
  { topic: 'SIMSTATE', fields: EULER, kind: 'truth', meaning: 'Simulator truth' },
  { topic: 'SIM_STATE', fields: QUATERNION, kind: 'truth', meaning: 'Simulator truth' },
  { topic: 'AHRS2', fields: EULER, kind: 'backup', meaning: 'Backup estimator' },
];

export function mavlinkReferences(reader: SignalReader): ReferenceOffer[] {
  return locate(reader, PLACES).map(([topic, { fields, kind, meaning }]) => ({
    source: { ...sourceOf(topic, meaning), kind },
    read: () => {
      const attitude =
        fields === EULER
          ? readEulerAngles(reader, topic, fields, 1, trimsRad(reader, kind))
          : readQuaternions(reader, topic, fields);
      return attitude && { ...attitude, resetsS: kind === 'truth' ? [] : findHeadingJumps(attitude) };
    },
  }));
}

/** What ArduPilot takes off its roll and pitch. It is put back, since the replay is in the IMU's axes. */
function trimsRad(reader: SignalReader, kind: ReferenceSource['kind']): number[] {
  if (kind === 'truth') return [];
  const value = (name: string): number => reader.parameter(name) ?? 0;
  const lacksCruiseTrim = kind === 'autopilot' && !(value('FLIGHT_OPTIONS') & KEEPS_CRUISE_TRIM);
  const cruiseTrimDeg = lacksCruiseTrim ? value('PTCH_TRIM_DEG') + value('TRIM_PITCH_CD') / 100 : 0;
  return [value('AHRS_TRIM_X'), value('AHRS_TRIM_Y') + cruiseTrimDeg * RADIANS_PER_DEGREE];
}
