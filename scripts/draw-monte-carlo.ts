/** Runs the paper's experiment, draws docs/images/monte-carlo.svg, and prints the table of docs/paper.md. */
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { PALETTES } from '../src/base/palette.ts';
import { degreesText } from '../src/base/words.ts';
import { clamp } from '../src/math/statistics.ts';
import { runTrial, summariseTrials, type MonteCarlo } from '../src/simulation/experiment/monte-carlo.ts';

const [RUNS, DURATION_S] = [100, 60];
const COLOURS = PALETTES.light;
const CASES = [
  [1, 'Case 1: all six axes'],
  [2, 'Case 2: accel X and Y, mag Y'],
  [3, 'Case 3: accel Z, mag X and Z'],
] as const;
const VARIANTS = [
  { label: 'paper, printed tuning', colour: COLOURS.series2, estimator: 'paper', settings: { tuning: 'printed' } },
  { label: 'paper', colour: COLOURS.series1, estimator: 'paper', settings: {} },
  { label: 'robust', colour: COLOURS.series3, estimator: 'robust', settings: {} },
] as const;

const PANEL = { left: 52, top: 56, width: 264, height: 230, gap: 24 };
const [LEAST_DEG, MOST_DEG] = [0.03, 180];
/** Every third of the samples is as much as a panel can show. */
const THINNING = 3;

const xOf = (timeS: number): number => (PANEL.width * timeS) / DURATION_S;
const yOf = (errorDeg: number): number =>
  (PANEL.height * Math.log(MOST_DEG / clamp(errorDeg, LEAST_DEG, MOST_DEG))) / Math.log(MOST_DEG / LEAST_DEG);
const text = (x: number, y: number, anchor: string, words: string): string =>
  `<text x="${x}" y="${y.toFixed(1)}" text-anchor="${anchor}">${words}</text>`;

function pointsOf({ timeS }: MonteCarlo, errorsDeg: readonly number[]): string[] {
  return timeS.flatMap((atS, i) => (i % THINNING ? [] : `${xOf(atS).toFixed(1)},${yOf(errorsDeg[i]).toFixed(1)}`));
}

function curves(result: MonteCarlo, colour: string): string {
  const band = [...pointsOf(result, result.p5Deg), ...pointsOf(result, result.p95Deg).reverse()];
  return (
    `<polygon points="${band.join(' ')}" fill="${colour}" opacity="0.18"/>\n` +
    `<polyline points="${pointsOf(result, result.meanDeg).join(' ')}" fill="none" stroke="${colour}" stroke-width="1.5"/>`
  );
}

function panel(title: string, results: readonly MonteCarlo[], index: number): string {
  const levels = [0.1, 1, 10, 100].flatMap((errorDeg) => [
    `<path d="M0 ${yOf(errorDeg).toFixed(1)}H${PANEL.width}" stroke="${COLOURS.grid}"/>`,
    ...(index === 0 ? [text(-6, yOf(errorDeg) + 4, 'end', `${errorDeg}°`)] : []),
  ]);
  return [
    `<g transform="translate(${PANEL.left + index * (PANEL.width + PANEL.gap)} ${PANEL.top})">`,
    text(0, -8, 'start', title),
    ...levels,
    ...[0, 20, 40].map((timeS) => text(xOf(timeS), PANEL.height + 16, 'middle', `${timeS} s`)),
    text(PANEL.width, PANEL.height + 16, 'end', `${DURATION_S} s`),
    ...results.map((result, i) => curves(result, VARIANTS[i].colour)),
    `<rect width="${PANEL.width}" height="${PANEL.height}" fill="none" stroke="${COLOURS.border}"/></g>`,
  ].join('\n');
}

function figure(resultsByCase: readonly (readonly MonteCarlo[])[]): string {
  const [width, height] = [PANEL.left + 3 * (PANEL.width + PANEL.gap), PANEL.top + PANEL.height + 28];
  const legend = VARIANTS.map(({ label, colour }, i) => {
    const x = width - [340, 170, 90][i];
    return `<path d="M${x} 16h16" stroke="${colour}" stroke-width="3"/>${text(x + 22, 20, 'start', label)}`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="${COLOURS.text}">`,
    `<rect width="100%" height="100%" fill="${COLOURS.surface}"/>`,
    text(PANEL.left, 20, 'start', `Total error over ${RUNS} runs: mean, and 5th to 95th percentile`),
    ...legend,
    ...resultsByCase.map((results, i) => panel(CASES[i][1], results, i)),
    '</svg>\n',
  ].join('\n');
}

/** The mean after 50 s, and in brackets the worst run after 20 s. */
function tableCell({ timeS, meanDeg, maxDeg }: MonteCarlo): string {
  const late = meanDeg.filter((_, i) => timeS[i] >= 50);
  const worstDeg = Math.max(...maxDeg.filter((_, i) => timeS[i] >= 20));
  return `${degreesText(late.reduce((sum, errorDeg) => sum + errorDeg) / late.length)} (${degreesText(worstDeg)})`;
}

const resultsByCase = CASES.map(([paperCase]) =>
  VARIANTS.map(({ estimator, settings }) => {
    const options = { paperCase, estimator, settings, durationS: DURATION_S, seed: 1 };
    const trials = Array.from({ length: RUNS }, (_, run) => runTrial(options, run));
    return summariseTrials(options, trials);
  }),
);
const folder = path.join(import.meta.dirname, '../docs/images');
mkdirSync(folder, { recursive: true });
writeFileSync(path.join(folder, 'monte-carlo.svg'), figure(resultsByCase));
VARIANTS.forEach(({ label }, i) => {
  console.log(`| ${label} | ${resultsByCase.map((results) => tableCell(results[i])).join(' | ')} |`);
});
