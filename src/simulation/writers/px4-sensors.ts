import { RANGE_LIMITS_M } from '../instruments.ts';
import type { Signal, Simulation } from '../simulation.ts';
import { pressurePaAt, SITE } from '../site.ts';

export interface Px4Topic {
  readonly signal: Signal;
  readonly name: string;
  /** After the timestamp. */
  readonly fields: string;
  /** With the timestamp. */
  readonly row: (simulation: Simulation) => number[];
}

const FACING_DOWN = 25;
const ATTITUDE_FIELDS =
  'uint64_t timestamp_sample;float[4] q;float[4] delta_q_reset;uint8_t quat_reset_counter;uint8_t[7] _padding0;';

export const SENSOR_TOPICS: readonly Px4Topic[] = [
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
    row: ({ timeUs, attitude }) => [timeUs, timeUs, ...attitude, 1],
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
    row: ({ timeUs, instruments }) => {
      const rangeM = instruments.rangeM();
      const reading = Number.isNaN(rangeM) ? [0, 0, 0] : [rangeM, 4e-4, 100];
      return [timeUs, ...RANGE_LIMITS_M, ...reading, 0, FACING_DOWN];
    },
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
];
