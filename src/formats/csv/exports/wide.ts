/** One table that holds many topics, with the topic in each column's name. */
import { keyOf } from '../roles.ts';
import { sampleOf, type Table } from '../table/table.ts';
import { ardupilotField, ardupilotTopic } from './mavlogdump.ts';
import { timeAmong, type ExportPlan, type TopicPlan } from './plan.ts';
import { respeller } from './spelling.ts';

interface ColumnName {
  readonly topic: string;
  readonly instance: number;
  readonly field: string;
}

interface Dialect {
  readonly vocabulary: ExportPlan['vocabulary'];
  /** The keys by which the time column is known, and what each topic calls it. */
  readonly time: { readonly keys: readonly string[]; readonly field: string; readonly ticksPerSecond: number };
  /** Each cell repeats its last value until there is a new one. */
  readonly held: boolean;
  split(name: string): ColumnName | null;
  /** A topic that shows the vocabulary. */
  readonly telltale: RegExp;
}

const PLOTJUGGLER_TIME = { keys: ['time'], field: '__time', ticksPerSecond: 1 };
const sdlog2Field = respeller(`
  AccX AccY AccZ GyroX GyroY GyroZ MagX MagY MagZ qw qx qy qz Roll Pitch Yaw GPSTime Fix Lat Lon Alt VelN VelE VelD
  BaroAlt IndSpeed TrueSpeed Distance Orientation MainState ArmS C Name Value Arch FwGit`);

const DIALECTS: readonly Dialect[] = [
  { vocabulary: 'px4', time: PLOTJUGGLER_TIME, held: false, split: splitPx4, telltale: /^(sensor|vehicle|estimator)_/ },
  {
    vocabulary: 'ardupilot',
    time: PLOTJUGGLER_TIME,
    held: false,
    split: (name) => splitBy(/^\/?(\w{2,4})(?:\/#?(\d+)|\[(\d+)\])?\/(\w+)$/, name, ardupilotField),
    telltale: /^(IMU|ATT|GYR|MAG|GPS|XKF1)$/,
  },
  {
    // mavlogdump given several types, and UAV Log Viewer.
    vocabulary: 'ardupilot',
    time: { keys: ['timestamp'], field: 'timestamp', ticksPerSecond: 1 },
    held: false,
    split: (name) => splitBy(/^(\w{2,4})()(?:\[(\d+)\])?\.(\w+)$/, name, ardupilotField),
    telltale: /^(IMU|ATT|GYR|MAG|GPS|XKF1)$/,
  },
  {
    vocabulary: 'sdlog2',
    time: { keys: ['timestarttime'], field: 'StartTime', ticksPerSecond: 1e6 },
    held: true,
    split: (name) => splitBy(/^([a-z0-9]{2,4})()()[_ ](.+)$/i, name, sdlog2Field),
    telltale: /^(IMU|ATT|GPS|SENS)$/,
  },
];

/** Null for any other table. */
export function planWide(table: Table): ExportPlan | null {
  for (const dialect of DIALECTS) {
    const timeColumn = table.columns.findIndex(({ name }) => dialect.time.keys.includes(keyOf(name)));
    if (timeColumn < 0) continue;
    const names = table.columns.map(({ name }, column) => (column === timeColumn ? null : dialect.split(name)));
    if (!names.some((name) => name && dialect.telltale.test(name.topic))) continue;

    const byTopic = new Map<string, { topic: string; instance: number; fields: TopicPlan['fields'][number][] }>();
    table.columns.forEach(({ name }, column) => {
      if (column === timeColumn) return;
      const { topic, instance, field } = names[column] ?? { topic: 'other', instance: 0, field: name };
      const group = byTopic.get(`${topic}:${instance}`) ?? { topic, instance, fields: [] };
      byTopic.set(`${topic}:${instance}`, group);
      if (!group.fields.some((known) => known.name === field)) group.fields.push({ name: field, column });
    });
    const topics = [...byTopic.values()].map((group) => planTopic(table, dialect, group, timeColumn));
    return { vocabulary: dialect.vocabulary, topics };
  }
  return null;
}

function planTopic(
  table: Table,
  { vocabulary, time, held }: Dialect,
  { topic, instance, fields: own }: { topic: string; instance: number; fields: TopicPlan['fields'] },
  timeColumn: number,
): TopicPlan {
  const fields = [{ name: time.field, column: timeColumn }, ...own.filter(({ name }) => name !== time.field)];
  const rows = { columns: own.map(({ column }) => column), held };
  if (time.field === 'timestamp') {
    const plan = ardupilotTopic(table, topic, fields);
    const shared = { field: time.field, ticksPerSecond: table.columns[timeColumn].unit === 'ms' ? 1e3 : 1 };
    return { ...plan, instance, time: plan.time ?? shared, own: { ...rows, held: plan.time !== null } };
  }
  // A topic's own clock is exact, where the export has kept it in its own unit.
  const clock = own.find(({ name }) => name === 'timestamp' && vocabulary === 'px4');
  const isMicroseconds = clock && !sampleOf(table, clock.column).some((cell) => /[.,]\d*[1-9]\d*$/.test(cell));
  const ticks = { ...(isMicroseconds && { timestamp: 1e6 }), [time.field]: time.ticksPerSecond };
  return { name: topic, instance, fields, time: timeAmong(fields, ticks), own: rows };
}

/** `sensor_combined/gyro_rad.00`, `sensor_mag.01/x`, `esc_status/esc.02/esc_rpm`, or the same under `/fmu/out/`. */
function splitPx4(name: string): ColumnName | null {
  const path = name
    .toLowerCase()
    .replace(/\s+/g, '_')
    .replace(/^\/?(.*\/)?fmu\/(out\/)?|^\//, '');
  const [, topic, instance = '0', field] = /^([a-z_]\w*?)(?:_v\d)?(?:\.(\d+))?\/(?:out\/)?(.+)$/.exec(path) ?? [];
  if (!topic) return null;
  const indexed = field.replace(/\.(\d+)(?=\/|$)/g, (_, index: string) => `[${Number(index)}]`);
  return { topic, instance: Number(instance), field: indexed.replaceAll('/', '.') };
}

/** `pattern` captures the topic, two ways to write the instance, and the field. */
function splitBy(pattern: RegExp, name: string, respell: (field: string) => string): ColumnName | null {
  const match = pattern.exec(name);
  return (
    match && { topic: match[1].toUpperCase(), instance: Number(match[2] || match[3] || 0), field: respell(match[4]) }
  );
}
