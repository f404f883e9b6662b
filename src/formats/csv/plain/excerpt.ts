import type { AttitudeSeries, VectorSeries } from '../../../math/series.ts';
import { columnsOf, factorOf, type Mapping } from '../mapping.ts';
import type { Block } from '../table/row-parser.ts';
import { attitudeColumns, convertAttitudes, convertSensor } from './convert.ts';

const MOST_BLOCKS = 6;

/** Stretches from all over a table, of a size that does not grow with it, on which a mapping can be tried. */
export class Excerpt {
  private readonly names: readonly string[];
  private readonly indices: readonly number[];
  private readonly timeName: string | null | undefined;
  private readonly isCounted: boolean;
  private blocks: Float64Array[][] = [];
  private seen = 0;
  private stride = 1;

  /** `allNames` are those of a block's columns. */
  constructor(allNames: readonly string[], mapping: Mapping) {
    const sensors = (['time', 'gyro', 'accel', 'mag'] as const).flatMap((quantity) => columnsOf(mapping, quantity));
    this.names = [...sensors.flatMap((name) => name ?? []), ...attitudeColumns(mapping)];
    this.timeName = mapping.columns?.time;
    this.isCounted = Boolean(mapping.rateHz);
    this.indices = this.names.map((name) => allNames.indexOf(name));
  }

  add(block: Block): void {
    if (this.seen++ % this.stride !== 0) return;
    this.blocks.push(this.indices.map((index) => (block[index] as Float64Array).slice()));
    if (this.blocks.length <= MOST_BLOCKS) return;
    this.blocks = this.blocks.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  timesS(mapping: Mapping): Float64Array {
    const timeS = this.column(this.timeName, Float64Array);
    const factor = this.isCounted ? 1 : factorOf(mapping, 'time');
    return factor === 1 ? timeS : timeS.map((time) => time * factor);
  }

  /** A row of the excerpt a sample, so some are NaN. */
  sensor(sensor: 'gyro' | 'accel' | 'mag', mapping: Mapping): VectorSeries['axes'] {
    return convertSensor(
      columnsOf(mapping, sensor).map((name) => this.column(name, Float32Array)),
      sensor,
      mapping,
    );
  }

  /** Of at most `count` rows. Its "times" are the numbers of those rows. */
  attitudes(mapping: Mapping, count: number): AttitudeSeries | null {
    const columns = attitudeColumns(mapping).map((name) => this.column(name, Float32Array));
    if (columns.length === 0) return null;
    const filled = new Float64Array(columns[0].length)
      .map((_, row) => row)
      .filter((row) => !Number.isNaN(columns[0][row]));
    const stride = Math.ceil(filled.length / count);
    const rows = filled.filter((_, i) => i % stride === 0);
    return convertAttitudes(
      rows,
      columns.map((column) => Float32Array.from(rows, (row) => column[row])),
      mapping,
    );
  }

  column<Values extends Float32Array | Float64Array>(
    name: string | null | undefined,
    Type: new (length: number) => Values,
  ): Values {
    const values = new Type(this.blocks.reduce((rows, block) => rows + (block[0]?.length ?? 0), 0));
    const index = this.names.indexOf(name ?? '');
    if (index < 0) return values.fill(NaN) as Values;
    let row = 0;
    for (const block of this.blocks) {
      values.set(block[index], row);
      row += block[index].length;
    }
    return values;
  }
}

/** At most `count` rows in which all the axes have a value, evenly spread. */
export function completeRows(axes: VectorSeries['axes'], count: number): number[] {
  const rows: number[] = [];
  const stride = Math.max(1, Math.ceil(axes[0].length / count));
  for (let row = 0; row < axes[0].length;) {
    const complete = Number.isFinite(axes[0][row] + axes[1][row] + axes[2][row]);
    if (complete) rows.push(row);
    row += complete ? stride : 1;
  }
  return rows;
}
