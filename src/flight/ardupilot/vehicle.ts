import { capitalised } from '../../base/words.ts';
import { findField, readText } from '../../formats/columns.ts';
import type { Motion, Vehicle } from '../flight.ts';
import { changesOf, firstChanges } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change } from '../signals.ts';

interface Product {
  readonly name: string;
  readonly banner: RegExp;
  /** A topic and a field that only this product logs, for a log that has lost its banner. */
  readonly marks: readonly (readonly [string, string])[];
  readonly airframe: string;
  readonly motion?: Motion;
  /** By number; `-` is unused. */
  readonly modes: string;
}

export const PRODUCTS: readonly Product[] = [
  {
    name: 'ArduCopter',
    banner: /^(?:ArduCopter|APM:Copter)\b/,
    marks: [
      ['CTUN', 'DAlt'],
      ['CTUN', 'ThrIn'],
    ],
    airframe: 'multirotor',
    motion: 'multirotor',
    modes:
      'Stabilize,Acro,AltHold,Auto,Guided,Loiter,RTL,Circle,Position,Land,Optical-flow loiter,Drift,-,Sport,Flip,AutoTune,PosHold,Brake,Throw,Avoid ADS-B,Guided no GPS,Smart RTL,FlowHold,Follow,ZigZag,SystemID,Autorotate,Auto RTL,Turtle',
  },
  {
    name: 'ArduPlane',
    banner: /^(?:ArduPlane|APM:Plane)\b/,
    marks: [['CTUN', 'NavRoll']],
    airframe: 'fixed-wing',
    motion: 'fixed-wing',
    modes:
      'Manual,Circle,Stabilize,Training,Acro,FBWA,FBWB,Cruise,Autotune,-,Auto,RTL,Loiter,Takeoff,Avoid ADS-B,Guided,Initialising,QStabilize,QHover,QLoiter,QLand,QRTL,QAutotune,QAcro,Thermal,Loiter to QLand,Autoland',
  },
  {
    name: 'ArduRover',
    banner: /^(?:ArduRover|APM:Rover)\b/,
    marks: [['STER', 'SteerIn']],
    airframe: 'rover',
    modes: 'Manual,Acro,-,Steering,Hold,Loiter,Follow,Simple,Dock,Circle,Auto,RTL,Smart RTL,-,-,Guided,Initialising',
  },
  {
    name: 'ArduSub',
    banner: /^ArduSub\b/,
    marks: [],
    airframe: 'submarine',
    modes: 'Stabilize,Acro,Depth hold,Auto,Guided,-,-,Circle,-,Surface,-,-,-,-,-,-,PosHold,-,-,Manual,Motor detect',
  },
];

/** Copter's FRAME_CLASS. */
const FRAMES: Readonly<Partial<Record<number, string>>> = {
  1: 'quadrotor',
  2: 'hexarotor',
  3: 'octorotor',
  4: 'coaxial octorotor',
  5: 'coaxial hexarotor',
  6: 'helicopter',
  7: 'tricopter',
  11: 'helicopter',
  12: 'dodecarotor',
};

export function ardupilotVehicle(reader: SignalReader): Partial<Vehicle> {
  const { product, version } = identify(reader);
  const frame = product?.motion === 'multirotor' ? FRAMES[reader.parameter('FRAME_CLASS') ?? 0] : undefined;
  const isQuadplane = product?.motion === 'fixed-wing' && (reader.parameter('Q_ENABLE') ?? 0) > 0;
  return {
    firmware: `${product?.name ?? 'ArduPilot'} ${version}`.trim(),
    airframe: isQuadplane ? 'VTOL' : (frame ?? product?.airframe ?? null),
    motion: isQuadplane && mostlyHovers(reader) ? 'multirotor' : product?.motion,
    simulated: reader.topics('SIM').length > 0,
  };
}

export function ardupilotModes(reader: SignalReader): Change<string>[] {
  const names = identify(reader).product?.modes.split(',') ?? [];
  const stateOf = (mode: number): string => ((names[mode] ?? '-') === '-' ? `Mode ${mode}` : names[mode]);
  const places = ['ModeNum', 'Mode'].map((field) => ({ topic: 'MODE', fields: [field], stateOf }));
  const numbered = firstChanges(reader, places);
  return numbered.length > 0 ? numbered : namedModes(reader, names, stateOf);
}

/** A text log spells its modes out, in whatever way the ground station did. */
function namedModes(
  reader: SignalReader,
  names: readonly string[],
  byNumber: (mode: number) => string,
): Change<string>[] {
  const topic = reader.topics('MODE').find((one) => findField(one, 'Mode')?.type === 'text');
  if (!topic) return [];
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
  return changesOf(reader.eventTimesS(topic), readText(reader.log, topic, 'Mode'), (text) => {
    if (/^\d+$/.test(text)) return byNumber(Number(text));
    return names.find((name) => letters(name) === letters(text)) ?? capitalised(text);
  });
}

function identify(reader: SignalReader): { product?: Product; version: string } {
  for (const text of [...Object.values(reader.log.metadata), ...reader.log.messages.map((message) => message.text)]) {
    const product = PRODUCTS.find(({ banner }) => banner.test(text));
    if (product) return { product, version: /\sV?(\d+\.\d[\w.-]*)/.exec(text)?.[1] ?? '' };
  }
  const isMarked = ({ marks }: Product): boolean => marks.some(([name, field]) => reader.topics(name, [field]).length);
  return { product: PRODUCTS.find(isMarked), version: '' };
}

function mostlyHovers(reader: SignalReader): boolean {
  const changes = ardupilotModes(reader);
  const endS = reader.clockTimes()?.timeS.at(-1) ?? 0;
  const signedS = changes.map(
    ({ timeS, state }, i) => ((changes.at(i + 1)?.timeS ?? endS) - timeS) * (state.startsWith('Q') ? 1 : -1),
  );
  return signedS.reduce((sum, durationS) => sum + durationS, 0) > 0;
}
