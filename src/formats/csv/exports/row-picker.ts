import type { Block } from '../table/row-parser.ts';
import type { TopicPlan } from './plan.ts';

const MOST_INSTANCES = 100;

/** Says which rows of each block belong to which instance of a topic. Null stands for all. */
export function rowPicker(plan: TopicPlan): (block: Block) => Map<number, number[] | null> {
  const { own, instanceColumn } = plan;
  const lastValues: (number | string)[] = [];
  return (block) => {
    if (!own && instanceColumn === undefined) return new Map([[plan.instance, null]]);
    const wanted = new Uint8Array(block[0].length).fill(own ? 0 : 1);
    own?.columns.forEach((column, i) => {
      const cells = block[column];
      if (own.held) lastValues[i] = markChanges(cells, lastValues[i], wanted);
      else for (let row = 0; row < cells.length; row++) if (isFilled(cells[row])) wanted[row] = 1;
    });

    const rowsByInstance = new Map<number, number[]>();
    for (let row = 0; row < wanted.length; row++) {
      if (!wanted[row]) continue;
      const instance = instanceColumn === undefined ? plan.instance : Number(block[instanceColumn][row]);
      if (!Number.isInteger(instance) || instance < 0 || instance >= MOST_INSTANCES) continue;
      const rows = rowsByInstance.get(instance);
      if (rows) rows.push(row);
      else rowsByInstance.set(instance, [row]);
    }
    return rowsByInstance;
  };
}

/** Returns the last value, for the next block. */
function markChanges(cells: Block[number], last: number | string, wanted: Uint8Array): number | string {
  for (let row = 0; row < cells.length; row++) {
    if (cells[row] === last || !isFilled(cells[row])) continue;
    wanted[row] = 1;
    last = cells[row];
  }
  return last;
}

function isFilled(cell: number | string): boolean {
  return cell === cell && cell !== '';
}
