/** Before its control allocator, PX4 mixed by files that the log does not hold. The airframe's number names them. */
import type { Series } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';
import type { SignalReader } from '../../signal-reader.ts';
import type { Motor, Output, RotorPlace } from '../autopilot.ts';
import { layoutOf } from '../frames.ts';
import { at, mapped, positiveFrom, positiveParameter, scalarFrom } from '../table.ts';

/** By motor number. A null place is not known. */
export type Layout = ReadonlyMap<number, RotorPlace | null>;

/** By the thousands of SYS_AUTOSTART. */
const MIXERS: Readonly<Partial<Record<number, string>>> = {
  4: 'quad x',
  5: 'quad plus',
  6: 'hexa x',
  7: 'hexa plus',
  8: 'octa x',
  9: 'octa plus',
  10: 'quad x',
  11: 'y6 b',
  12: 'octaquad x',
  14: 'tri in order',
};
/** By SYS_AUTOSTART: VTOLs that lift as a quadrotor does. */
const QUAD_VTOLS = [1040, 13000, 13005, 13006, 13008, 13009, 13013];
/** By MAV_TYPE. */
const ROTOR_COUNTS: Readonly<Partial<Record<number, number>>> = { 2: 4, 13: 6, 14: 8 };
/** By MAV_TYPE, the controller's demands on the wings' surfaces and on the forward motor. A VTOL has a second group. */
const WING_CONTROLS: Readonly<Partial<Record<number, string>>> = {
  1: 'actuator_controls_0',
  22: 'actuator_controls_1',
};
const PULSE_US = { least: 700, most: 2500 };

export function mixerLayout(reader: SignalReader): Map<number, RotorPlace> | null {
  const airframe = reader.parameter('SYS_AUTOSTART') ?? 0;
  return layoutOf(QUAD_VTOLS.includes(airframe) ? 'quad x' : (MIXERS[Math.floor(airframe / 1000)] ?? ''));
}

/** For a frame of which only the MAV_TYPE is known. */
export function unplacedRotors(type = 0, count = ROTOR_COUNTS[type] ?? 0): Layout {
  return new Map(Array.from({ length: count }, (_, index) => [index + 1, null]));
}

/** The rotors are on whichever bank of outputs has the most channels that move. */
export function readMixedMotors(reader: SignalReader, known: Layout | null): Motor[] {
  // A VTOL lists the channels of its rotors as the digits of one number.
  const channels = [...String(positiveParameter(reader, 'VT_MOT_ID') ?? '')].map(Number);
  const layout = known ?? unplacedRotors(reader.parameter('MAV_TYPE'), channels.length || undefined);
  const moving = (motors: readonly Motor[]): number =>
    motors.filter(({ values }) => new Set(values.subarray(values.length >> 1, (values.length >> 1) + 200)).size > 2)
      .length;
  const banks = reader
    .topics('actuator_outputs')
    .map((topic) =>
      motorsFromPulses(reader, layout, (number) =>
        reader.series(topic, `output[${(channels.at(number - 1) ?? number) - 1}]`),
      ),
    );
  const rotors = banks.sort((one, other) => moving(other) - moving(one) || other.length - one.length).at(0) ?? [];
  const throttle = positiveFrom(reader, [at(wingControls(reader), 'control[3]')]);
  return throttle ? [...rotors, { ...motorOf(layout.size + 1, throttle, null), label: 'Throttle' }] : rotors;
}

/** Which pulse moves which surface is not known, so these are the demands that were mixed into them. */
export function readMixedSurfaces(reader: SignalReader): Output[] {
  return ['Aileron', 'Elevator', 'Rudder'].flatMap((label, axis) => {
    const series = scalarFrom(reader, [at(wingControls(reader), `control[${axis}]`)]);
    return series?.values.some(Boolean) ? [{ ...series, label, limits: [-1, 1] as const }] : [];
  });
}

/** Pulses are scaled by the parameters. DShot, CAN and simulators have ranges of their own, which the values show. */
export function motorsFromPulses(
  reader: SignalReader,
  layout: Layout | null,
  readChannel: (number: number) => Series | null,
): Motor[] {
  const channels = [...(layout ?? [])].flatMap(([number, place]) => {
    const series = readChannel(number);
    return series ? [{ number, place, series }] : [];
  });
  const any = (test: (value: number) => boolean): boolean => channels.some(({ series }) => series.values.some(test));
  if (!any((value) => value > 0)) return [];
  const pulsesUs = [
    positiveParameter(reader, 'PWM_MAIN_MIN', 'PWM_MIN', 'PWM_MAIN_MIN1') ?? 1000,
    positiveParameter(reader, 'PWM_MAIN_MAX', 'PWM_MAX', 'PWM_MAIN_MAX1') ?? 2000,
  ];
  const digital = any((value) => value > PULSE_US.most) ? [0, 8191] : any((value) => value > 1) ? [0, 1999] : [0, 1];
  const [low, high] = any((value) => value > PULSE_US.most || (value > 0 && value < PULSE_US.least))
    ? digital
    : pulsesUs;
  const toShare = (value: number): number => clamp((value - low) / (high - low), 0, 1);
  return channels.map(({ number, place, series }) => motorOf(number, mapped(series, toShare), place, true));
}

export function motorOf(number: number, series: Series, place: RotorPlace | null, lifts = false): Motor {
  const role = place || lifts ? 'lift' : 'forward';
  return { ...series, label: `Motor ${number}`, limits: [0, 1], number, role, place };
}

function wingControls(reader: SignalReader): string {
  return WING_CONTROLS[reader.parameter('MAV_TYPE') ?? 0] ?? '';
}
