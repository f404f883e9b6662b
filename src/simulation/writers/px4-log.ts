import { isFitted, onSignal, record, type Recorder } from '../recorder.ts';
import type { Simulation } from '../simulation.ts';
import { airframeParameters, controlTopics } from './px4-control.ts';
import { SENSOR_TOPICS } from './px4-sensors.ts';
import { UlogWriter } from './ulog-writer.ts';

const RELEASE_1_15_0 = 0x010f00ff;

/** The flight as PX4 1.15 would log it in simulation. */
export function* px4Log(simulation: Simulation): Generator<Uint8Array> {
  const writer = new UlogWriter();
  const topics = [...SENSOR_TOPICS, ...controlTopics(simulation)].filter(({ signal }) => isFitted(simulation, signal));
  for (const { name, fields } of topics) writer.format(name, `uint64_t timestamp;${fields}`);
  writeDefinitions(writer, simulation);

  const signals: Recorder['signals'] = {};
  for (const { signal, name, row } of topics) {
    const write = writer.subscribe(name);
    onSignal(signals, signal, () => write(row(simulation)));
  }
  const pauses = record(simulation, {
    signals,
    startPhase: ({ message }) => {
      if (message) writer.message(simulation.timeUs, 'info', `[commander] ${message}`);
      signals.status?.();
      writer.sync();
    },
    changeParameter: () => writer.parameter('COM_RC_LOSS_T', 'float', 1.5),
  });
  while (!pauses.next().done) yield writer.out.take();
}

function writeDefinitions(writer: UlogWriter, simulation: Simulation): void {
  writer.info('sys_name', 'PX4');
  writer.info('ver_hw', 'PX4_SITL');
  writer.info('ver_sw', 'plumbline-simulator');
  writer.info('ver_sw_release', RELEASE_1_15_0);
  writer.parameter('BAT1_N_CELLS', 'int32_t', 4);
  writer.parameter('COM_RC_LOSS_T', 'float', 0.5);
  writer.parameter('EKF2_GPS_DELAY', 'float', 120);
  writer.parameter('EKF2_MAG_TYPE', 'int32_t', 0);
  writer.parameter('IMU_INTEG_RATE', 'int32_t', simulation.options.rateHz);
  writer.parameter('SDLOG_PROFILE', 'int32_t', 3);
  writer.parameter('SENS_BOARD_ROT', 'int32_t', 0);
  for (const parameter of airframeParameters(simulation)) writer.parameter(...parameter);
}
