import { secondsText } from '../../base/words.ts';

/**
 * The messages whose `time_boot_ms` is the time of sending, or close to it: SYSTEM_TIME, ATTITUDE, ATTITUDE_QUATERNION,
 * LOCAL_POSITION_NED and GLOBAL_POSITION_INT. In others it can be that of a sensor's last sample, and stand still.
 */
export const CLOCK_MESSAGES: ReadonlySet<number> = new Set([2, 30, 31, 32, 33]);

/** Two times this near are on the same clock. */
const SAME_CLOCK_S = 2;
/** No link holds a packet back for longer. */
const LONGEST_DELAY_S = 20;
/** So many readings in a row from the clock's past are a reboot, whatever the ground station's times say. */
const MOST_LATE_READINGS = 20;

/**
 * Puts the ground station's times on the vehicle's boot clock. Half of the messages have no time of their own, and the
 * link's delay varies by seconds, so each is placed between the two readings of the vehicle's clock around it.
 */
export class BootClock {
  /** The latest reading, on the log's clock. */
  nowS = NaN;
  /** The ground station's time at which the log's clock read zero. NaN if the vehicle never told its time. */
  zeroUtcS = NaN;
  private nowReceivedS = NaN;
  private earlierS = NaN;
  private earlierReceivedS = NaN;
  /** Added to the vehicle's own times, so that the log's keep rising after a reboot. */
  private offsetS = 0;
  private lateReadings = 0;
  private readonly warn: (warning: string) => void;

  constructor(warn: (warning: string) => void) {
    this.warn = warn;
  }

  /** Takes a reading of the vehicle's clock. False if it is out of order, as when two links carry the same packets. */
  read(receivedS: number, bootS: number): boolean {
    if (Number.isNaN(bootS)) return false;
    const stepS = bootS + this.offsetS - this.nowS;
    const silenceS = Math.max(0, receivedS - this.nowReceivedS);
    const bootedInSilence = bootS < silenceS + SAME_CLOCK_S;
    if (stepS < -SAME_CLOCK_S) {
      if (!bootedInSilence && ++this.lateReadings < MOST_LATE_READINGS) return false;
      this.reboot(this.nowS + silenceS, bootS);
    } else if (stepS < 0) {
      return false;
    } else if (bootedInSilence && stepS > SAME_CLOCK_S && stepS < silenceS - LONGEST_DELAY_S) {
      this.reboot(this.nowS + silenceS, bootS);
    }
    this.lateReadings = 0;
    this.earlierS = this.nowS;
    this.earlierReceivedS = this.nowReceivedS;
    this.nowS = bootS + this.offsetS;
    this.nowReceivedS = receivedS;
    if (Number.isNaN(this.zeroUtcS)) this.zeroUtcS = receivedS - this.nowS;
    return true;
  }

  /** The time of a packet that came before the latest reading, and after the one before. */
  timeBefore(receivedS: number): number {
    if (Number.isNaN(this.earlierS)) return this.nowS - Math.max(0, this.nowReceivedS - receivedS);
    const share = (receivedS - this.earlierReceivedS) / (this.nowReceivedS - this.earlierReceivedS);
    return this.earlierS + (share > 0 ? Math.min(share, 1) : 0) * (this.nowS - this.earlierS);
  }

  /** The time of a packet after which no reading is in sight. With none before it either, the clock starts here. */
  timeAfter(receivedS: number): number {
    if (Number.isNaN(this.nowS)) [this.nowS, this.nowReceivedS] = [0, receivedS];
    return this.nowS + Math.max(0, receivedS - this.nowReceivedS);
  }

  /** A message's own time is better, unless it is NaN, counts from 1970 or has wrapped. */
  preferOwn(ownS: number, placedS: number): number {
    const delayS = placedS - ownS - this.offsetS;
    return delayS > -SAME_CLOCK_S && delayS < LONGEST_DELAY_S ? ownS + this.offsetS : placedS;
  }

  private reboot(timeS: number, bootS: number): void {
    this.offsetS = Math.ceil(timeS - bootS);
    this.warn(
      `The vehicle boots again before ${secondsText(bootS + this.offsetS)}. From there on, times are its own clock's` +
        ` plus ${secondsText(this.offsetS)}.`,
    );
  }
}
