import type { Progress } from '../../../base/progress.ts';
import { listOf } from '../../../base/words.ts';
import type { LogContents } from '../../log.ts';
import type { ColumnSink, ReadOptions } from '../../reader.ts';
import { askForMapping, type Doubt } from '../ask.ts';
import { columnsOf, type Mapping } from '../mapping.ts';
import { rolesOf } from '../roles.ts';
import type { Table } from '../table/table.ts';
import { statedRateHz } from './counters.ts';
import { Draft } from './draft.ts';
import { findCounter, guessColumns } from './guess.ts';
import { mappingWarnings, SENSORS, unusedWarning } from './mapping-warnings.ts';
import { checkPlausibility, objectionsTo } from './plausibility.ts';
import { scanSamples } from './samples.ts';

/** A table of the user's own. Where anything is in doubt it is still read through, so that the guess rests on it all. */
export async function readPlain(table: Table, sink: ColumnSink, options: ReadOptions): Promise<LogContents> {
  const draft = new Draft(table, options.mapping);
  chooseColumns(draft);
  draft.readHeadings();
  const keep = draft.doubts.length === 0;
  const samples = await scanSamples(draft, (block) => keep && sink(0, block), options.progress);
  const objections = [...samples.objections, ...checkPlausibility(draft, samples.excerpt)];
  if (draft.doubts.length > 0) throw askForMapping(table, draft.question(), draft.mapping);
  const log = samples.contents();
  return { ...log, warnings: [...log.warnings, ...draft.warnings, ...mappingWarnings(draft.mapping, objections)] };
}

/** What the table's values say against a mapping that leaves nothing open. Nothing is kept. */
export async function tryMapping(table: Table, mapping: Mapping, progress: Progress): Promise<string[]> {
  const draft = new Draft(table, mapping);
  draft.readHeadings();
  const { excerpt, objections } = await scanSamples(draft, () => {}, progress);
  return [...objections, ...objectionsTo(excerpt, draft.mapping)];
}

/** Asks about columns that a replay needs, and warns of those that it can do without. */
function chooseColumns(draft: Draft): void {
  const { table, mapping } = draft;
  const known = mapping.columns ?? {};
  const guess = guessColumns(table, known);
  const lacksTime = !known.time && !mapping.rateHz;
  const unknown = SENSORS.filter((sensor) => guess[rolesOf(sensor)[0]]);
  const lacksSensors = SENSORS.every((sensor) => columnsOf(mapping, sensor).every((name) => !name));
  // Without a header any three columns look like a sensor, so those that a mapping leaves out stay out.
  const mayGuess = table.row !== null || !draft.stated.columns;

  if (lacksTime || lacksSensors || (unknown.length > 0 && mayGuess)) {
    const lacking = [
      ...(lacksTime ? ['time_s'] : []),
      ...(lacksSensors ? ['gyro'] : unknown).map((sensor) => `${sensor}_x`),
    ];
    const reason = table.row
      ? `There is no column ${listOf(lacking, 'or')}, so some columns have to be named.`
      : 'The table has no header, so its columns have to be named.';
    const columns =
      lacksSensors && !guess.gyro_x ? { ...guess, gyro_x: 'COLUMN', gyro_y: 'COLUMN', gyro_z: 'COLUMN' } : guess;
    draft.doubts.push({ reason, answer: { columns } });
    draft.assume({ columns: guess });
    draft.hasGuessedReference = Boolean(guess.ref_qw ?? guess.ref_roll);
    if (lacksTime && !guess.time) askForRate(draft);
  } else if (mayGuess) {
    for (const name of [guess.ref_qw, guess.ref_roll, guess.vel_n]) if (name) draft.warnings.push(unusedWarning(name));
  }
}

/** A rate is suggested only if the file states one. */
function askForRate(draft: Draft): void {
  const [counter, rateHz] = [findCounter(draft.table), statedRateHz(draft.table)];
  const lack = counter ? `${counter} counts the samples, and is no time` : 'No column looks like a time';
  if (rateHz) return draft.doubt({ reason: `${lack}; the file states a rate of ${rateHz} Hz.`, answer: { rateHz } });
  const placeholder = { rateHz: 'RATE' } as unknown as Doubt['answer'];
  draft.doubts.push({ reason: `${lack}, so the rows’ rate has to be given.`, answer: placeholder });
}
