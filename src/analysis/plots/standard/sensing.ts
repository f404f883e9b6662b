/** The sensors, the battery and the autopilot's estimator. */
import { capitalised } from '../../../base/words.ts';
import type { Series, VectorSeries } from '../../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../../math/vector.ts';
import { ANGLES } from '../../curves/angles.ts';
import { axisLines, limitLine, PERCENT, type StandardSource, type StandardTopic } from './topic.ts';

const single = (
  name: string,
  unit: string,
  seriesOf: (source: StandardSource) => Series | null,
  scale = 1,
): StandardTopic => ({ unit, lines: (source) => [{ name, series: seriesOf(source), scale }] });

function magnitudeOf({ timeS, axes: [x, y, z] }: VectorSeries): Series {
  return { timeS, values: x.map((_, row) => Math.hypot(x[row], y[row], z[row])) };
}

/** PX4 has kept its receiver's fields in each of these topics. */
const ofPx4Receiver = (field: string): string[] => [
  `vehicle_gps_position.${field}`,
  `vehicle_gnss.receiver.${field}`,
  `sensor_gps.${field}`,
  `sensor_gnss.${field}`,
];

export const SENSING_TOPICS = {
  'Reference attitude': {
    unit: 'deg',
    wraps: true,
    lines: ({ referenceDeg }) => axisLines(referenceDeg, ANGLES),
  },
  Gyro: {
    unit: 'deg/s',
    lines: ({ sensors }) => axisLines(sensors.gyro).map((line) => ({ ...line, scale: DEGREES_PER_RADIAN })),
  },
  Accelerometer: { unit: 'm/s²', lines: ({ sensors }) => axisLines(sensors.accel) },
  'Magnetic field': {
    unit: 'gauss',
    lines: ({ sensors: { mag } }) => [...axisLines(mag), { name: 'Strength', series: mag && magnitudeOf(mag) }],
  },
  Barometer: single('Altitude', 'm', ({ sensors }) => sensors.baro),
  'Range finder': single('Distance', 'm', ({ sensors }) => sensors.range),
  'GNSS velocity': { unit: 'm/s', lines: ({ sensors }) => axisLines(sensors.gnss, ['North', 'East', 'Down']) },
  'GNSS satellites': single('Satellites', '', ({ field }) =>
    field(...ofPx4Receiver('satellites_used'), 'GPS.NSats', 'GPS.nSat', 'GPS_RAW_INT.satellites_visible'),
  ),
  'GNSS accuracy': {
    unit: 'm',
    lines: ({ field }) => [
      { name: 'Horizontal', series: field(...ofPx4Receiver('eph'), 'GPA.HAcc', 'GPS.EPH') },
      { name: 'Vertical', series: field(...ofPx4Receiver('epv'), 'GPA.VAcc', 'GPS.EPV') },
    ],
  },
  'GNSS dilution': single('HDOP', '', ({ field }) => field(...ofPx4Receiver('hdop'), 'GPS.HDop')),
  'Battery voltage': {
    unit: 'V',
    lines: ({ autopilot: { battery } }) => [
      { name: 'Voltage', series: battery.voltageV },
      limitLine('Low', battery.lowVoltageV, battery.voltageV),
    ],
  },
  'Battery current': single('Current', 'A', ({ autopilot }) => autopilot.battery.currentA),
  'Battery charge': single('Remaining', '%', ({ autopilot }) => autopilot.battery.remaining, PERCENT),
  Vibration: {
    unit: 'm/s²',
    lines: ({ autopilot: { vibration } }) => [
      { name: 'Level', series: vibration.level },
      limitLine('Limit', vibration.limit, vibration.level),
    ],
  },
  Clipping: single('Samples so far', '', ({ autopilot }) => autopilot.vibration.clipped),
  'Estimator test ratios': {
    unit: '',
    lines: ({ autopilot: { testRatios } }) => [
      ...testRatios.map((series) => ({ name: capitalised(series.measurement), series })),
      limitLine('Limit', 1, testRatios.at(0) ?? null),
    ],
  },
  'Estimated gyro bias': {
    unit: 'deg/s',
    lines: ({ field }) =>
      ['X', 'Y', 'Z'].map((name, axis) => {
        const px4 = field(`estimator_sensor_bias.gyro_bias[${axis}]`);
        return px4
          ? { name, series: px4, scale: DEGREES_PER_RADIAN }
          : { name, series: field(`XKF1.G${name}`, `NKF1.G${name}`) };
      }),
  },
} satisfies Record<string, StandardTopic>;
