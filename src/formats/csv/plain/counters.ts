/** Tables that count their samples where others tell the time. */
import { median } from '../../../math/statistics.ts';
import type { Table } from '../table/table.ts';

const TIME_NAME = /time|sec|stamp|milli|micro|clock|^t?_?[mun]s$/i;
const COUNTER_NAME = /count|index|sample|frame|packet|seq|iteration|^(id|no?|nr|row)$/i;
const STATED_RATE =
  /(?:sampl[a-z]*|update|output|data|frame|log[a-z]*)[ _]?(?:rate|freq[a-z]*)(?: ?[([]hz[)\]])?[\s:=]*(\d+(?:[.,]\d+)?)\s*(khz)?/gi;

export function isNamedLikeTime(name: string): boolean {
  return TIME_NAME.test(name);
}

/** Whole numbers that rise by one, or by any one step under a name that says so. */
export function isCounter(name: string, values: readonly number[]): boolean {
  if (isNamedLikeTime(name) || !values.every(Number.isInteger)) return false;
  const step = median(values.slice(1).map((value, row) => value - values[row]));
  return step === 1 || (step > 0 && COUNTER_NAME.test(name));
}

/** The rate in the notes above the header. Of several the last, since an export's follows the capture's. */
export function statedRateHz({ rowsAbove, delimiter }: Table): number | undefined {
  const notes = rowsAbove.map(({ cells }) => cells.join(delimiter === ' ' ? ' ' : ': ').slice(0, 2000));
  const [, number, kilo] = [...notes.join('\n').matchAll(STATED_RATE)].at(-1) ?? [];
  return (number && Number(number.replace(',', '.')) * (kilo ? 1000 : 1)) || undefined;
}
