import type { Topic } from '../../formats/log.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { readEulerAngles, readQuaternions } from '../attitudes.ts';
import type { ReferenceSource } from '../flight.ts';
import { firstChanges, locate, sourceOf } from '../places.ts';
import { findHeadingJumps, mergeResets } from '../resets.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { ReferenceOffer } from '../signals.ts';

interface AttitudePlace {
  readonly topic: string;
  readonly fields: readonly string[];
  readonly kind: ReferenceSource['kind'];
  readonly meaning: string;
}

const EULER = ['Roll', 'Pitch', 'Yaw'];
const QUATERNION = ['Q1', 'Q2', 'Q3', 'Q4'];

const backups = (meaning: string, fields: string[], ...topics: string[]): AttitudePlace[] =>
  topics.map((topic) => ({ topic, fields, kind: 'backup', meaning }));

const PLACES: readonly AttitudePlace[] = [
  { topic: 'ATT', fields: EULER, kind: 'autopilot', meaning: "Autopilot's attitude" },
  { topic: 'SIM', fields: EULER, kind: 'truth', meaning: 'Simulator truth' },
  ...backups('Backup estimator', EULER, 'AHR2'),
  ...backups('EKF3 core', QUATERNION, 'XKQ', 'XKQ1', 'XKQ2'),
  ...backups('EKF2 core', QUATERNION, 'NKQ', 'NKQ1', 'NKQ2'),
  ...backups('EKF1', EULER, 'EKF1'),
];

/** Which estimator is flown, and which of its cores: the attitude jumps when either changes. */
const SWITCHES = [
  [{ topic: 'ATT', fields: ['AEKF'], stateOf: Number }],
  ['XKF4', 'NKF4'].map((topic) => ({ topic, fields: ['PI'], stateOf: Number })),
];

export function ardupilotReferences(reader: SignalReader): ReferenceOffer[] {
  return locate(reader, PLACES).map(([topic, place]) => ({
    source: { ...sourceOf(topic, place.meaning), kind: place.kind },
    read: () => {
      const attitude = readAttitude(reader, topic, place);
      if (!attitude || place.kind === 'truth') return attitude && { ...attitude, resetsS: [] };
      const switches = place.kind === 'autopilot' ? SWITCHES.flatMap((one) => firstChanges(reader, one).slice(1)) : [];
      const resetsS = mergeResets([...findHeadingJumps(attitude), ...switches.map((change) => change.timeS)]);
      return { ...attitude, resetsS };
    },
  }));
}

/** The estimators' angles are logged less the level trim. It is put back, since the replay is in the IMU's axes. */
function readAttitude(reader: SignalReader, topic: Topic, { fields, kind }: AttitudePlace): AttitudeSeries | null {
  if (fields === QUATERNION) return readQuaternions(reader, topic, fields);
  const offsetsRad = ['AHRS_TRIM_X', 'AHRS_TRIM_Y'].map((name) => (kind !== 'truth' && reader.parameter(name)) || 0);
  return readEulerAngles(reader, topic, fields, RADIANS_PER_DEGREE, offsetsRad);
}
