/** What to set so that the next log holds more. Nothing is advised that the parameters show to be set already. */
import { NEEDS } from '../needs.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Signals } from '../signals.ts';
import { identify } from './products.ts';

/** Bits of LOG_BITMASK. Only Copter and Sub have "Fast IMU", and their compass has another bit than the others'. */
const BITS = { imu: 7, compass: 10, copterCompass: 13, fastImu: 18, rawImu: 19 };

export function ardupilotAdvice(reader: SignalReader): Pick<Signals, 'advice' | 'withoutGyro'> {
  const name = identify(reader).product?.name;
  const isCopter = name === undefined || name === 'ArduCopter' || name === 'ArduSub';
  const stored = reader.parameter('LOG_BITMASK') ?? 0;
  // The oldest firmware keeps the mask in a signed 16-bit number.
  const isTicked = (bit: number): boolean => Boolean((stored < -1 ? stored & 0xffff : stored) & (1 << bit));

  // Firmware that counts in milliseconds is older than those two bits.
  const isOld = reader.topics('IMU', ['TimeMS']).length > 0;
  const isFast = isTicked(BITS.rawImu) || (isCopter && isTicked(BITS.fastImu));
  const capHz = reader.parameter('LOG_FILE_RATEMAX') ?? 0;
  const imu = [
    capHz > 0 && capHz < NEEDS.gyro.goodHz && `LOG_FILE_RATEMAX holds every message to ${capHz} Hz: set it to 0.`,
    isOld && 'Newer firmware can log every sample.',
    !isOld && !isFast && `Tick ${isCopter ? '"Fast IMU" or ' : ''}"Raw IMU" in LOG_BITMASK to log every sample.`,
  ].filter(Boolean);
  const gyro = imu.length > 0 ? imu.join(' ') : undefined;

  const wantsCompass = (reader.parameter('COMPASS_ENABLE') ?? reader.parameter('MAG_ENABLE')) !== 0;
  const logsCompass = isTicked(isCopter ? BITS.copterCompass : BITS.compass);
  const remedy = isTicked(BITS.imu)
    ? 'LOG_BITMASK asks for them, so look for a longer or an unfiltered copy of the log'
    : 'for the next flight tick "IMU" in LOG_BITMASK';
  return {
    advice: { gyro, accel: gyro, mag: wantsCompass && !logsCompass ? 'Tick "Compass" in LOG_BITMASK.' : undefined },
    withoutGyro:
      reader.log.format === 'csv'
        ? 'These files hold no gyro samples, so there is nothing to replay: open the file of IMU messages with them.'
        : `This log holds no gyro samples (IMU messages), so there is nothing to replay: ${remedy}.`,
  };
}
