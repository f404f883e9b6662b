/** ArduPilot's vehicle programs, and how a log tells which one wrote it. */
import { findField } from '../../formats/columns.ts';
import type { Motion } from '../flight.ts';
import type { SignalReader } from '../signal-reader.ts';

export interface Product {
  readonly name: string;
  /** Its numbers in `VER.BU`, which a vendor's build keeps under any name. */
  readonly builds: readonly number[];
  readonly banner: RegExp;
  /** For a log that has lost both: a topic and a field, or a parameter, that only this product has. */
  readonly marks: readonly (readonly [topic: string, field: string] | string)[];
  readonly airframe: string;
  readonly motion?: Motion;
  /** By number; `-` is unused. */
  readonly modes: string;
}

export const HELICOPTER_BUILD = 13;

/** Sub comes before Copter, whose messages it shares. */
export const PRODUCTS: readonly Product[] = [
  {
    name: 'ArduSub',
    builds: [7],
    banner: /^ArduSub\b/,
    marks: ['SURFACE_DEPTH'],
    airframe: 'submarine',
    motion: 'water',
    modes:
      'Stabilize,Acro,Depth hold,Auto,Guided,-,-,Circle,-,Surface,-,-,-,-,-,-,PosHold,-,-,Manual,Motor detect,Surface tracking',
  },
  {
    name: 'ArduCopter',
    builds: [2, HELICOPTER_BUILD],
    banner: /^(?:ArduCopter|APM:Copter)\b/,
    marks: [['CTUN', 'DAlt'], ['CTUN', 'ThrIn'], 'PHLD_BRAKE_RATE'],
    airframe: 'multirotor',
    motion: 'multirotor',
    modes:
      'Stabilize,Acro,AltHold,Auto,Guided,Loiter,RTL,Circle,Position,Land,Optical-flow loiter,Drift,-,Sport,Flip,AutoTune,PosHold,Brake,Throw,Avoid ADS-B,Guided no GPS,Smart RTL,FlowHold,Follow,ZigZag,SystemID,Autorotate,Auto RTL,Turtle',
  },
  {
    name: 'ArduPlane',
    builds: [3],
    banner: /^(?:ArduPlane|APM:Plane)\b/,
    marks: [['CTUN', 'NavRoll'], 'TECS_CLMB_MAX'],
    airframe: 'fixed-wing',
    motion: 'fixed-wing',
    modes:
      'Manual,Circle,Stabilize,Training,Acro,FBWA,FBWB,Cruise,Autotune,-,Auto,RTL,Loiter,Takeoff,Avoid ADS-B,Guided,Initialising,QStabilize,QHover,QLoiter,QLand,QRTL,QAutotune,QAcro,Thermal,Loiter to QLand,Autoland',
  },
  {
    name: 'ArduRover',
    builds: [1],
    banner: /^(?:ArduRover|APM:Rover)\b/,
    marks: [['STER', 'SteerIn'], 'CRUISE_THROTTLE'],
    airframe: 'rover',
    motion: 'ground',
    modes: 'Manual,Acro,-,Steering,Hold,Loiter,Follow,Simple,Dock,Circle,Auto,RTL,Smart RTL,-,-,Guided,Initialising',
  },
  {
    name: 'Blimp',
    builds: [12],
    banner: /^(?:Ardu)?Blimp V/,
    marks: [],
    airframe: 'airship',
    modes: 'Land,Manual,Velocity,Loiter,RTL',
  },
  {
    name: 'AntennaTracker',
    builds: [4],
    banner: /^AntennaTracker\b/,
    marks: [],
    airframe: 'antenna tracker',
    motion: 'handheld',
    modes: 'Manual,Stop,Scan,Servo test,Guided,-,-,-,-,-,Auto,-,-,-,-,-,Initialising',
  },
];

/** `firmware` is as "ArduCopter 4.5.7", or for a vendor's build "AcmePilot 1.2.0 (ArduPlane 4.5.7)". */
export function identify(reader: SignalReader): { product?: Product; firmware: string } {
  for (const text of [...Object.values(reader.log.metadata), ...reader.log.messages.map((message) => message.text)]) {
    const product = PRODUCTS.find(({ banner }) => banner.test(text));
    if (product) return { product, firmware: `${product.name} ${/\sV?(\d+\.\d[\w.-]*)/.exec(text)?.[1] ?? ''}`.trim() };
  }
  const isMarked = ({ marks }: Product): boolean =>
    marks.some((mark) =>
      typeof mark === 'string' ? reader.parameter(mark) !== undefined : reader.topics(mark[0], [mark[1]]).length > 0,
    );
  const product = PRODUCTS.find(({ builds }) => builds.includes(versionField(reader, 'BU'))) ?? PRODUCTS.find(isMarked);
  const numbers = ['Maj', 'Min', 'Pat'].map((field) => versionField(reader, field));
  const base = `${product?.name ?? 'ArduPilot'} ${numbers.some(Number.isNaN) ? '' : numbers.join('.')}`.trim();
  const vendor = vendorName(reader);
  return { product, firmware: vendor && !product?.banner.test(vendor) ? `${vendor} (${base})` : base };
}

/** NaN in a log from before VER. */
export function versionField(reader: SignalReader, field: string): number {
  const topic = reader.topics('VER').at(0);
  return topic ? reader.firstValue(topic, field) : NaN;
}

/** From "AcmePilot V1.2.0 (2a3dc4b7)", without the commit. */
function vendorName(reader: SignalReader): string {
  const topic = reader.topics('VER').at(0);
  const field = topic && findField(topic, 'FWS');
  const [texts] = field ? reader.log.chunks(topic, field) : [];
  return String(texts?.[0] ?? '')
    .replace(/\s*\(\w*\)?$/, '')
    .replace(/\sV(?=\d)/, ' ');
}
