/** What to set so that the next log holds more. Nothing is advised that the parameters show to be set already. */
import type { SignalReader } from '../signal-reader.ts';
import type { Signals } from '../signals.ts';

/** Bits of SDLOG_PROFILE. */
const DEFAULT_SET = 1 << 0;
const REPLAY = 1 << 1;

const TOPICS_FILE = 'remove any logger_topics.txt from the SD card';

export function px4Advice(reader: SignalReader): Pick<Signals, 'advice' | 'withoutGyro'> {
  const profile = reader.parameter('SDLOG_PROFILE') ?? 0;
  const tick = profile & REPLAY ? undefined : 'Tick "Estimator replay (EKF2)" in SDLOG_PROFILE to log every sample.';
  const mag = reader.parameter('SYS_HAS_MAG') === 0 ? undefined : tick;
  const remedy = profile & DEFAULT_SET ? TOPICS_FILE : `tick "Default set" in SDLOG_PROFILE and ${TOPICS_FILE}`;
  return {
    advice: { gyro: tick, accel: tick, mag, airspeed: tick, gnss: tick, baro: tick, range: tick },
    withoutGyro:
      reader.log.format === 'csv'
        ? 'These files hold no gyro samples, so there is nothing to replay: open the sensor_combined file with them.'
        : `This log holds no gyro samples (sensor_combined), so there is nothing to replay: for the next flight ${remedy}.`,
  };
}
