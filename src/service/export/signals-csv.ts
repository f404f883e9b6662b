import type { SignalName } from '../../analysis/plots/chart.ts';
import { LogSignals } from '../../analysis/plots/log-signals.ts';
import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import type { Log } from '../../formats/log.ts';
import { indexAtOrAfter, type Interval } from '../../math/series.ts';
import type { Write } from './atomic-file.ts';
import { float32Cell, numberCell, textCell } from './csv-cells.ts';

const CHARACTERS_A_WRITE = 1 << 18;

/** Fields of any topics in one table: a row for each time at which one has a sample, and nothing interpolated. */
export function writeSignalsCsv(
  log: Log,
  names: readonly SignalName[],
  { startS, endS }: Interval,
  write: Write,
  progress: Progress,
): void {
  const signals = new LogSignals(log);
  const columns = names.map((name) => {
    const signal = signals.read(name);
    const title = `${name.topic}${name.instance ? `.${name.instance}` : ''}/${name.field}`;
    if (!signal) throw new InputError(`There is no field ${title}.`);
    return {
      ...signal,
      title: signal.unit ? `${title} (${signal.unit})` : title,
      cell: signal.values instanceof Float32Array ? float32Cell : numberCell,
      row: indexAtOrAfter(signal.timeS, startS),
    };
  });

  let text = `${['time_s', ...columns.map(({ title }) => textCell(title))].join(',')}\n`;
  for (;;) {
    const atS = columns.reduce((earliest, { timeS, row }) => Math.min(earliest, timeS[row] ?? Infinity), Infinity);
    if (atS > endS || atS === Infinity) break;
    text += atS;
    for (const column of columns)
      text += column.timeS[column.row] === atS ? `,${column.cell(column.values[column.row++])}` : ',';
    text += '\n';
    if (text.length < CHARACTERS_A_WRITE) continue;
    write(text);
    text = '';
    progress((atS - startS) / (endS - startS));
  }
  write(text);
}
