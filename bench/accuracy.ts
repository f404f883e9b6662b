/** Scores every estimator against the reference of plain CSV files: the total error, or the tilt without a compass. */
import path from 'node:path';
import { compare } from '../src/analysis/replay/comparison.ts';
import { InputError } from '../src/base/errors.ts';
import { percentText } from '../src/base/words.ts';
import { table } from '../src/cli/terminal.ts';
import { estimateAll } from '../src/estimation/estimate.ts';
import { ESTIMATOR_NAMES, type EstimatorName } from '../src/estimation/estimator.ts';
import { ESTIMATORS } from '../src/estimation/estimators.ts';
import type { Fault } from '../src/faults/fault.ts';
import { PRESET_NAMES, PRESETS } from '../src/faults/presets.ts';
import { buildFlight } from '../src/flight/build.ts';
import type { Flight, Motion } from '../src/flight/flight.ts';
import { loadLog } from '../src/formats/read-log.ts';
import { indexAtOrAfter } from '../src/math/series.ts';
import { prepareInput } from '../src/scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../src/scenario/scenario.ts';

const CSV_ENDING = /\.csv(\.gz)?$/i;
/** How long into a recording the axes of the paper's cases are lost. */
const LOSS_AFTER_S = 10;
/** A causal filter is not scored while it starts. */
const SETTLING_S = 5;

interface Column {
  readonly heading: string;
  readonly estimator: EstimatorName;
  readonly lost: readonly Fault[];
}

interface Score {
  readonly errorDeg: number;
  readonly sigmaDeg: number;
  readonly shareWithin3Sigma: number;
}

const COLUMNS: readonly Column[] = [
  ...ESTIMATOR_NAMES.map((estimator) => ({ heading: estimator, estimator, lost: [] })),
  ...PRESET_NAMES.map((name): Column => ({
    heading: `robust, ${name}`,
    estimator: 'robust',
    lost: PRESETS[name].faults,
  })),
];

export async function benchAccuracy(motion: Motion, files: readonly string[]): Promise<void> {
  const trials: { name: string; scores: Score[] }[] = [];
  for (const file of files) {
    const flight = buildFlight(await loadLog([file]));
    const scores = COLUMNS.flatMap((column) => scoreOf(flight, motion, column) ?? []);
    if (scores.length > 0) trials.push({ name: path.basename(file).replace(CSV_ENDING, ''), scores });
    else console.error(`Left out ${file}: it has no reference attitude.`);
  }
  if (trials.length === 0) throw new InputError('No file has the columns ref_qw to ref_qz.');

  const means = (figure: keyof Score): number[] =>
    COLUMNS.map((_, column) => trials.reduce((sum, { scores }) => sum + scores[column][figure], 0) / trials.length);
  const rows = [
    ['RMS error, degrees', ...COLUMNS.map(({ heading }) => heading)],
    ...trials.map(({ name, scores }) => [name, ...scores.map(({ errorDeg }) => errorDeg)]),
    ['mean', ...means('errorDeg')],
    ['mean stated σ', ...means('sigmaDeg').map((sigma) => (Number.isNaN(sigma) ? null : sigma))],
    ['within 3σ', ...means('shareWithin3Sigma').map((share) => (Number.isNaN(share) ? null : percentText(share)))],
  ];
  console.log(table(rows).join('\n'));
}

function scoreOf(flight: Flight, motion: Motion, { estimator, lost }: Column): Score | null {
  if (!flight.reference) return null;
  const { startS } = flight.segments[0];
  const faults = lost.map((fault) => ({ ...fault, startS: startS + LOSS_AFTER_S }));
  const estimate = estimateAll(
    ESTIMATORS[estimator],
    prepareInput(flight, { ...DEFAULT_SCENARIO, estimator, motion, faults }),
  );
  const difference = compare(estimate, flight.reference);
  const hasHeading = flight.sensors.mag !== null;

  let [samples, squares, variance, within] = [0, 0, 0, 0];
  difference[hasHeading ? 'totalDeg' : 'tiltDeg'].forEach((errorDeg, row) => {
    if (Number.isNaN(errorDeg) || difference.timeS[row] < startS + SETTLING_S) return;
    const sample = Math.min(indexAtOrAfter(estimate.timeS, difference.timeS[row]), estimate.timeS.length - 1);
    const sigmaDeg = Math.hypot(estimate.sigmaTiltDeg[sample], hasHeading ? estimate.sigmaHeadingDeg[sample] : 0);
    samples++;
    squares += errorDeg ** 2;
    variance += sigmaDeg ** 2;
    within += Number.isNaN(sigmaDeg) ? NaN : Number(errorDeg <= 3 * sigmaDeg);
  });
  if (samples === 0) return null;
  return {
    errorDeg: Math.sqrt(squares / samples),
    sigmaDeg: Math.sqrt(variance / samples),
    shareWithin3Sigma: within / samples,
  };
}
