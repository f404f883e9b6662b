import type { Mode } from '../flying/pilot.ts';
import { RANGE_LIMITS_M } from '../instruments.ts';
import { isFitted, record } from '../recorder.ts';
import type { Signal, Simulation } from '../simulation.ts';
import { pressurePaAt, SITE } from '../site.ts';
import { UlogWriter } from './ulog-writer.ts';

interface Px4Topic {
  readonly signal: Signal;
  readonly name: string;
  /** After the timestamp. */
  readonly fields: string;
  /** With the timestamp. */
  readonly row: (simulation: Simulation) => number[];
}

const NAV_STATES: Record<Mode, number> = { Position: 2, Mission: 3, Hold: 4, Return: 5, Takeoff: 17, Land: 18 };
const AIRFRAMES = {
  multirotor: { mavType: 2, vehicleType: 1, autostart: 4001 },
  'fixed-wing': { mavType: 1, vehicleType: 2, autostart: 2100 },
} as const;
const RELEASE_1_15_0 = 0x010f00ff;
const FACING_DOWN = 25;
const ATTITUDE_FIELDS =
  'uint64_t timestamp_sample;float[4] q;float[4] delta_q_reset;uint8_t quat_reset_counter;uint8_t[7] _padding0;';

const TOPICS: readonly Px4Topic[] = [
  {
    signal: 'imu',
    name: 'sensor_combined',
    fields:
      'float[3] gyro_rad;uint32_t gyro_integral_dt;int32_t accelerometer_timestamp_relative;' +
      'float[3] accelerometer_m_s2;uint32_t accelerometer_integral_dt;uint8_t accelerometer_clipping;' +
      'uint8_t gyro_clipping;uint8_t accel_calibration_count;uint8_t gyro_calibration_count;',
    row: ({ timeUs, options, gyro: { reading: rate }, accel: { reading: force } }) => {
      const intervalUs = 1e6 / options.rateHz;
      return [timeUs, rate[0], rate[1], rate[2], intervalUs, 0, force[0], force[1], force[2], intervalUs];
    },
  },
  {
    signal: 'mag',
    name: 'vehicle_magnetometer',
    fields:
      'uint64_t timestamp_sample;uint32_t device_id;float[3] magnetometer_ga;uint8_t calibration_count;uint8_t[7] _padding0;',
    row: ({ timeUs, instruments }) => [timeUs, timeUs, 197_388, ...instruments.magGauss()],
  },
  {
    signal: 'attitude',
    name: 'vehicle_attitude',
    fields: ATTITUDE_FIELDS,
    row: ({ timeUs, timeS, instruments }) => [timeUs, timeUs, ...instruments.autopilotAttitude(timeS), 1],
  },
  {
    signal: 'truth',
    name: 'vehicle_attitude_groundtruth',
    fields: ATTITUDE_FIELDS,
    row: ({ timeUs, airframe }) => [timeUs, timeUs, ...airframe.attitude, 1],
  },
  {
    signal: 'gnss',
    name: 'vehicle_gps_position',
    fields:
      'double latitude_deg;double longitude_deg;double altitude_msl_m;uint64_t time_utc_usec;float s_variance_m_s;' +
      'float eph;float epv;float vel_m_s;float vel_n_m_s;float vel_e_m_s;float vel_d_m_s;uint8_t fix_type;' +
      'bool vel_ned_valid;uint8_t satellites_used;uint8_t[1] _padding0;',
    row: ({ timeUs, gnss: { latitudeDeg, longitudeDeg, altitudeM, velocityMS } }) => {
      const place = [latitudeDeg, longitudeDeg, altitudeM, 1000 * SITE.bootUtcMs + timeUs];
      return [timeUs, ...place, 0.2, 0.6, 0.9, Math.hypot(velocityMS[0], velocityMS[1]), ...velocityMS, 3, 1, 17];
    },
  },
  {
    signal: 'baro',
    name: 'vehicle_air_data',
    fields: 'uint64_t timestamp_sample;float baro_alt_meter;float baro_temp_celcius;float baro_pressure_pa;float rho;',
    row: ({ timeUs, instruments }) => {
      const altitudeM = SITE.altitudeM + instruments.baroHeightM();
      return [timeUs, timeUs, altitudeM, 12, pressurePaAt(altitudeM), 1.225 * SITE.airDensityRatio];
    },
  },
  {
    signal: 'range',
    name: 'distance_sensor',
    fields:
      'float min_distance;float max_distance;float current_distance;float variance;int8_t signal_quality;' +
      'uint8_t type;uint8_t orientation;uint8_t[5] _padding0;',
    row: ({ timeUs, instruments }) => [timeUs, ...RANGE_LIMITS_M, instruments.rangeM(), 4e-4, 100, 0, FACING_DOWN],
  },
  {
    signal: 'airspeed',
    name: 'airspeed',
    fields:
      'uint64_t timestamp_sample;float indicated_airspeed_m_s;float true_airspeed_m_s;float air_temperature_celsius;float confidence;',
    row: ({ timeUs, instruments }) => {
      const airspeedMS = instruments.airspeedMS();
      return [timeUs, timeUs, airspeedMS * Math.sqrt(SITE.airDensityRatio), airspeedMS, 12, 1];
    },
  },
  {
    signal: 'battery',
    name: 'battery_status',
    fields: 'float voltage_v;float current_a;float remaining;bool connected;uint8_t cell_count;uint8_t[2] _padding0;',
    row: ({ timeUs, sample, sampleCount, instruments }) => {
      const { voltageV, currentA, remaining } = instruments.battery(sample / sampleCount);
      return [timeUs, voltageV, currentA, remaining, 1, 4];
    },
  },
  {
    signal: 'status',
    name: 'vehicle_status',
    fields:
      'uint8_t arming_state;uint8_t nav_state;uint8_t vehicle_type;uint8_t system_type;bool is_vtol;bool failsafe;uint8_t[2] _padding0;',
    row: ({ timeUs, phase, vehicle }) => {
      const { vehicleType, mavType } = AIRFRAMES[vehicle];
      return [timeUs, phase.armed ? 2 : 1, NAV_STATES[phase.mode], vehicleType, mavType];
    },
  },
];

/** The flight as PX4 1.15 would log it in simulation. */
export function* px4Log(simulation: Simulation): Generator<Uint8Array> {
  const writer = new UlogWriter();
  const topics = TOPICS.filter(({ signal }) => isFitted(simulation, signal));
  for (const { name, fields } of topics) writer.format(name, `uint64_t timestamp;${fields}`);
  writeDefinitions(writer, simulation);

  const signals: Partial<Record<Signal, () => void>> = {};
  for (const { signal, name, row } of topics) {
    const write = writer.subscribe(name);
    signals[signal] = () => write(row(simulation));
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

function writeDefinitions(writer: UlogWriter, { vehicle, options }: Simulation): void {
  writer.info('sys_name', 'PX4');
  writer.info('ver_hw', 'PX4_SITL');
  writer.info('ver_sw', 'plumbline-simulator');
  writer.info('ver_sw_release', RELEASE_1_15_0);
  writer.parameter('BAT1_N_CELLS', 'int32_t', 4);
  writer.parameter('COM_RC_LOSS_T', 'float', 0.5);
  writer.parameter('EKF2_GPS_DELAY', 'float', 120);
  writer.parameter('EKF2_MAG_TYPE', 'int32_t', 0);
  writer.parameter('IMU_INTEG_RATE', 'int32_t', options.rateHz);
  writer.parameter('MAV_TYPE', 'int32_t', AIRFRAMES[vehicle].mavType);
  writer.parameter('SDLOG_PROFILE', 'int32_t', 3);
  writer.parameter('SENS_BOARD_ROT', 'int32_t', 0);
  writer.parameter('SYS_AUTOSTART', 'int32_t', AIRFRAMES[vehicle].autostart);
}
