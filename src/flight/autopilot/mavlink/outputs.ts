/** The pulses in telemetry mean what the firmware's parameters say, as in its own log. */
import type { Series } from '../../../math/series.ts';
import { familyOf, typeOf } from '../../mavlink/vehicle.ts';
import type { SignalReader } from '../../signal-reader.ts';
import * as ardupilot from '../ardupilot/outputs.ts';
import type { Esc, Motor, Output, Sticks } from '../autopilot.ts';
import { motorsFromPulses, unplacedRotors } from '../px4/mixers.ts';
import { FIRST_MOTOR_FUNCTION, px4Layout } from '../px4/outputs.ts';
import { at, mapped, RAD_S_PER_RPM, scalarFrom, unlessNeverPositive } from '../table.ts';

const CHANNELS_A_PORT = 16;
const ESCS_A_MESSAGE = 4;
const UNUSED_CHANNEL = 0xffff;

export function readMotors(reader: SignalReader): Motor[] {
  const readChannel = outputsOf(reader);
  const isPx4 = familyOf(reader) === 'px4';
  const motors = isPx4
    ? motorsFromPulses(reader, px4Layout(reader), (number) => readChannel(px4ChannelOf(reader, number)))
    : ardupilot.readMotors(reader, readChannel);
  if (motors.length > 0) return motors;
  // A ground station may not have asked for the parameters. Then the motors are taken to be on the first outputs.
  return motorsFromPulses(reader, unplacedRotors(typeOf(reader)), readChannel);
}

export function readServos(reader: SignalReader): Output[] {
  return familyOf(reader) === 'ardupilot' ? ardupilot.readServos(reader, outputsOf(reader)) : [];
}

export function readSticks(reader: SignalReader): Sticks {
  const sticks = ardupilot.readSticks(reader, (channel) => {
    const field = `chan${channel}_raw`;
    const valid = { [field]: (widthUs: number) => widthUs !== UNUSED_CHANNEL };
    return scalarFrom(
      reader,
      ['RC_CHANNELS', 'RC_CHANNELS_RAW'].map((topic) => ({ ...at(topic, field), valid })),
    );
  });
  // PX4's pitch stick is positive forward, which puts the nose down.
  if (sticks.pitch && familyOf(reader) === 'px4') mapped(sticks.pitch, (forward) => -forward);
  return sticks;
}

/** Only ArduPilot's: four to a message, by output channel. */
export function readEscs(reader: SignalReader): Esc[] {
  return [...ardupilot.liftChannels(reader)].flatMap(([channel, motor]) => {
    const index = (channel - 1) % ESCS_A_MESSAGE;
    const first = channel - index;
    const topic = reader.topics(`ESC_TELEMETRY_${first}_TO_${first + ESCS_A_MESSAGE - 1}`).at(0);
    if (!topic) return [];
    const read = (field: string, scale = 1): Series | null =>
      unlessNeverPositive(reader.series(topic, `${field}[${index}]`, { scale }));
    const [speedRadS, currentA] = [read('rpm', RAD_S_PER_RPM), read('current', 0.01)];
    if (!speedRadS && !currentA) return [];
    return [{ motor, speedRadS, currentA, voltageV: read('voltage', 0.01), temperatureC: read('temperature') }];
  });
}

function outputsOf(reader: SignalReader): ardupilot.ChannelReader {
  return (channel) => {
    const port = Math.floor((channel - 1) / CHANNELS_A_PORT);
    const topic = reader.topics('SERVO_OUTPUT_RAW').find(({ instance }) => instance === port);
    return topic ? reader.series(topic, `servo${channel - port * CHANNELS_A_PORT}_raw`) : null;
  };
}

/** With a control allocator, a motor may be on any of the main outputs. */
function px4ChannelOf(reader: SignalReader, motor: number): number {
  const functions = Array.from({ length: CHANNELS_A_PORT }, (_, i) => reader.parameter(`PWM_MAIN_FUNC${i + 1}`));
  return functions.indexOf(FIRST_MOTOR_FUNCTION + motor - 1) + 1 || motor;
}
