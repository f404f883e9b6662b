/** Opening and zooming as the user sees them: in Chromium, from the click or the key until the charts are painted. */
import { chromium, type Browser, type Page } from '@playwright/test';
import { findChromium } from '../e2e/support/browser.ts';
import { median } from '../src/math/statistics.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';
import { simulated, withApp } from './app.ts';
import { secondsOf, timeRow, type Row } from './measure.ts';

const LENGTHS_S = [7200, 60];
const OPENINGS = 5;
const ZOOMS = '+++0+++0+++0';

const HAS_INK = `[...document.querySelectorAll('figure[aria-label=Roll] canvas')].some((canvas) =>
  canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))`;
const IS_SETTLED = `!document.querySelector('[aria-busy=true], [role=progressbar]')`;
const PAINTED = 'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))';

export async function benchDrawing(scratch: ScratchFolder): Promise<Row[]> {
  const library = scratch.pathOf('library.sqlite');
  const names = LENGTHS_S.map((durationS) => `${durationS}-seconds.ulg`);
  for (const [index, name] of names.entries()) {
    const file = simulated(scratch.pathOf(name), { durationS: LENGTHS_S[index], rateHz: 1000 });
    // Investigated beforehand, or the window would do that in the background while it is timed.
    await withApp(library, async (app) => app.job('triage', { flightId: await app.import(file) }));
  }

  const browser = await chromium.launch(findChromium());
  const [openings, zooms] = [names.map((): number[] => []), names.map((): number[] => [])];
  try {
    for (let round = 1; round <= OPENINGS; round++) {
      for (const [index, name] of names.entries()) {
        await withWindow(browser, library, async (page) => {
          openings[index].push(await openSeconds(page, name));
          if (round === OPENINGS) zooms[index] = await zoomSeconds(page);
        });
      }
    }
  } finally {
    await browser.close();
  }
  return [
    timeRow('Open 2 hours to the first chart', median(openings[0]), '1 minute', median(openings[1]), 2),
    timeRow('Zoom all charts of 2 hours', median(zooms[0]), '1 minute', median(zooms[1]), 2),
  ];
}

/** On a service that has just started, so that nothing is in a cache. */
function withWindow(browser: Browser, library: string, work: (page: Page) => Promise<void>): Promise<void> {
  return withApp(library, async (app) => {
    await app.call('putOnShelf', { shelf: 'preferences', name: 'window', value: null });
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(300_000);
    await page.goto(app.url);
    await work(page).finally(() => page.close());
  });
}

async function openSeconds(page: Page, name: string): Promise<number> {
  const flight = page.getByRole('navigation', { name: 'Flights' }).getByText(name, { exact: true });
  await flight.hover();
  if (await page.evaluate(HAS_INK)) throw new Error('A flight was open already.');
  return secondsOf(async () => {
    await flight.click();
    await frameWhen(page, HAS_INK);
  });
}

async function zoomSeconds(page: Page): Promise<number[]> {
  await page.getByRole('tab', { name: 'Replay' }).click();
  await page.getByRole('table', { name: 'Errors' }).waitFor();
  await frameWhen(page, IS_SETTLED);
  const times: number[] = [];
  for (const key of ZOOMS) {
    const zoom = async (): Promise<void> => {
      await page.keyboard.press(key);
      await frameWhen(page, IS_SETTLED);
      await page.evaluate(PAINTED);
    };
    times.push(await secondsOf(zoom));
  }
  return times;
}

/** Playwright's own waiting needs `eval`, which the window's content policy forbids. */
function frameWhen(page: Page, condition: string): Promise<void> {
  return page.evaluate(`(async () => { do await new Promise(requestAnimationFrame); while (!(${condition})); })()`);
}
