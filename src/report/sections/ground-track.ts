import { figure } from '../blocks.ts';
import { trackChart } from '../charts/track-chart.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { coordinatesText } from '../words.ts';

export function groundTrack({ track, investigation }: ReportContent): Part {
  if (!track || track.timeS.length < 2) return null;
  const { incidents, lastPosition } = investigation;
  const incident = incidents.at(0);
  const origin = coordinatesText(track.originLatitudeDeg, track.originLongitudeDeg);
  const chart = trackChart(track, incident && { startS: incident.start, endS: incident.end });
  if (!chart) return markup`<p>The aircraft stayed near ${origin}.</p>`;
  return figure(chart, [
    `The track over the ground${incident ? ', in red from the onset of the incident to its end' : ''}. It starts at ${origin}. `,
    lastPosition && `It ends at ${coordinatesText(lastPosition.latitudeDeg, lastPosition.longitudeDeg)}.`,
  ]);
}
