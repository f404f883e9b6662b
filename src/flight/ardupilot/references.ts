import type { Topic } from '../../formats/log.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { readEulerAngles, readQuaternions } from '../attitudes.ts';
import { debounced, stateAt } from '../changes.ts';
import type { ReferenceSource } from '../flight.ts';
import { firstChanges, locate, readFirst, sourceOf } from '../places.ts';
import { findHeadingJumps, mergeResets } from '../resets.ts';
import type { SampleTime, SignalReader } from '../signal-reader.ts';
import type { Change, ReferenceOffer } from '../signals.ts';
import { fromView, resolveViews, viewPitchRad } from './hover-view.ts';
import { primaryCores } from './in-use.ts';
import { fitted, isFaster } from './vectors.ts';
import { quadplaneKind } from './vehicle.ts';

interface AttitudePlace {
  readonly topic: string;
  readonly fields: readonly string[];
  readonly kind: ReferenceSource['kind'];
  readonly meaning: string;
  readonly time?: SampleTime;
}

const EULER = ['Roll', 'Pitch', 'Yaw'];
const QUATERNION = ['Q1', 'Q2', 'Q3', 'Q4'];
/** A change that lasts for less is a damaged row. */
const SHORTEST_SWITCH_S = 0.15;

const backups = (meaning: string, fields: string[], ...topics: string[]): AttitudePlace[] =>
  topics.map((topic) => ({ topic, fields, kind: 'backup', meaning }));

const CORES = [
  ...backups('EKF3 core', QUATERNION, 'XKQ', 'XKQ1', 'XKQ2'),
  ...backups('EKF2 core', QUATERNION, 'NKQ', 'NKQ1', 'NKQ2'),
];
const PLACES: readonly AttitudePlace[] = [
  { topic: 'ATT', fields: EULER, kind: 'autopilot', meaning: "Autopilot's attitude" },
  { topic: 'ANG', fields: EULER, kind: 'autopilot', meaning: "Controller's attitude" },
  { topic: 'SIM', fields: EULER, kind: 'truth', meaning: 'Simulator truth' },
  ...backups('Backup estimator', EULER, 'AHR2'),
  ...CORES,
  ...backups('EKF1', EULER, 'EKF1'),
  ...[EULER, ['R', 'P', 'Y']].map((fields) => ({
    topic: 'VISP',
    fields,
    kind: 'vision' as const,
    meaning: 'External vision',
    time: { field: 'CTimeMS', ticksPerSecond: 1e3 },
  })),
];

export function ardupilotReferences(
  reader: SignalReader,
  wingborne: () => readonly Change<boolean>[],
): ReferenceOffer[] {
  const found = fitted(locate(reader, PLACES).map(([topic, place]) => ({ topic, place }))).filter(
    ({ topic, place }) => place.kind !== 'vision' || reader.varies(topic, place.fields),
  );
  // Newer Copter writes ATT at 10 Hz, and its fast attitude as ANG. A QuadPlane writes ANG only while it hovers.
  const [first, second] = found;
  if (found.length > 1 && second.topic.name === 'ANG' && !quadplaneKind(reader)) {
    if (isFaster(reader, second.topic, first.topic)) found.splice(0, 2, second, first);
  }
  return found.map(({ topic, place }) => ({
    source: { ...sourceOf(topic, place.meaning), kind: place.kind },
    read: () => {
      const isAtt = topic.name === 'ATT';
      const attitude = isAtt ? readAtt(reader, topic, place, wingborne) : readAttitude(reader, topic, place);
      if (!attitude || place.kind === 'truth') return attitude && { ...attitude, resetsS: [] };
      const switchesS = place.kind === 'autopilot' ? findSwitchesS(reader) : [];
      return { ...attitude, resetsS: mergeResets([...findHeadingJumps(attitude), ...switchesS]) };
    },
  }));
}

/** The attitude jumps when another estimator is flown, or another of its cores. */
function findSwitchesS(reader: SignalReader): number[] {
  const estimators = firstChanges(reader, [{ topic: 'ATT', fields: ['AEKF'], stateOf: Number }]);
  return [estimators, primaryCores(reader)].flatMap((changes) =>
    debounced(changes, SHORTEST_SWITCH_S)
      .slice(1)
      .map(({ timeS }) => timeS),
  );
}

function readAtt(
  reader: SignalReader,
  topic: Topic,
  place: AttitudePlace,
  wingborne: () => readonly Change<boolean>[],
): AttitudeSeries | null {
  const plain = readAttitude(reader, topic, place);
  const pitchRad = viewPitchRad(reader);
  const viewed = pitchRad !== 0 && readView(reader, topic);
  if (!plain || !viewed) return plain;
  const cores = [...CORES, ...backups('', EULER, 'XKF1', 'NKF1')];
  const core = readFirst(reader, cores, (coreTopic, corePlace) => readAttitude(reader, coreTopic, corePlace));
  const changes = wingborne();
  return resolveViews([plain, viewed], pitchRad, core, (atS) => !stateAt(changes, atS));
}

/** The estimators' angles are logged less the level trim. It is put back, since the replay is in the IMU's axes. */
function readAttitude(
  reader: SignalReader,
  topic: Topic,
  { fields, kind, time }: AttitudePlace,
): AttitudeSeries | null {
  if (fields === QUATERNION) return readQuaternions(reader, topic, fields);
  if (topic.name === 'ANG') return readView(reader, topic);
  const offsetsRad = kind === 'truth' || kind === 'vision' ? [] : trimRad(reader);
  return readEulerAngles(reader, topic, fields, RADIANS_PER_DEGREE, offsetsRad, { time });
}

function readView(reader: SignalReader, topic: Topic): AttitudeSeries | null {
  const view = readEulerAngles(reader, topic, EULER, RADIANS_PER_DEGREE);
  return view && fromView(view, viewPitchRad(reader), trimRad(reader));
}

function trimRad(reader: SignalReader): number[] {
  return ['AHRS_TRIM_X', 'AHRS_TRIM_Y'].map((name) => reader.parameter(name) || 0);
}
