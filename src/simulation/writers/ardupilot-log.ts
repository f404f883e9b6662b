import type { Mode, Phase } from '../flying/pilot.ts';
import { isFitted, onSignal, record } from '../recorder.ts';
import type { Signal, Simulation } from '../simulation.ts';
import { controlMessages, frameBanner, outputParameters } from './ardupilot-control.ts';
import { FACING_DOWN, SENSOR_MESSAGES } from './ardupilot-sensors.ts';
import { DataflashWriter } from './dataflash-writer.ts';

interface Firmware {
  readonly banner: string;
  readonly modes: Readonly<Record<Mode, number>>;
  readonly parameters: Readonly<Record<string, number>>;
}

const FIRMWARES = {
  multirotor: {
    banner: 'ArduCopter V4.5.7 (plumbline-simulator)',
    modes: { Position: 16, Takeoff: 4, Hold: 5, Mission: 3, Return: 6, Land: 9 },
    parameters: { ANGLE_MAX: 4500 },
  },
  'fixed-wing': {
    banner: 'ArduPlane V4.5.7 (plumbline-simulator)',
    modes: { Position: 5, Takeoff: 13, Hold: 12, Mission: 10, Return: 11, Land: 10 },
    parameters: { AIRSPEED_CRUISE: 18, ARSPD_USE: 1 },
  },
} as const satisfies Record<string, Firmware>;

const PARAMETERS = {
  AHRS_EKF_TYPE: 3,
  AHRS_TRIM_X: 0,
  AHRS_TRIM_Y: 0,
  BATT_LOW_VOLT: 14,
  GPS_DELAY_MS: 120,
  RNGFND1_ORIENT: FACING_DOWN,
};
const EVENTS = { landed: 18, notLanded: 28 };
const CRASH_CHECK = 12;

/** The flight as ArduPilot 4.5 would log it in simulation. */
export function* ardupilotLog(simulation: Simulation): Generator<Uint8Array> {
  const writer = new DataflashWriter();
  const firmware: Firmware = FIRMWARES[simulation.vehicle];
  const parameter = writer.define({ name: 'PARM', format: 'QNf', columns: 'TimeUS,Name,Value' });
  const text = writer.define({ name: 'MSG', format: 'QZ', columns: 'TimeUS,Message' });
  const mode = writer.define({ name: 'MODE', format: 'QMBB', columns: 'TimeUS,Mode,ModeNum,Rsn' });
  const arming = writer.define({ name: 'ARM', format: 'QBIBB', columns: 'TimeUS,ArmState,ArmChecks,Forced,Method' });
  const event = writer.define({ name: 'EV', format: 'QB', columns: 'TimeUS,Id' });
  const error = writer.define({ name: 'ERR', format: 'QBB', columns: 'TimeUS,Subsys,ECode' });
  const messages = [...SENSOR_MESSAGES, ...controlMessages(simulation)];
  const signals: Partial<Record<Signal, () => void>> = {};
  for (const message of messages.filter(({ signal }) => isFitted(simulation, signal))) {
    const write = writer.define(message);
    onSignal(signals, message.signal, () => write(message.row(simulation)));
  }
  let landed = true;
  onSignal(signals, 'control', () => {
    if (!simulation.motors || simulation.landed === landed) return;
    landed = simulation.landed;
    event([simulation.timeUs, landed ? EVENTS.landed : EVENTS.notLanded]);
  });

  const startLog = (timeUs: number): void => {
    const parameters = { ...PARAMETERS, ...firmware.parameters, ...outputParameters(simulation) };
    for (const entry of Object.entries(parameters)) parameter([timeUs, ...entry]);
    text([timeUs, firmware.banner]);
    if (simulation.motors) text([timeUs, frameBanner(simulation)]);
  };
  const startPhase = (phase: Phase, previous: Phase | null): void => {
    const { timeUs } = simulation;
    if (!previous) startLog(timeUs);
    if (phase.mode !== previous?.mode) mode([timeUs, firmware.modes[phase.mode], firmware.modes[phase.mode], 2]);
    if (simulation.crash && !phase.armed) error([timeUs, CRASH_CHECK, 1]);
    if (phase.armed !== (previous?.armed ?? false)) arming([timeUs, Number(phase.armed), 1, 0, 2]);
    if (phase.message) text([timeUs, phase.message]);
  };
  const changeParameter = (): void => parameter([simulation.timeUs, 'BATT_LOW_VOLT', 14.4]);
  const pauses = record(simulation, { signals, startPhase, changeParameter });
  while (!pauses.next().done) yield writer.out.take();
}
