import type { SweepRow } from '../../analysis/sweep/result.ts';
import { errorColour } from '../../base/palette.ts';
import { degreesText } from '../../base/words.ts';
import { AXES, type VectorSensor } from '../../faults/fault.ts';
import { markup, type Markup } from '../markup.ts';
import { COLOURS } from './drawing.ts';

/** The axes that are left, most first. */
const REMAINING = ['XYZ', 'XY', 'XZ', 'YZ', 'X', 'Y', 'Z', ''];
export const HEAT_RANGE_DEG = [0.3, 90] as const;

/** Accelerometer axes down and magnetometer axes across. Sets that the sweep did not try have no row or column. */
export function heatMap(title: string, rows: readonly SweepRow[], errorDegOf: (row: SweepRow) => number): Markup {
  const [accelSets, magSets] = (['accel', 'mag'] as const).map((sensor) =>
    REMAINING.filter((axes) => rows.some((row) => remainingAxes(row, sensor) === axes)),
  );
  const cellAt = (accel: string, mag: string): Markup => {
    const row = rows.find((one) => remainingAxes(one, 'accel') === accel && remainingAxes(one, 'mag') === mag);
    return row ? cell(errorDegOf(row), row.timeToLimitS === null) : markup`<td></td>`;
  };
  const lines = accelSets.map(
    (accel) => markup`<tr><th>${accel || 'none'}</th>${magSets.map((mag) => cellAt(accel, mag))}</tr>`,
  );
  return markup`<table class="heat"><caption>${title}</caption>
    <tr><th></th><th colspan="${magSets.length}">${magSets.length > 1 && 'Magnetometer axes left'}</th></tr>
    <tr><th>Accel</th>${magSets.map((mag) => markup`<th>${magSets.length > 1 && (mag || 'none')}</th>`)}</tr>
    ${lines}
  </table>`;
}

function remainingAxes({ lost }: SweepRow, sensor: VectorSensor): string {
  const kept = AXES.filter((axis) => !lost.includes(sensor) && !lost.includes(`${sensor}.${axis}`));
  return kept.join('').toUpperCase();
}

function cell(errorDeg: number, survived: boolean): Markup {
  const [low, high] = HEAT_RANGE_DEG;
  const share = Math.log(errorDeg / low) / Math.log(high / low);
  const ink = share > 0.6 ? COLOURS.surface : COLOURS.text;
  const style = `background:${errorColour(share, 'light')};color:${ink}`;
  return markup`<td class="${!survived && 'failed'}" style="${style}">${degreesText(errorDeg)}</td>`;
}
