import { heatShare, LOSSES, lostAxes } from '../../analysis/sweep/grid.ts';
import type { Sweep, SweepRow } from '../../analysis/sweep/result.ts';
import { errorColour } from '../../base/palette.ts';
import { degreesText } from '../../base/words.ts';
import type { VectorSensor } from '../../faults/fault.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { COLOURS } from './drawing.ts';

const SENSOR_NAMES = { accel: 'Accelerometer', mag: 'Magnetometer' } as const;

/** Accelerometer axes down and magnetometer axes across; a single row where the log has only one of the two. */
export function heatMap(title: string, sweep: Sweep, errorDegOf: (row: SweepRow) => number): Markup {
  const rows = sweep.rows.filter(({ group }) => group === 'axes');
  const setsOf = (sensor: VectorSensor): string[] =>
    LOSSES.filter((axes) => rows.some((row) => lostAxes(row, sensor) === axes));
  const [down, across] = setsOf('mag').length > 1 ? (['accel', 'mag'] as const) : (['mag', 'accel'] as const);
  const [downSets, acrossSets] = [setsOf(down), setsOf(across)];
  const cellAt = (downAxes: string, acrossAxes: string): Markup => {
    const row = rows.find((one) => lostAxes(one, down) === downAxes && lostAxes(one, across) === acrossAxes);
    return row ? cell(row, errorDegOf(row), sweep.limitDeg) : markup`<td></td>`;
  };
  const side = (label: string): Part => downSets.length > 1 && markup`<th>${label}</th>`;
  const lines = downSets.map(
    (axes) => markup`<tr>${side(axes || 'none')}${acrossSets.map((other) => cellAt(axes, other))}</tr>`,
  );
  return markup`<table class="heat"><caption>${title}</caption>
    <tr>${side('Accel')}<th colspan="${acrossSets.length}">${SENSOR_NAMES[across]} axes lost</th></tr>
    <tr>${side('lost')}${acrossSets.map((axes) => markup`<th>${axes || 'none'}</th>`)}</tr>
    ${lines}
  </table>`;
}

function cell({ outcome, timeToLimitS }: SweepRow, errorDeg: number, limitDeg: number): Markup {
  if (outcome === 'closer')
    return markup`<td style="background:${COLOURS.raised}"><i>${degreesText(errorDeg)}</i></td>`;
  const share = heatShare(errorDeg, limitDeg);
  // In the middle of the colours only full black has contrast enough.
  const ink = share > 0.65 ? COLOURS.surface : '#000000';
  const style = `background:${errorColour(share, 'light')};color:${ink}`;
  return markup`<td class="${timeToLimitS === null && 'survived'}" style="${style}">${degreesText(errorDeg)}</td>`;
}
