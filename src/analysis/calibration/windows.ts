/** The samples of a fit, in windows of some seconds that each share one error of attitude and one local anomaly. */
import type { Estimate } from '../../estimation/estimator.ts';
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { interpolate } from '../../math/interpolate.ts';
import { conjugate, multiply, toRotationVector, type Quaternion } from '../../math/quaternion.ts';
import { indexAtOrAfter, totalS, vectorAt, type Interval, type Series, type VectorSeries } from '../../math/series.ts';
import { clamp, median } from '../../math/statistics.ts';
import { RADIANS_PER_DEGREE, scaled, type Vector3 } from '../../math/vector.ts';
import type { PowerSignal } from '../../scenario/compass-correction.ts';
import { THRESHOLDS } from './thresholds.ts';

/** A short flight has shorter windows, so that there are some to leave out. */
const WINDOW_S = { least: 4, usual: 10 };
const WINDOWS = { least: 8, most: 120 };
const MOST_SAMPLES = 3000;
const SHORTEST_STEP_S = 0.09;
const RATE_STEP_S = 0.04;
const FEWEST_IN_WINDOW = 3;

export interface Sample {
  readonly timeS: number;
  /** Over the field's strength. */
  readonly measured: Vector3;
  readonly attitude: Quaternion;
  readonly rateRadS: Vector3;
  /** Each over its own RMS; zero where the log lacks it. */
  readonly power: Readonly<Record<PowerSignal, number>>;
}

export interface Window {
  readonly samples: readonly Sample[];
  readonly middleS: number;
  readonly durationS: number;
  readonly onGround: boolean;
  readonly sigmaTiltRad: number;
  readonly sigmaHeadingRad: number;
}

export interface Recording {
  readonly mag: VectorSeries;
  readonly strength: number;
  readonly attitude: Estimate;
  /** If false, each window takes its heading from the compass, however sure the attitude is. */
  readonly trustsHeading: boolean;
  readonly power: Readonly<Record<PowerSignal, { readonly series: Series; readonly rms: number } | null>>;
  /** The stretches to use, in order. */
  readonly stretches: readonly (Interval & { readonly onGround: boolean })[];
}

/** Each sample is paired with the attitude and the power `delayS` before it. */
export function windowsOf(recording: Recording, delayS: number, mostSamples = MOST_SAMPLES): Window[] {
  const { stretches, attitude } = recording;
  const windowS = Math.max(
    clamp(totalS(stretches) / WINDOWS.least, WINDOW_S.least, WINDOW_S.usual),
    totalS(stretches) / WINDOWS.most,
  );
  const stepS = Math.max(SHORTEST_STEP_S, totalS(stretches) / mostSamples);
  const cursor = new AttitudeCursor(attitude);
  return stretches.flatMap(({ startS, endS, onGround }) => {
    const count = Math.max(1, Math.round((endS - startS) / windowS));
    const edgeS = (index: number): number => startS + ((endS - startS) * index) / count;
    return Array.from({ length: count }, (_, i) => samplesIn(recording, cursor, edgeS(i), edgeS(i + 1), stepS, delayS))
      .filter((samples) => samples.length >= FEWEST_IN_WINDOW)
      .map((samples) => windowOf(samples, recording, onGround))
      .filter(({ sigmaTiltRad }) => sigmaTiltRad < THRESHOLDS.sigmaTiltDeg * RADIANS_PER_DEGREE);
  });
}

function samplesIn(
  { mag, strength, power }: Recording,
  cursor: AttitudeCursor,
  startS: number,
  endS: number,
  stepS: number,
  delayS: number,
): Sample[] {
  const powerAt = (signal: PowerSignal, atS: number): number =>
    power[signal] ? interpolate(power[signal].series, atS) / power[signal].rms : 0;

  const samples: Sample[] = [];
  for (
    let i = indexAtOrAfter(mag.timeS, startS);
    mag.timeS[i] < endS;
    i = indexAtOrAfter(mag.timeS, mag.timeS[i] + stepS)
  ) {
    const [timeS, trueS] = [mag.timeS[i], mag.timeS[i] - delayS];
    const [before, attitude, after] = [-RATE_STEP_S, 0, RATE_STEP_S].map((offsetS) => cursor.at(trueS + offsetS));
    const measured = scaled(vectorAt(mag, i), 1 / strength);
    const [current, throttle] = [powerAt('current', trueS), powerAt('throttle', trueS)];
    const isWhole = Number.isFinite(measured[0] + measured[1] + measured[2] + current + throttle);
    if (!before || !attitude || !after || !isWhole) continue;
    const rateRadS = scaled(toRotationVector(multiply(conjugate(before), after)), 0.5 / RATE_STEP_S);
    samples.push({ timeS, measured, attitude, rateRadS, power: { current, throttle } });
  }
  return samples;
}

function windowOf(samples: readonly Sample[], { attitude, trustsHeading }: Recording, onGround: boolean): Window {
  const [firstS, lastS] = [samples[0].timeS, samples[samples.length - 1].timeS];
  const [from, to] = [firstS, lastS].map((atS) => indexAtOrAfter(attitude.timeS, atS));
  const typicalRad = (sigmaDeg: Float32Array): number => median(sigmaDeg.subarray(from, to + 1)) * RADIANS_PER_DEGREE;
  return {
    samples,
    middleS: (firstS + lastS) / 2,
    durationS: lastS - firstS,
    onGround,
    sigmaTiltRad: typicalRad(attitude.sigmaTiltDeg),
    sigmaHeadingRad: (trustsHeading && typicalRad(attitude.sigmaHeadingDeg)) || Math.PI,
  };
}
