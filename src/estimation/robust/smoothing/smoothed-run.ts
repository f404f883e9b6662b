import { writeBlocks } from '../../block-writer.ts';
import type { Estimate, EstimateSink, EstimatorInput, Run } from '../../estimator.ts';
import { TRAIL_MASK } from '../core/trail.ts';
import { Filter } from '../filter.ts';
import { BackwardPass, RESULT_SIZE, SIGMAS_AT } from './backward-pass.ts';
import { Tape } from './tape.ts';

/** The most that is held at once. Each window gives out its first part; the rest only informs it, and is kept. */
const WINDOW_EPOCHS = 4000;
const WINDOW_SAMPLES = 1 << 19;
const GIVEN_SHARE = 0.8;

/** Runs the filter ahead and the backward pass behind it, in overlapping windows, so that memory stays bounded. */
export class SmoothedRun implements Run {
  readonly #tape = new Tape();
  readonly #filter: Filter;
  readonly #pass: BackwardPass;
  /** The carried attitude of the window's samples, as a ring. */
  readonly #carried: Float32Array;
  #results = new Float64Array(0);
  /** How many epochs on the tape have their final result, and the one whose samples are being written. */
  #finalEpochs = 0;
  #epoch = 0;
  #next = 0;

  constructor(input: EstimatorInput) {
    this.#filter = new Filter(input, this.#tape);
    this.#pass = new BackwardPass(this.#filter.tuning.sigmaScale);
    this.#carried = new Float32Array(4 * Math.min(input.sensors.gyro.timeS.length, WINDOW_SAMPLES));
  }

  advance(endSample: number, sink: EstimateSink): void {
    const { timeS } = this.#filter.core.trail;
    writeBlocks(timeS, this.#next, endSample, sink, (block, firstSample) => this.#fill(block, firstSample));
  }

  #fill(block: Estimate, firstSample: number): void {
    const endSample = firstSample + block.timeS.length;
    const { epochSamples } = this.#tape;
    while (this.#next < endSample) {
      if (this.#epoch === this.#finalEpochs) this.#smoothWindow();
      else if (epochSamples[this.#epoch] < this.#next) this.#epoch++;
      else this.#write(block, firstSample, Math.min(epochSamples[this.#epoch] + 1, endSample));
    }
  }

  #smoothWindow(): void {
    const tape = this.#tape;
    const filter = this.#filter;
    const { trail } = filter.core;
    // The last epoch that was given out stays, to interpolate from.
    if (this.#epoch > 1) tape.drop(this.#epoch - 1);
    this.#epoch = Math.min(this.#epoch, 1);
    const endSample = Math.min(this.#next + WINDOW_SAMPLES, trail.timeS.length);
    while (trail.next < endSample && tape.epochEnds.length < WINDOW_EPOCHS) {
      const from = trail.next;
      filter.integrate(endSample);
      for (let i = from; i < trail.next; i++) {
        const at = 4 * (i & TRAIL_MASK);
        const to = 4 * (i % WINDOW_SAMPLES);
        for (let part = 0; part < 4; part++) this.#carried[to + part] = trail.quaternions[at + part];
      }
      if (trail.isEpochOver) filter.closeEpoch();
    }
    const epochs = tape.epochEnds.length;
    if (this.#results.length < epochs * RESULT_SIZE) this.#results = new Float64Array(epochs * RESULT_SIZE);
    this.#pass.run(tape, this.#results);
    this.#finalEpochs = trail.next === trail.timeS.length ? epochs : Math.ceil(GIVEN_SHARE * epochs);
  }

  /** Writes samples of the present epoch, with an alignment that moves evenly from the last epoch's to its own. */
  #write({ quaternions, sigmaTiltDeg, sigmaHeadingDeg }: Estimate, firstSample: number, endSample: number): void {
    const [results, carried, { epochSamples }] = [this.#results, this.#carried, this.#tape];
    const earlier = Math.max(this.#epoch - 1, 0);
    const from = earlier * RESULT_SIZE;
    const to = this.#epoch * RESULT_SIZE;
    const lastSample = epochSamples[this.#epoch];
    const perSample = 1 / Math.max(lastSample - epochSamples[earlier], 1);
    let agreement = 0;
    for (let i = 0; i < 4; i++) agreement += results[from + i] * results[to + i];
    const sign = agreement < 0 ? -1 : 1;
    for (let i = this.#next; i < endSample; i++) {
      const back = (lastSample - i) * perSample;
      const early = sign * back;
      const late = 1 - back;
      const cw = early * results[from] + late * results[to];
      const cx = early * results[from + 1] + late * results[to + 1];
      const cy = early * results[from + 2] + late * results[to + 2];
      const cz = early * results[from + 3] + late * results[to + 3];
      const scale = 1 / Math.sqrt(cw * cw + cx * cx + cy * cy + cz * cz);
      const at = 4 * (i % WINDOW_SAMPLES);
      const row = i - firstSample;
      const w = scale * carried[at];
      const x = scale * carried[at + 1];
      const y = scale * carried[at + 2];
      const z = scale * carried[at + 3];
      quaternions[4 * row] = cw * w - cx * x - cy * y - cz * z;
      quaternions[4 * row + 1] = cw * x + cx * w + cy * z - cz * y;
      quaternions[4 * row + 2] = cw * y - cx * z + cy * w + cz * x;
      quaternions[4 * row + 3] = cw * z + cx * y - cy * x + cz * w;
      sigmaTiltDeg[row] = results[to + SIGMAS_AT];
      sigmaHeadingDeg[row] = results[to + SIGMAS_AT + 1];
    }
    this.#next = endSample;
  }
}
