/** A timestamp further than this from the clock is believed only if the next agrees with it. */
const LARGEST_STEP_S = 10;

/** Follows the time through a log in which some topics are stale, stamped zero or wild. */
export class Clock {
  nowS = NaN;
  private strayS = NaN;

  observe(timeS: number): void {
    if (Math.abs(timeS - this.nowS) < LARGEST_STEP_S) {
      if (timeS > this.nowS) this.nowS = timeS;
      this.strayS = NaN;
    } else if (timeS > 0) {
      if (Number.isNaN(this.nowS) || Math.abs(timeS - this.strayS) < LARGEST_STEP_S) this.nowS = timeS;
      this.strayS = timeS;
    }
  }
}
