/** Reads every attitude that an outside file holds, on its own clock and in its own frames. */
import type { Progress } from '../../base/progress.ts';
import { askForMapping } from '../../formats/csv/ask.ts';
import { EULER_ORDERS } from '../../formats/csv/frames.ts';
import { factorOf, mergeMappings, type Mapping, type MappingNeeded } from '../../formats/csv/mapping.ts';
import { attitudeColumns, convertAttitudes } from '../../formats/csv/plain/convert.ts';
import { Draft } from '../../formats/csv/plain/draft.ts';
import { guessColumns } from '../../formats/csv/plain/guess.ts';
import { assigned, likelyColumns } from '../../formats/csv/plain/names.ts';
import { checkTimeAndAngles } from '../../formats/csv/plain/plausibility.ts';
import { scanSamples } from '../../formats/csv/plain/samples.ts';
import { openTable } from '../../formats/csv/table/table.ts';
import { readFloat32, readTimesS } from '../../formats/columns.ts';
import { collectLog } from '../../formats/memory-log.ts';
import type { LogFile } from '../../formats/reader.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import { cleanTimes, keepRows } from '../times.ts';

const MOST_BODIES = 32;
const EMPTY = new Float64Array(0);

/** One way to read one body of the file. */
export interface Recording {
  /** What was chosen, in words; empty if there was no choice. */
  readonly choice: string;
  read(): AttitudeSeries;
}

export interface OutsideFile {
  /** The likelier first. */
  readonly recordings: readonly Recording[];
  readonly warnings: readonly string[];
  /** Null if the time column and its unit are beyond doubt. */
  readonly ask: ((reason: string) => MappingNeeded) | null;
}

export async function readOutsideFile(file: LogFile, stated?: Mapping, progress?: Progress): Promise<OutsideFile> {
  const draft = new Draft(await openTable(file, stated), stated);
  const ask = (reason: string): MappingNeeded => {
    const { columns, units } = draft.mapping;
    return askForMapping(draft.table, { reason, answer: { columns, units } }, draft.mapping, 'attitude');
  };
  const isTimeNamed = Boolean(draft.mapping.columns?.time ?? stated?.rateHz);
  const bodies = chooseBodies(draft);
  if (!draft.mapping.columns?.time && !stated?.rateHz) throw ask('No column looks like a time.');
  if (bodies.length === 0) throw ask('No columns look like a quaternion or like Euler angles.');
  draft.readHeadings();

  const wanted = new Set(bodies.flat());
  const log = await collectLog(async (sink) => {
    const isWanted = (i: number): boolean => {
      const name = draft.table.columns[i]?.name;
      return name === undefined || name === draft.mapping.columns?.time || wanted.has(name);
    };
    // A motion-capture file may have thousands of columns for its markers.
    const samples = await scanSamples(
      draft,
      (block) =>
        sink(
          0,
          block.map((each, i) => (isWanted(i) ? each : EMPTY)),
        ),
      progress,
    );
    // These guesses need no confirming: a wrong one cannot match the gyro.
    checkTimeAndAngles(draft, samples.excerpt);
    return samples.contents();
  });

  const [topic] = log.topics;
  const { timeS, rows } = cleanTimes(readTimesS(log, topic));
  const recordings = bodies.flatMap((names) =>
    (names.length === 3 && !stated?.eulerOrder ? EULER_ORDERS : [stated?.eulerOrder]).map((eulerOrder): Recording => {
      // The frames are left as the file has them, to be found later.
      const mapping: Mapping = {
        version: 1,

        attitudeInverted: stated?.attitudeInverted,
        eulerOrder,
        units: { euler: factorOf(draft.mapping, 'euler') },
      };
      const choices = [
        bodies.length > 1 && `the columns from ${names[0]}`,
        eulerOrder && `Euler angles in the order ${eulerOrder}`,
      ];
      return {
        choice: choices.filter(Boolean).join(', '),
        read: () =>
          convertAttitudes(
            timeS,
            names.map((name) => keepRows(readFloat32(log, topic, name), rows)),
            mapping,
          ),
      };
    }),
  );
  const warnings = log.warnings.filter((warning) => !warning.includes('time zone'));
  return { recordings, warnings, ask: isTimeNamed && draft.doubts.length === 0 ? null : ask };
}

/** The columns of each body. The first body and the time, and nothing else, go into the draft. */
function chooseBodies(draft: Draft): string[][] {
  const { table, mapping } = draft;
  const names = table.columns.map(({ name }) => name);
  const guess = mergeMappings(mapping, { columns: guessColumns(table, mapping.columns ?? {}) });
  const quaternions = likelyColumns(names, 'quaternion');
  const candidates = [
    [attitudeColumns(mapping)],
    quaternions.length > 0 ? quaternions : likelyColumns(names, 'euler'),
    [attitudeColumns(guess)],
  ];
  const bodies = (candidates.find((sets) => sets[0]?.length) ?? []).slice(0, MOST_BODIES);
  const [first = []] = bodies;
  const time = guess.columns?.time;
  draft.mapping = {
    ...mapping,
    columns: { ...(time && { time }), ...assigned(first.length === 4 ? 'quaternion' : 'euler', first) },
  };
  return bodies;
}
