/** Writes faults into a log's own bytes, so that the readers and all that follows meet them as in a real file. */
import { EFFECTS } from '../../../faults/effects.ts';
import { parseFault } from '../../../faults/grammar.ts';
import { axisOf, sensorOf } from '../../../faults/kinds.ts';
import { formatOf, rewritten } from '../../../formats/testing/rewrite.ts';
import { indexAtOrAfter } from '../../../math/series.ts';

/** Topics, field, and the file's units for each of the Flight's. `*` is X, Y or Z, and `#` is 0, 1 or 2. */
const PLACES = {
  dataflash: {
    gyro: [[/^(IMU|GYR)\d?$/, 'Gyr*']],
    accel: [[/^(IMU|ACC)\d?$/, 'Acc*']],
    mag: [[/^MAG\d?$/, 'Mag*', 1000]],
    airspeed: [[/^ARSP$/, 'Airspeed']],
    baro: [[/^BARO$/, 'Alt']],
    range: [[/^RFND$/, 'Dist', 100]],
  },
  ulog: {
    gyro: [[/^sensor_combined$/, 'gyro_rad[#]']],
    accel: [[/^sensor_combined$/, 'accelerometer_m_s2[#]']],
    mag: [[/^(sensor_combined|vehicle_magnetometer)$/, 'magnetometer_ga[#]']],
  },
  csv: { gyro: [[null, 'gyro_*']], accel: [[null, 'accel_*']], mag: [[null, 'mag_*']] },
};

/** `specs` are in the grammar of `--fault`. Without an `instance`, every one gets the fault. */
export function withFaults(log, specs, instance = undefined) {
  const format = formatOf(log);
  const letters = format === 'csv' ? 'xyz' : 'XYZ';
  let bytes = log;
  for (const { channel, kind, value, startS = -Infinity, endS = Infinity } of specs.map(parseFault)) {
    for (const [topic, pattern, unit = 1] of PLACES[format][sensorOf(channel)]) {
      const axes = /[*#]/.test(pattern) && axisOf(channel) === null ? [0, 1, 2] : [axisOf(channel) ?? 0];
      for (const axis of axes) {
        const field = pattern.replace('*', letters[axis]).replace('#', axis);
        bytes = rewritten(bytes, { topic, field, instance }, (timeS, values) => {
          const [first, end] = [startS, endS].map((atS) => indexAtOrAfter(timeS, atS));
          const stretch = {
            timeS,
            values,
            first,
            end,
            startS: Math.max(startS, timeS[0]),
            seed: 1,
            label: channel,
            axis,
          };
          EFFECTS[kind](stretch, ['bias', 'drift', 'noise', 'clip'].includes(kind) ? value * unit : value);
        });
      }
    }
  }
  return bytes;
}
