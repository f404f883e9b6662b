import type { Track } from '../../analysis/track.ts';
import { errorColour } from '../../base/palette.ts';
import { indexAtOrAfter, longestStepS, type Interval } from '../../math/series.ts';
import { roundStep, tickText } from '../../math/ticks.ts';
import { markup, type Markup } from '../markup.ts';
import { CHART_WIDTH, COLOURS, px, svg } from './drawing.ts';

const HEIGHT = 220;
const MARGIN = 22;
/** A smaller track shows mostly the receiver's noise. */
const LEAST_SPAN_M = 10;
const COLOUR_STEPS = 12;

/** North up, to scale. The incident is drawn in red, from a mark at its onset. Null for a hover. */
export function trackChart({ timeS, northM, eastM }: Track, incident?: Interval): Markup | null {
  const [north, east] = [spanOf(northM), spanOf(eastM)];
  if (Math.max(north.sizeM, east.sizeM) < LEAST_SPAN_M) return null;
  const pixelsAMetre = Math.min((HEIGHT - 2 * MARGIN) / north.sizeM, (CHART_WIDTH - 2 * MARGIN) / east.sizeM);
  const pointAt = (i: number): [number, number] => [
    px(CHART_WIDTH / 2 + (eastM[i] - east.middleM) * pixelsAMetre),
    px(HEIGHT / 2 - (northM[i] - north.middleM) * pixelsAMetre),
  ];

  const gapS = longestStepS(timeS);
  const pathOver = ({ startS, endS }: Interval): string => {
    const first = indexAtOrAfter(timeS, startS);
    const points = Array.from({ length: indexAtOrAfter(timeS, endS) - first }, (_, i) => first + i);
    return points.map((i) => `${i === first || timeS[i] - timeS[i - 1] > gapS ? 'M' : ' '}${pointAt(i)}`).join('');
  };
  const onset = incident && pointAt(Math.min(indexAtOrAfter(timeS, incident.startS), timeS.length - 1));

  const [[startX, startY], [endX, endY]] = [pointAt(0), pointAt(northM.length - 1)];
  const barM = roundStep(50 / pixelsAMetre);
  return svg(
    HEIGHT,
    'The track over the ground',
    markup`
    <rect class="frame" x="0.5" y="0.5" width="${CHART_WIDTH - 2}" height="${HEIGHT - 1}"/>
    <path class="curve" stroke="${COLOURS.accent}" stroke-width="1.3" d="${pathOver({ startS: -Infinity, endS: Infinity })}"/>
    <path class="curve" stroke="${COLOURS.bad}" stroke-width="2.4" d="${incident ? pathOver(incident) : ''}"/>
    ${onset ? markup`<circle cx="${onset[0]}" cy="${onset[1]}" r="3.5" fill="${COLOURS.bad}"/>` : null}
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
  return { middleM: (least + most) / 2, sizeM: most - least };
}

/** The key to `errorColour`, between the values at its two ends. */
export function errorKey(what: string, low: string, high: string): Markup {
  const steps = Array.from({ length: COLOUR_STEPS + 1 }, (_, step) => errorColour(step / COLOUR_STEPS, 'light'));
  const swatches = steps.map((colour) => markup`<b style="background:${colour}"></b>`);
  return markup`<div class="legend"><span>${what}</span><span class="ramp">${low}<span>${swatches}</span>${high}</span></div>`;
}
