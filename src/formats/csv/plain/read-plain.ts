import { listOf } from '../../../base/words.ts';
import type { LogContents } from '../../log.ts';
import type { ColumnSink, ReadOptions } from '../../reader.ts';
import { askForMapping } from '../ask.ts';
import { columnsOf } from '../mapping.ts';
import { rolesOf, type Quantity } from '../roles.ts';
import type { Table } from '../table/table.ts';
import { Draft } from './draft.ts';
import { guessColumns } from './guess.ts';
import { checkPlausibility } from './plausibility.ts';
import { scanSamples } from './samples.ts';

const SENSORS = ['gyro', 'accel', 'mag'] as const;
const VECTORS: readonly Quantity[] = [...SENSORS, 'quaternion', 'euler', 'velocity', 'position', 'landmark'];

/** A table of the user's own. Where anything is in doubt it is still read through, so that the guess rests on it all. */
export async function readPlain(table: Table, sink: ColumnSink, options: ReadOptions): Promise<LogContents> {
  const draft = new Draft(table, options.mapping);
  chooseColumns(draft);
  draft.readHeadings();
  const keep = draft.doubts.length === 0;
  const { excerpt, contents } = await scanSamples(draft, (block) => keep && sink(0, block), options.progress);
  checkPlausibility(draft, excerpt);
  if (draft.doubts.length > 0) throw askForMapping(table, draft.question(), draft.mapping);
  const log = contents();
  return { ...log, warnings: [...log.warnings, ...draft.warnings, ...missingAxes(draft)] };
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
    draft.doubts.push({ reason, answer: { columns, ...(lacksTime && !guess.time && { rateHz: 100 }) } });
    draft.assume({ columns: guess });
  } else if (mayGuess) {
    for (const name of [guess.ref_qw, guess.ref_roll, guess.vel_n].filter(Boolean)) {
      draft.warnings.push(
        `${name} and the columns that go with it are kept as signals only. A mapping can put them to use.`,
      );
    }
  }
}

function missingAxes({ mapping }: Draft): string[] {
  return VECTORS.flatMap((quantity) => {
    const names = columnsOf(mapping, quantity);
    const missing = rolesOf(quantity).filter((_, i) => !names[i]);
    if (missing.length === 0 || missing.length === names.length) return [];
    const present = listOf(names.flatMap((name) => name ?? []));
    const outcome = (SENSORS as readonly string[]).includes(quantity)
      ? `only ${present} can be used`
      : `${present} cannot be used`;
    return [`There is no column ${listOf(missing, 'or')}, so ${outcome}.`];
  });
}
