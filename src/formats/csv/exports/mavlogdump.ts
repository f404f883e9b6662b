/** pymavlink's mavlogdump writes a file a message, under whatever name the user gives it. */
import { sampleOf, type Table } from '../table/table.ts';
import { timeAmong, type ExportPlan, type TopicPlan } from './plan.ts';
import { respeller } from './spelling.ts';

export const ardupilotField = respeller(`
  timestamp TimeUS TimeMS SampleUS I C Instance GyrX GyrY GyrZ AccX AccY AccZ GH AH MagX MagY MagZ OfsX OfsY OfsZ Health
  Roll Pitch Yaw DesRoll DesPitch DesYaw AEKF Q1 Q2 Q3 Q4 Alt Press Temp SMS Status GMS GWk NSats Lat Lng Spd GCrs VZ U
  Dist Stat Orient Airspeed Mode ModeNum Curr Volt`);

/** For a file whose name does not say. */
const MESSAGE_BY_FIELDS: readonly (readonly [string, ...string[]])[] = [
  ['IMU', 'GyrX', 'AccX'],
  ['GYR', 'GyrX'],
  ['ACC', 'AccX'],
  ['MAG', 'MagX'],
  ['ATT', 'DesRoll', 'Roll'],
  ['GPS', 'NSats', 'Spd'],
  ['BARO', 'Press', 'Alt'],
  ['ARSP', 'Airspeed'],
  ['RFND', 'Dist', 'Orient'],
  ['MODE', 'ModeNum'],
];
const INSTANCE_FIELDS = ['I', 'C', 'Instance', 'Inst', 'IMU'];

export interface MavlogdumpName {
  /** What the file's name holds besides the message's. */
  readonly log: string;
  readonly message: string;
}

/** Null for a table that mavlogdump did not write. */
export function nameMavlogdump(table: Table): MavlogdumpName | null {
  const fields = table.columns.map(({ name }) => ardupilotField(name));
  const ownTime = fields.includes('TimeUS') || fields.includes('TimeMS');
  const [byFields] = MESSAGE_BY_FIELDS.find(([, ...needed]) => needed.every((field) => fields.includes(field))) ?? [];
  // `time_us` beside `gyro_x` or `acc_x` is somebody's own table.
  const isOwn = table.columns.some(({ name }) => /^(gyro|accel)[\s_]?x/i.test(name));
  const isDumped = fields.includes('timestamp') ? ownTime : byFields && fields.includes('TimeUS');
  if (isOwn || !isDumped) return null;

  const words = table.file.name.replace(/\.[a-z]+$/i, '').split(/[^a-z0-9]+/i);
  const isMessage = (word: string): boolean =>
    byFields
      ? new RegExp(`^${byFields.slice(0, 3)}[A-Z]?\\d?$`, 'i').test(word)
      : /^[A-Z][A-Z0-9]{1,3}$/.test(word) && word !== 'BIN';
  // ANG, for one, has ATT's fields.
  const named =
    words.findLast(isMessage) ?? (words.length === 1 && /^[A-Z][A-Z0-9]{1,3}$/.test(words[0]) ? words[0] : undefined);
  const message = named ?? byFields ?? (words.length === 1 && words[0].length <= 4 ? words[0] : undefined);
  return message ? { log: words.filter((word) => word !== message).join('_'), message: message.toUpperCase() } : null;
}

export function planMavlogdump(table: Table, { message }: MavlogdumpName): ExportPlan {
  const fields = table.columns.map(({ name }, column) => ({ name: ardupilotField(name), column }));
  return { vocabulary: 'ardupilot', topics: [ardupilotTopic(table, message, fields)] };
}

/** Timed by the boot clock, as in the log itself: mavlogdump's `timestamp` is UTC. */
export function ardupilotTopic(table: Table, name: string, fields: TopicPlan['fields']): TopicPlan {
  const has = (wanted: string): boolean => fields.some((field) => field.name === wanted);
  // In old logs a GPS row's TimeMS is the time of the week.
  const time = timeAmong(fields, { TimeUS: 1e6, ...(/^GPS/.test(name) && { T: 1e3 }), TimeMS: 1e3 });
  // A controller's I is its integral term.
  const instance = fields.find((field) => INSTANCE_FIELDS.includes(field.name) && !(field.name === 'I' && has('P')));
  const isSplit =
    instance && sampleOf(table, instance.column).every((cell) => /^\d\d?([.,]0*)?$/.test(cell) || /e\+0+$/i.test(cell));
  return { name, instance: 0, fields, time, instanceColumn: isSplit ? instance.column : undefined };
}
