/** Which sensors ArduPilot flew on: those of the EKF core that was primary. It names each by its instance. */
import type { Topic } from '../../formats/log.ts';
import { combineChanges, stateAt } from '../changes.ts';
import type { HeadingAiding, RedundantSensor } from '../flight.ts';
import { changesIn, firstChanges, indexOf } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change } from '../signals.ts';
import { isSwitchedOff } from './vectors.ts';

/** By AHRS_EKF_TYPE. Before instances, the second core's messages were numbered 5 higher. */
const FILTERS = [
  { type: 3, parameters: 'EK3', status: 'XKF4', selection: ['XKFS'], compass: ['XKF2', 'XKF7'] },
  { type: 2, parameters: 'EK2', status: 'NKF4', selection: [], compass: ['NKF2', 'NKF7'] },
];
type Filter = (typeof FILTERS)[number];

const SELECTION_FIELDS = { mag: 'MI', baro: 'BI', gnss: 'GI', airspeed: 'AI' };
const INDICES = [0, 1, 2, 3, 4];
/** By the value of EK3_SRCn_YAW. */
const YAW_SOURCES: Readonly<Partial<Record<number, HeadingAiding['source']>>> = { 2: 'gnss', 3: 'gnss', 6: 'vision' };

/** Any other value is a damaged row. */
const asIndex = (value: number): number | undefined => (INDICES.includes(value) ? value : undefined);

export function ardupilotInUse(reader: SignalReader, sensor: RedundantSensor): Change<number>[] {
  if (sensor === 'gyro' || sensor === 'accel') return imusInUse(reader, sensor === 'gyro' ? 'GH' : 'AH');
  const selected = ofPrimaryCore(reader, SELECTION_FIELDS[sensor]);
  if (selected.length > 0) return selected;
  if (sensor === 'airspeed') return firstChanges(reader, [{ topic: 'ARSP', fields: ['Pri'], stateOf: asIndex }]);
  return sensor === 'gnss' ? receiversInUse(reader) : [];
}

export function ardupilotHeadingSource(reader: SignalReader): Change<HeadingAiding['source'] | null>[] {
  if (filterOf(reader)?.type !== 3) return [];
  const sets = ofPrimaryCore(reader, 'SS');
  return (sets.length > 0 ? sets : [{ timeS: -Infinity, state: 0 }]).map(({ timeS, state }) => ({
    timeS,
    state: YAW_SOURCES[reader.parameter(`EK3_SRC${state + 1}_YAW`) ?? 0] ?? null,
  }));
}

/** Empty where no EKF with cores was flown. */
export function primaryCores(reader: SignalReader): Change<number>[] {
  const filter = filterOf(reader);
  if (!filter) return [];
  const logged = firstChanges(reader, [{ topic: filter.status, fields: ['PI'], stateOf: asIndex }]);
  return logged.length > 0
    ? logged
    : [{ timeS: -Infinity, state: reader.parameter(`${filter.parameters}_PRIMARY`) ?? 0 }];
}

function filterOf(reader: SignalReader): Filter | undefined {
  const type = reader.parameter('AHRS_EKF_TYPE');
  return FILTERS.find((filter) =>
    type === undefined ? reader.topics(filter.status).length > 0 : filter.type === type,
  );
}

/** Core n runs on the n-th IMU of the mask, and on the first usable one while that is unhealthy or switched off. */
function imusInUse(reader: SignalReader, healthField: string): Change<number>[] {
  const cores = primaryCores(reader);
  if (cores.length === 0) return [];
  const mask = reader.parameter(`${filterOf(reader)?.parameters}_IMU_MASK`) ?? -1;
  const imusOfCores = INDICES.filter((index) => mask & (1 << index));
  const topics = ['IMU', 'IMU2', 'IMU3'].flatMap((name) => reader.topics(name));
  const health = INDICES.map((index) => changesIn(reader, withIndex(topics, index), healthField, Boolean));
  return combineChanges([cores, ...health], (atS) => {
    const isUsable = (index: number): boolean =>
      !isSwitchedOff(reader, 'INS_USE', index) && stateAt(health[index], atS) !== false;
    return [imusOfCores.at(stateAt(cores, atS) ?? 0) ?? 0, ...INDICES].find(isUsable);
  });
}

function ofPrimaryCore(reader: SignalReader, field: string): Change<number>[] {
  const { selection = [], compass = [] } = filterOf(reader) ?? {};
  const topics = [...selection, ...(field === 'MI' ? compass : [])].flatMap((name) => reader.topics(name, [field]));
  const coreOf = ({ name, instance }: Topic): number => instance + Number(name === compass[1]);
  const byCore = INDICES.map((core) =>
    changesIn(
      reader,
      topics.find((topic) => coreOf(topic) === core),
      field,
      asIndex,
    ),
  );
  const cores = primaryCores(reader);
  return combineChanges([cores, ...byCore], (atS) => stateAt(byCore[stateAt(cores, atS) ?? 0] ?? [], atS));
}

function receiversInUse(reader: SignalReader): Change<number>[] {
  const topics = ['GPS', 'GPS2'].flatMap((name) => reader.topics(name));
  const used = INDICES.map((index) => changesIn(reader, withIndex(topics, index), 'U', Boolean));
  return combineChanges(used, (atS) => INDICES.find((index) => stateAt(used[index], atS)));
}

function withIndex(topics: readonly Topic[], index: number): Topic | undefined {
  return topics.find((topic) => indexOf(topic) === index);
}
