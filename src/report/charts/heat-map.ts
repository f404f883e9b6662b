import type { Sweep, SweepRow } from '../../analysis/sweep/result.ts';
import { errorColour } from '../../base/palette.ts';
import { degreesText } from '../../base/words.ts';
import { AXES, type VectorSensor } from '../../faults/fault.ts';
import { markup, type Markup } from '../markup.ts';
import { COLOURS } from './drawing.ts';

/** The axes that are left, most first. */
const REMAINING = ['XYZ', 'XY', 'XZ', 'YZ', 'X', 'Y', 'Z', ''];
/** The colours run from the limit divided by this to the limit times this. */
export const HEAT_REACH = 10;

/** Accelerometer axes down and magnetometer axes across. Sets that the sweep did not try have no row or column. */
export function heatMap(title: string, sweep: Sweep, errorDegOf: (row: SweepRow) => number): Markup {
  const rows = sweep.rows.filter(({ group }) => group === 'axes');
  const [accelSets, magSets] = (['accel', 'mag'] as const).map((sensor) =>
    REMAINING.filter((axes) => rows.some((row) => remainingAxes(row, sensor) === axes)),
  );
  const cellAt = (accel: string, mag: string): Markup => {
    const row = rows.find((one) => remainingAxes(one, 'accel') === accel && remainingAxes(one, 'mag') === mag);
    return row ? cell(errorDegOf(row), sweep.limitDeg, row.timeToLimitS === null) : markup`<td></td>`;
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

export function remainingAxes({ lost }: SweepRow, sensor: VectorSensor): string {
  const kept = AXES.filter((axis) => !lost.includes(sensor) && !lost.includes(`${sensor}.${axis}`));
  return kept.join('').toUpperCase();
}

function cell(errorDeg: number, limitDeg: number, survived: boolean): Markup {
  const share = 0.5 + Math.log(errorDeg / limitDeg) / (2 * Math.log(HEAT_REACH));
  const ink = share > 0.6 ? COLOURS.surface : COLOURS.text;
  const style = `background:${errorColour(share, 'light')};color:${ink}`;
  return markup`<td class="${survived && 'survived'}" style="${style}">${degreesText(errorDeg)}</td>`;
}
