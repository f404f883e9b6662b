import { expect, it } from 'vitest';
import { COMPASS_PARAMETERS, withBadCompass } from '../../analysis/calibration/testing/bad-compass.ts';
import { read } from '../../formats/testing/bytes.ts';
import { simulatedBytes } from '../../simulation/testing/simulated-log.ts';
import { reportJson } from '../json.ts';
import { renderReport } from '../render.ts';
import { contentOf } from '../testing/content.ts';

it('gives the parameters and the charts of a bad compass, and keeps the Earth’s field with the position', async () => {
  const flight = simulatedBytes({ durationS: 60, rateHz: 50, seed: 1 }, 'dataflash');
  const content = contentOf(await read(withBadCompass(flight, ([x, y, z]) => [x + 150, y, z], COMPASS_PARAMETERS)));
  const { COMPASS_OFS_X } = reportJson(content).calibration.compasses[0].parameters;
  const [page, discreet] = [true, false].map((withPosition) => renderReport({ ...content, withPosition }));
  expect(page).toMatch(new RegExp(`COMPASS_OFS_X</td>.*?>21</td>.*?>${COMPASS_OFS_X}</td>`));
  expect(page).toContain('Field X');
  expect(discreet).toContain('Difference from the Earth’s field');
  expect(discreet).not.toContain('Field X');
});
