import { FIRST_FOREIGN_INSTANCE, type Topic } from '../../formats/log.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { fromView, resolveViews, viewPitchRad } from '../ardupilot/hover-view.ts';
import { readEulerAngles, readQuaternions } from '../attitudes.ts';
import { stateAt } from '../changes.ts';
import type { ReferenceSource } from '../flight.ts';
import { elements, locate, readFirst, sourceOf } from '../places.ts';
import { findHeadingJumps } from '../resets.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { ReferenceOffer } from '../signals.ts';
import { mavlinkWingborne } from './vehicle.ts';

interface AttitudePlace {
  readonly topic: string;
  readonly fields: readonly string[];
  readonly kind: ReferenceSource['kind'];
  readonly meaning: string;
}

const EULER = ['roll', 'pitch', 'yaw'];
const QUATERNION = ['q1', 'q2', 'q3', 'q4'];
/** The bit of ArduPlane's FLIGHT_OPTIONS that leaves the cruise trim in the pitch that it sends. */
const KEEPS_CRUISE_TRIM = 1 << 8;

const PLACES: readonly AttitudePlace[] = [
  { topic: 'ATTITUDE', fields: EULER, kind: 'autopilot', meaning: "Autopilot's attitude" },
  { topic: 'ATTITUDE_QUATERNION', fields: QUATERNION, kind: 'autopilot', meaning: "Autopilot's attitude" },
  { topic: 'SIMSTATE', fields: EULER, kind: 'truth', meaning: 'Simulator truth' },
  { topic: 'SIM_STATE', fields: QUATERNION, kind: 'truth', meaning: 'Simulator truth' },
  { topic: 'AHRS2', fields: EULER, kind: 'backup', meaning: 'Backup estimator' },
];
/** What a companion computer or a tracker sent to the autopilot. */
const VISION: readonly AttitudePlace[] = [
  { topic: 'VISION_POSITION_ESTIMATE', fields: EULER, kind: 'vision', meaning: 'External vision' },
  { topic: 'ODOMETRY', fields: elements('q', 4), kind: 'vision', meaning: 'External vision' },
  { topic: 'VICON_POSITION_ESTIMATE', fields: EULER, kind: 'vision', meaning: 'Motion capture' },
  { topic: 'ATT_POS_MOCAP', fields: elements('q', 4), kind: 'vision', meaning: 'Motion capture' },
];

export function mavlinkReferences(reader: SignalReader): ReferenceOffer[] {
  return [...locate(reader, PLACES), ...locateVision(reader)].map(([topic, place]) => ({
    source: { ...sourceOf(topic, place.meaning), kind: place.kind },
    read: () => {
      const plain = readAttitude(reader, topic, place);
      const attitude = plain && topic.name === 'ATTITUDE' ? withoutViews(reader, topic, plain) : plain;
      return attitude && { ...attitude, resetsS: place.kind === 'truth' ? [] : findHeadingJumps(attitude) };
    },
  }));
}

/** From other senders only: the autopilot's own ODOMETRY is its estimate. */
function locateVision(reader: SignalReader): [Topic, AttitudePlace][] {
  return VISION.flatMap((place) =>
    reader.log.topics
      .filter(({ name, instance }) => name === place.topic && instance >= FIRST_FOREIGN_INSTANCE)
      .filter((topic) => reader.varies(topic, place.fields))
      .map((topic): [Topic, AttitudePlace] => [topic, place]),
  );
}

function readAttitude(reader: SignalReader, topic: Topic, { fields, kind }: AttitudePlace): AttitudeSeries | null {
  return fields === EULER
    ? readEulerAngles(reader, topic, fields, 1, trimsRad(reader, kind))
    : readQuaternions(reader, topic, fields);
}

/** A hovering QuadPlane sends the same view of its attitude that it logs. */
function withoutViews(reader: SignalReader, topic: Topic, plain: AttitudeSeries): AttitudeSeries {
  const pitchRad = viewPitchRad(reader);
  const view = pitchRad !== 0 && readEulerAngles(reader, topic, EULER, 1);
  if (!view) return plain;
  const viewed = fromView(view, pitchRad, trimsRad(reader, 'backup'));
  const backups = PLACES.filter(({ kind }) => kind === 'backup');
  const backup = readFirst(reader, backups, (other, place) => readAttitude(reader, other, place));
  const wingborne = mavlinkWingborne(reader);
  return resolveViews([plain, viewed], pitchRad, backup, (atS) => !stateAt(wingborne, atS));
}

/** What ArduPilot takes off its roll and pitch. It is put back, since the replay is in the IMU's axes. */
function trimsRad(reader: SignalReader, kind: ReferenceSource['kind']): number[] {
  if (kind === 'truth' || kind === 'vision') return [];
  const value = (name: string): number => reader.parameter(name) ?? 0;
  const lacksCruiseTrim = kind === 'autopilot' && !(value('FLIGHT_OPTIONS') & KEEPS_CRUISE_TRIM);
  const cruiseTrimDeg = lacksCruiseTrim ? value('PTCH_TRIM_DEG') + value('TRIM_PITCH_CD') / 100 : 0;
  return [value('AHRS_TRIM_X'), value('AHRS_TRIM_Y') + cruiseTrimDeg * RADIANS_PER_DEGREE];
}
