import { capitalised } from '../../base/words.ts';
import { findField, readText } from '../../formats/columns.ts';
import type { Motion, Vehicle } from '../flight.ts';
import { changesOf, firstChanges } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change } from '../signals.ts';
import { HELICOPTER_BUILD, identify, versionField, type Product } from './products.ts';

type Airframe = readonly [name: string, motion?: Motion];

const HELICOPTER: Airframe = ['helicopter', 'helicopter'];

/** Copter's by FRAME_CLASS, and by the word after "Frame:" in a log from before that parameter. */
const COPTER_FRAMES: readonly (readonly [frameClass: number, word: string, Airframe])[] = [
  [1, 'QUAD', ['quadrotor']],
  [2, 'HEXA', ['hexarotor']],
  [3, 'OCTA', ['octorotor']],
  [4, 'OCTA_QUAD', ['coaxial octorotor']],
  [5, 'Y6', ['coaxial hexarotor']],
  [6, 'HELI', HELICOPTER],
  [7, 'TRI', ['tricopter']],
  [8, 'SINGLE', ['single copter']],
  [9, 'COAX', ['coaxial copter']],
  [10, 'TAILSITTER', ['bicopter']],
  [11, 'HELI_DUAL', HELICOPTER],
  [12, 'DODECA_HEXA', ['dodecarotor']],
  [13, 'HELI_QUAD', HELICOPTER],
  [14, 'DECA', ['decarotor']],
];
const BOAT_FRAME = 2;
const TAILSITTER_FRAME = 10;
const BICOPTER_TILT = 3;

export function ardupilotVehicle(reader: SignalReader): Partial<Vehicle> {
  const { product, firmware } = identify(reader);
  const [airframe = product?.airframe ?? null, motion = product?.motion] =
    quadplaneAirframe(reader) ?? findAirframe(reader, product) ?? [];
  const simulated = reader.topics('SIM').length > 0;
  return { firmware, airframe, motion, simulated, ...(motion === 'tailsitter' && { noseAxis: [1, 0, 0] }) };
}

/** Null for any other vehicle. */
export function quadplaneKind(reader: SignalReader): 'vtol' | 'tailsitter' | null {
  if (!reader.parameter('Q_ENABLE')) return null;
  // Before it had a parameter of its own, the firmware told a tailsitter by its frame.
  const hasFrame = reader.parameter('Q_FRAME_CLASS') === TAILSITTER_FRAME || reader.parameter('Q_TAILSIT_MOTMX');
  const enabled =
    reader.parameter('Q_TAILSIT_ENABLE') ?? (hasFrame && reader.parameter('Q_TILT_TYPE') !== BICOPTER_TILT);
  return enabled ? 'tailsitter' : 'vtol';
}

export function quadplaneAirframe(reader: SignalReader): Airframe | undefined {
  const kind = quadplaneKind(reader);
  const tilts = reader.parameter('Q_TILT_ENABLE') ?? reader.parameter('Q_TILT_MASK');
  return kind ? [kind === 'tailsitter' ? kind : tilts ? 'tiltrotor' : 'VTOL', kind] : undefined;
}

function findAirframe(reader: SignalReader, product: Product | undefined): Airframe | undefined {
  const frameClass = reader.parameter('FRAME_CLASS');
  if (product?.name === 'ArduRover') return frameClass === BOAT_FRAME ? ['boat', 'water'] : undefined;
  if (product?.name !== 'ArduCopter') return undefined;
  if (versionField(reader, 'BU') === HELICOPTER_BUILD || reader.parameter('H_RSC_MODE') !== undefined)
    return HELICOPTER;
  const word = reader.log.messages.find(({ text }) => text.startsWith('Frame: '))?.text.split(/[ /]/)[1];
  return COPTER_FRAMES.find((frame) => (frameClass ? frame[0] === frameClass : frame[1] === word))?.[2];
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
