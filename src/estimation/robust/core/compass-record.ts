import { followLevel } from './running.ts';

/** Fields are shares of the Earth's. One is sound while its strength is within this, beyond the usual hard iron. */
const SOUND_MISFIT = 0.05;
/** A compass that has never been worse than these needs no further proof. */
const SPOTLESS_MISFIT = 0.05;
const SPOTLESS_IRON = 0.08;
/** Any other must first follow the gyro through this much turning. */
const PROOF_RAD = 1.5;
const APPEAL_S = 5;

/**
 * How far the compass deserves to be believed over the gyro. A magnet that turns with the body and a biased gyro look
 * alike, and the first is far more common.
 */
export class CompassRecord {
  /** Its strength has lately been the Earth's, which no error of attitude can spoil. */
  isSound = true;
  /** It may overrule the gyro. */
  isProven = false;
  /** GNSS has shown it to point wrong. It is not used until it has agreed with the filter for a while. */
  isOverruled = false;
  agreedS = 0;
  isSpotless = true;
  strengthMisfit = 0;
  followedRad = 0;

  /** `misfit` is that of the strength, and NaN unless all three axes are alive. */
  noteStrength(misfit: number, iron: number, usualIron: number, stepS: number): void {
    const isWhole = Number.isFinite(misfit);
    if (isWhole) this.strengthMisfit = followLevel(this.strengthMisfit, misfit, stepS, 0.3, 20);
    const most = SOUND_MISFIT + usualIron;
    this.isSound = !this.isOverruled && this.strengthMisfit < most && iron < 2 * most;
    this.isSpotless &&= this.strengthMisfit < SPOTLESS_MISFIT && iron < SPOTLESS_IRON;
    if (!this.isSound) this.followedRad = 0;
    this.isProven = isWhole && this.isSound && (this.isSpotless || this.followedRad > PROOF_RAD);
  }

  /** Returns whether a compass that was overruled is now taken back. */
  noteAppeal(isAgreed: boolean, stepS: number): boolean {
    this.agreedS = isAgreed ? this.agreedS + stepS : 0;
    if (this.agreedS < APPEAL_S) return false;
    this.isOverruled = false;
    this.agreedS = 0;
    return true;
  }

  noteTurn(headingChangeRad: number, hasFollowed: boolean): void {
    if (hasFollowed) this.followedRad += Math.abs(headingChangeRad);
    else if (!this.isProven) this.followedRad = 0;
  }
}
