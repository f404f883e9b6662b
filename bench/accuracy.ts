/** Scores every estimator against the reference of each plain CSV file in a folder. */
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { compare, errorFigures } from '../src/analysis/replay/comparison.ts';
import { InputError } from '../src/base/errors.ts';
import { percentText } from '../src/base/words.ts';
import { table } from '../src/cli/terminal.ts';
import { estimateAll } from '../src/estimation/estimate.ts';
import { ESTIMATOR_NAMES, type EstimatorName } from '../src/estimation/estimator.ts';
import { ESTIMATORS } from '../src/estimation/estimators.ts';
import type { Fault } from '../src/faults/fault.ts';
import { PRESET_NAMES, PRESETS } from '../src/faults/presets.ts';
import { buildFlight } from '../src/flight/build.ts';
import type { Flight } from '../src/flight/flight.ts';
import { loadLog } from '../src/formats/read-log.ts';
import { indexAtOrAfter } from '../src/math/series.ts';
import { prepareInput } from '../src/scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../src/scenario/scenario.ts';

const CSV_ENDING = /\.csv(\.gz)?$/i;
/** How long into a recording the axes of the paper's cases are lost. */
const LOSS_AFTER_S = 10;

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

export async function benchAccuracy(folder: string): Promise<void> {
  const trials: { name: string; scores: Score[] }[] = [];
  for (const file of readdirSync(folder)
    .filter((name) => CSV_ENDING.test(name))
    .sort()) {
    const flight = buildFlight(await loadLog([path.join(folder, file)]));
    const scores = COLUMNS.flatMap((column) => scoreOf(flight, column) ?? []);
    if (scores.length > 0) trials.push({ name: file.replace(CSV_ENDING, ''), scores });
    else console.error(`Left out ${file}: it has no reference attitude.`);
  }
  if (trials.length === 0) throw new InputError(`${folder} holds no CSV file with the columns ref_qw to ref_qz.`);

  const means = (figure: keyof Score): number[] =>
    COLUMNS.map((_, column) => trials.reduce((sum, { scores }) => sum + scores[column][figure], 0) / trials.length);
  const rows = [
    ['RMS total error, degrees', ...COLUMNS.map(({ heading }) => heading)],
    ...trials.map(({ name, scores }) => [name, ...scores.map(({ errorDeg }) => errorDeg)]),
    ['mean', ...means('errorDeg')],
    ['mean stated σ', ...means('sigmaDeg').map((sigma) => (Number.isNaN(sigma) ? null : sigma))],
    ['within 3σ', ...means('shareWithin3Sigma').map((share) => (Number.isNaN(share) ? null : percentText(share)))],
  ];
  console.log(table(rows).join('\n'));
}

function scoreOf(flight: Flight, { estimator, lost }: Column): Score | null {
  if (!flight.reference) return null;
  const faults = lost.map((fault) => ({ ...fault, startS: flight.segments[0].startS + LOSS_AFTER_S }));
  const estimate = estimateAll(ESTIMATORS[estimator], prepareInput(flight, { ...DEFAULT_SCENARIO, estimator, faults }));
  const difference = compare(estimate, flight.reference);
  const figures = errorFigures(difference);
  if (!figures) return null;

  let [variance, within] = [0, 0];
  difference.totalDeg.forEach((errorDeg, row) => {
    if (Number.isNaN(errorDeg)) return;
    const sample = Math.min(indexAtOrAfter(estimate.timeS, difference.timeS[row]), estimate.timeS.length - 1);
    const sigmaDeg = Math.hypot(estimate.sigmaTiltDeg[sample], estimate.sigmaHeadingDeg[sample]);
    variance += sigmaDeg ** 2;
    within += Number.isNaN(sigmaDeg) ? NaN : Number(errorDeg <= 3 * sigmaDeg);
  });
  const { totalRmsDeg, samples } = figures;
  return { errorDeg: totalRmsDeg, sigmaDeg: Math.sqrt(variance / samples), shareWithin3Sigma: within / samples };
}
