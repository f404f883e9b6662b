/** `node bench/compass.ts [--draws N] LOG...` writes errors into ArduPilot logs of a sound compass, and scores `calibrate`. */
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { calibrate } from '../src/analysis/calibration/calibrate.ts';
import { withBadCompass, type Misread } from '../src/analysis/calibration/testing/bad-compass.ts';
import { table } from '../src/cli/terminal.ts';
import { buildFlight } from '../src/flight/build.ts';
import { fromDegrees, MOUNTINGS } from '../src/flight/mountings.ts';
import { xyz } from '../src/flight/places.ts';
import { loadLog } from '../src/formats/read-log.ts';
import { conjugate, rotate } from '../src/math/quaternion.ts';
import { Random } from '../src/math/random.ts';
import { add, scaled, unit, type Vector3 } from '../src/math/vector.ts';
import { ScratchFolder } from '../src/service/scratch-folder.ts';

/** The change of each parameter that undoes the error, and how near it must be. */
type Wanted = Record<string, readonly [change: number, within: number]>;
type Trial = (random: Random) => { misread: Misread; wanted: Wanted };

const COLUMNS = ['right', 'off', 'no values'] as const;
/** These are all distinct; some later ones repeat them. */
const MOUNTINGS_TRIED = 26;

const between = (random: Random, low: number, high: number): number => low + (high - low) * random.uniform();
const drawVector = (random: Random, low: number, high: number): Vector3 =>
  scaled(unit([random.normal(), random.normal(), random.normal()]), between(random, low, high));
const undoing = (group: string, error: Vector3, within: number): Wanted =>
  Object.fromEntries(xyz(`COMPASS_${group}_`).map((name, i) => [name, [-error[i], within]]));

const TRIALS: Record<string, Trial> = {
  none: () => ({ misread: (field) => field, wanted: {} }),
  'offsets of 60 to 250 mG': (random) => {
    const offset = drawVector(random, 60, 250);
    return { misread: (field) => add(field, offset), wanted: undoing('OFS', offset, 20) };
  },
  'offsets, and 3 to 8 mG/A': (random) => {
    const [offset, perA] = [drawVector(random, 60, 250), drawVector(random, 3, 8)];
    return {
      misread: (field, { current }) => add(add(field, offset), scaled(perA, current)),
      wanted: { ...undoing('OFS', offset, 20), ...undoing('MOT', perA, 0.7) },
    };
  },
  'offsets, and a scale 12 to 25% off': (random) => {
    const [offset, scale] = [drawVector(random, 60, 250), 1 + Math.sign(random.normal()) * between(random, 0.12, 0.25)];
    return {
      misread: (field) => add(scaled(field, scale), offset),
      wanted: { ...undoing('OFS', offset, 20), COMPASS_SCALE: [1 / scale - 1, 0.04] },
    };
  },
  orientation: (random) => {
    const mounting = Math.floor(between(random, 1, MOUNTINGS_TRIED));
    const turn = conjugate(fromDegrees(MOUNTINGS[mounting]));
    return { misread: (field) => rotate(turn, field), wanted: { COMPASS_ORIENT: [mounting, 0] } };
  },
};

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: { draws: { type: 'string', default: '2' } },
});
const scratch = new ScratchFolder();
const rows = [];
for (const [name, trial] of Object.entries(TRIALS)) {
  const outcomes: (typeof COLUMNS)[number][] = [];
  const errorsInSigmas: number[] = [];
  for (const file of paths) {
    const bytes = file.endsWith('.gz') ? gunzipSync(readFileSync(file)) : readFileSync(file);
    const random = new Random(bytes.length + name.length);
    for (let draw = 0; draw < (name === 'none' ? 1 : Number(options.draws)); draw++) {
      const { misread, wanted } = trial(random);
      writeFileSync(scratch.pathOf('log.bin'), withBadCompass(bytes, misread));
      const log = await loadLog([scratch.pathOf('log.bin')]);
      const [{ changes, summary }] = calibrate(log, buildFlight(log)).compasses;
      const misses = Object.entries(wanted).flatMap(([parameter, [change, within]]) => {
        const found = changes.find((one) => one.name === parameter);
        const error = found ? found.value - found.logged - change : NaN;
        if (found?.sigma) errorsInSigmas.push(Math.abs(error) / found.sigma);
        return Math.abs(error) <= within ? [] : [`${parameter} by ${error.toPrecision(2)} (± ${found?.sigma})`];
      });
      const isRight = name === 'none' ? changes.length === 0 : misses.length === 0;
      outcomes.push(isRight ? 'right' : changes.length ? 'off' : 'no values');
      if (!isRight)
        console.error(`${path.basename(file)}, ${name}: ${changes.length ? misses.join(', ') : ''} ${summary}`);
    }
  }
  const covered = errorsInSigmas.filter((size) => size <= 2).length;
  rows.push([
    name,
    ...COLUMNS.map((column) => outcomes.filter((one) => one === column).length),
    `${covered} of ${errorsInSigmas.length}`,
  ]);
}
scratch.remove();
console.log(table([['error written', ...COLUMNS, 'values within 2σ'], ...rows]).join('\n'));
