import { UlogWriter } from '../../src/simulation/writers/ulog-writer.ts';
import { type Stream, writeMix } from './mix.ts';

/** The fast topics of PX4's default profile, with their rates in Hz. */
const FAST_TOPICS: readonly (readonly [name: string, rateHz: number, fields: string])[] = [
  [
    'sensor_combined',
    200,
    'float[3] gyro_rad;uint32_t gyro_integral_dt;int32_t accelerometer_timestamp_relative;float[3] accelerometer_m_s2;' +
      'uint32_t accelerometer_integral_dt;uint8_t accelerometer_clipping;uint8_t gyro_clipping;uint8_t[2] calibration_count;',
  ],
  ['vehicle_angular_velocity', 50, 'uint64_t timestamp_sample;float[3] xyz;float[3] xyz_derivative;'],
  [
    'vehicle_rates_setpoint',
    50,
    'float roll;float pitch;float yaw;float[3] thrust_body;bool reset;uint8_t[7] _padding0;',
  ],
  ['vehicle_torque_setpoint', 50, 'uint64_t timestamp_sample;float[3] xyz;uint8_t[4] _padding0;'],
  ['vehicle_thrust_setpoint', 50, 'uint64_t timestamp_sample;float[3] xyz;uint8_t[4] _padding0;'],
  ['vehicle_attitude', 20, 'uint64_t timestamp_sample;float[4] q;float[4] delta_q_reset;uint8_t quat_reset_counter;'],
  ['vehicle_acceleration', 20, 'uint64_t timestamp_sample;float[3] xyz;uint8_t[4] _padding0;'],
  ['vehicle_local_position', 10, 'uint64_t timestamp_sample;double[2] ref;float[36] state;bool[18] valid;'],
  ['actuator_outputs', 10, 'uint32_t noutputs;float[16] output;uint8_t[4] _padding0;'],
  ['esc_status', 4, 'uint16_t counter;uint8_t[4] flags;uint8_t[2] _padding0;esc_report[8] esc;'],
];
const ESC_REPORT =
  'uint64_t timestamp;int32_t rpm;float[3] power;uint16_t failures;uint8_t[4] state;uint8_t[2] _padding0;';

/** The long tail of slow topics: so many of each shape. */
const SLOW_TOPICS: readonly (readonly [count: number, rateHz: number, fields: string])[] = [
  [8, 10, 'uint64_t timestamp_sample;float[9] value;uint16_t flags;uint8_t[2] _padding0;'],
  [14, 5, 'uint64_t timestamp_sample;uint32_t device_id;float[6] value;uint8_t[3] state;uint8_t[1] _padding0;'],
  [20, 2, 'uint64_t timestamp_sample;float[26] value;uint16_t[3] count;bool[6] flag;uint8_t[4] _padding0;'],
  [10, 2, 'uint64_t timestamp_sample;uint32_t[3] changes;bool[60] flag;'],
  [30, 1, 'uint64_t timestamp_sample;uint32_t device_id;float[8] value;uint8_t[4] state;'],
  [2, 1, 'float[8] value;char[32] name;'],
];

/**
 * A ULog of about `bytes`, shaped like those of PX4 1.15 and 1.16: some 95 topics and 2,300 columns, records of about
 * 60 bytes, and a quarter of them from `sensor_combined`. It is for timing an import, and is no flight.
 */
export function writeLargeUlog(path: string, bytes: number): void {
  const slowTopics = SLOW_TOPICS.flatMap(([count, rateHz, fields], shape) =>
    Array.from({ length: count }, (_, i) => [`status_${shape}_${i}`, rateHz, fields] as const),
  );
  const topics = [...FAST_TOPICS, ...slowTopics];
  const writer = new UlogWriter();
  writer.info('sys_name', 'PX4');
  writer.format('esc_report', ESC_REPORT);
  for (const [name, , fields] of topics) writer.format(name, `uint64_t timestamp;${fields}`);
  for (let i = 0; i < 1000; i++) writer.parameter(`PARAM_${i}`, 'float', i);
  const streams: Stream[] = topics.map(([name, rateHz]) => ({ rateHz, write: writer.subscribe(name) }));
  streams.push(
    { rateHz: 2, write: () => writer.sync() },
    { rateHz: 0.1, write: ([timeUs]) => writer.message(timeUs, 'info', '[navigator] Waypoint reached') },
  );
  writeMix(path, bytes, writer.out, streams);
}
