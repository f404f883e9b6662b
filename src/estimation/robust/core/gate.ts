export const GATE_SIGMAS = 4;
/** A scalar is taken back once it has stayed within this share of its limit for `TAKE_BACK_S`. */
const TAKE_BACK_SHARE = 0.7;
const TAKE_BACK_S = 0.5;

/** Decides, epoch by epoch, whether one scalar is believed. */
export class Gate {
  /** Of the latest epoch, in the scalar's unit: the measurement less its prediction (NaN without one), and its σ. */
  innovation = NaN;
  sigma = NaN;
  /** Its samples have stopped changing. */
  isFrozen = false;
  /** For how long it has been too far from its prediction; 0 while it is believed. */
  rejectedS = 0;
  agreedS = 0;

  get isOpen(): boolean {
    return !this.isFrozen && this.rejectedS === 0;
  }

  /** `excess` is the misfit as a share of the most that is allowed. */
  judge(excess: number, stepS: number): void {
    if (this.rejectedS === 0 && excess <= 1) return;
    this.agreedS = excess < TAKE_BACK_SHARE ? this.agreedS + stepS : 0;
    this.rejectedS = this.agreedS >= TAKE_BACK_S ? 0 : this.rejectedS + stepS;
  }

  takeBack(): void {
    this.rejectedS = 0;
  }
}
