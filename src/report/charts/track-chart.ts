import type { Track } from '../../analysis/track.ts';
import { errorColour } from '../../base/palette.ts';
import { longestStepS } from '../../math/series.ts';
import { roundStep, tickText } from '../../math/ticks.ts';
import { markup, type Markup } from '../markup.ts';
import { CHART_WIDTH, COLOURS, px, svg } from './drawing.ts';

const HEIGHT = 300;
const MARGIN = 30;
/** A hover is not blown up until the receiver's noise looks like a flight. */
const LEAST_SPAN_M = 20;
const COLOUR_STEPS = 12;

/** North up, to scale. `shares` colour each point, from 0 to 1 of the error scale; NaN is grey. */
export function trackChart({ timeS, northM, eastM }: Track, shares: ArrayLike<number>): Markup {
  const [north, east] = [spanOf(northM), spanOf(eastM)];
  const pixelsAMetre = Math.min((HEIGHT - 2 * MARGIN) / north.sizeM, (CHART_WIDTH - 2 * MARGIN) / east.sizeM);
  const pointAt = (i: number): [number, number] => [
    px(CHART_WIDTH / 2 + (eastM[i] - east.middleM) * pixelsAMetre),
    px(HEIGHT / 2 - (northM[i] - north.middleM) * pixelsAMetre),
  ];

  // The worst stretches are drawn last, so that a later lap does not hide them.
  const paths = Array.from({ length: COLOUR_STEPS + 2 }, () => '');
  const gapS = longestStepS(timeS);
  for (let i = 1; i < northM.length; i++) {
    if (timeS[i] - timeS[i - 1] > gapS) continue;
    const step = Number.isNaN(shares[i]) ? 0 : 1 + Math.round(COLOUR_STEPS * Math.min(shares[i], 1));
    paths[step] += `M${pointAt(i - 1)} ${pointAt(i)}`;
  }
  const strokes = paths.map((path, step) => {
    const colour = step === 0 ? COLOURS.muted : errorColour((step - 1) / COLOUR_STEPS, 'light');
    return path !== '' && markup`<path class="curve" stroke="${colour}" stroke-width="2.2" d="${path}"/>`;
  });

  const [[startX, startY], [endX, endY]] = [pointAt(0), pointAt(northM.length - 1)];
  const barM = roundStep(50 / pixelsAMetre);
  return svg(
    HEIGHT,
    'The track over the ground',
    markup`
    <rect class="frame" x="0.5" y="0.5" width="${CHART_WIDTH - 1}" height="${HEIGHT - 1}"/>
    <path class="curve" stroke="${COLOURS.muted}" stroke-width="3.2" d="${paths.join('')}"/>${strokes}
    <circle cx="${startX}" cy="${startY}" r="4.5" fill="${COLOURS.surface}" stroke="${COLOURS.text}" stroke-width="1.5"/>
    <text class="title halo" x="${startX - 9}" y="${startY + 3}" text-anchor="end">Start</text>
    <rect x="${endX - 2.5}" y="${endY - 2.5}" width="5" height="5" fill="${COLOURS.text}"/>
    <text class="title halo" x="${endX + 9}" y="${endY + 3}">End</text>
    <path class="curve" stroke="${COLOURS.text}" d="M14 ${HEIGHT - 16}v4h${px(barM * pixelsAMetre)}v-4M18 44V24l-3.5 6m3.5-6 3.5 6"/>
    <text class="tick" x="19" y="${HEIGHT - 17}">${tickText(barM)} m</text>
    <text class="tick" x="18" y="19" text-anchor="middle">N</text>`,
  );
}

function spanOf(metres: Float32Array): { middleM: number; sizeM: number } {
  const [least, most] = [metres.reduce((a, b) => Math.min(a, b)), metres.reduce((a, b) => Math.max(a, b))];
  return { middleM: (least + most) / 2, sizeM: Math.max(most - least, LEAST_SPAN_M) };
}

/** The key to `errorColour`, between the values at its two ends. */
export function errorKey(what: string, low: string, high: string): Markup {
  const steps = Array.from({ length: COLOUR_STEPS + 1 }, (_, step) => errorColour(step / COLOUR_STEPS, 'light'));
  const swatches = steps.map((colour) => markup`<b style="background:${colour}"></b>`);
  return markup`<div class="legend"><span>${what}</span><span class="ramp">${low}<span>${swatches}</span>${high}</span></div>`;
}
