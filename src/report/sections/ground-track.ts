import { figure } from '../blocks.ts';
import { trackChart } from '../charts/track-chart.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { coordinatesText, lastPositionText } from '../words.ts';

export function groundTrack({ track, investigation }: ReportContent): Part {
  if (!track || track.timeS.length < 2) return null;
  const { incidents, lastPosition } = investigation;
  const spans = incidents.map(({ start, end }) => ({ startS: start, endS: end }));
  const origin = coordinatesText(track.originLatitudeDeg, track.originLongitudeDeg);
  const chart = trackChart(track, spans);
  if (!chart) return markup`<p>The aircraft stayed near ${origin}.</p>`;
  return figure(chart, [
    `The track over the ground${spans.length > 0 ? ', in red during an incident' : ''}. It starts at ${origin}. `,
    lastPosition && `Last known position: ${lastPositionText(lastPosition)}`,
  ]);
}
