/** pyulog's ulog2csv writes a file a topic, named `LOG_topic_instance.csv`. */
import type { Table } from '../table/table.ts';
import { timeAmong, type ExportPlan } from './plan.ts';

/** First words of PX4's topics, which mark where the log's name ends. */
const FAMILIES =
  'vehicle|sensor|estimator|actuator|airspeed|battery|distance|manual|ekf2?|wind|cpuload|commander|home|input|rate|tecs|telemetry|system|position|mission|control|failsafe|failure|hover|trajectory|esc|rc|event|logger|parameter|yaw|takeoff|multirotor|differential|optical|safety|test|px4io|task|cellular|camera|vtol|mag|magnetometer|gps|rtl|navigator';
const TOPIC_IN_NAME = new RegExp(`(?:^|_)((?:${FAMILIES})(?:_[a-z0-9]+)*)$`);
/** Topics that no other topic's name ends in, so that a file named for one shows the log's name for certain. */
const SURE_TOPIC =
  /(?:^|_)(sensor_combined|vehicle_(attitude|status|air_data|magnetometer|gps_position|local_position))$/;
const LONE_TOPIC =
  /^(sensor_(gyro|accel|mag|baro|gps)|vehicle_(att|imu|angular|local|global|odometry|visual)|estimator_|actuator_)/;
/** For a file that was renamed. */
const TOPIC_BY_FIELD = new Map([
  ['gyro_rad[0]', 'sensor_combined'],
  ['magnetometer_ga[0]', 'vehicle_magnetometer'],
  ['baro_alt_meter', 'vehicle_air_data'],
  ['vel_n_m_s', 'vehicle_gps_position'],
  ['indicated_airspeed_m_s', 'airspeed'],
  ['quat_reset_counter', 'vehicle_attitude'],
  ['nav_state', 'vehicle_status'],
]);

export interface Ulog2csvName {
  /** Of the log. Empty if the file's name does not hold it. */
  readonly log: string;
  readonly topic: string;
  readonly instance: number;
}

/** Null for a table that ulog2csv did not write. The names of the files beside it help to tell log from topic. */
export function nameUlog2csv(table: Table, logNames: readonly string[]): Ulog2csvName | null {
  const fields = table.columns.map(({ name }) => px4Field(name));
  if (!fields.includes('timestamp') || fields.includes('gyro_x')) return null;
  const byField = [...TOPIC_BY_FIELD].find(([field]) => fields.includes(field))?.[1];
  const { stem, instance } = splitName(table.file.name);
  if (instance !== null) {
    const log = logNames.find((name) => name === '' || stem.startsWith(`${name}_`));
    const topic = log === undefined ? TOPIC_IN_NAME.exec(stem)?.[1] : stem.slice(log ? log.length + 1 : 0);
    // Alone, a name such as `test_run_1.csv` proves nothing.
    const isSure = log !== undefined || byField || LONE_TOPIC.test(topic ?? '');
    if (topic && isSure)
      return { log: log ?? stem.slice(0, Math.max(0, stem.length - topic.length - 1)), topic, instance };
  }
  const topic = SURE_TOPIC.exec(stem)?.[1] ?? byField;
  return topic ? { log: stem.endsWith(`_${topic}`) ? stem.slice(0, -topic.length - 1) : '', topic, instance: 0 } : null;
}

/** The logs that these files were exported from, the longest name first. */
export function ulog2csvLogNames(fileNames: readonly string[]): string[] {
  const names = fileNames.map(splitName).flatMap(({ stem, instance }) => {
    const sure = instance === null ? null : SURE_TOPIC.exec(stem);
    return sure ? [stem.slice(0, sure.index)] : [];
  });
  return [...new Set(names)].sort((a, b) => b.length - a.length);
}

export function planUlog2csv(table: Table, { topic, instance }: Ulog2csvName): ExportPlan {
  const fields = table.columns.map(({ name }, column) => ({ name: px4Field(name), column }));
  return {
    vocabulary: 'px4',
    topics: [{ name: topic, instance, fields, time: timeAmong(fields, { timestamp: 1e6 }) }],
  };
}

/** PX4 writes all its names in lower case. Old versions of ulog2csv wrote `q_0` for `q[0]`. */
function px4Field(name: string): string {
  return name
    .toLowerCase()
    .replace(/\s+(?=\[)/g, '')
    .replace(/\s+/g, '_')
    .replace(/^(gyro_rad|accelerometer_m_s2|magnetometer_ga|q|delta_q_reset)_?(\d)_?$/, '$1[$2]');
}

function splitName(fileName: string): { stem: string; instance: number | null } {
  const bare = fileName.replace(/( \(\d+\)| - Copy| copy)?\.[a-z]+$/i, '');
  const [, stem, instance] = /^(.+)_(\d\d?)$/.exec(bare) ?? [];
  return stem ? { stem, instance: Number(instance) } : { stem: bare, instance: null };
}
