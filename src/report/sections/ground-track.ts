import type { Curve } from '../../analysis/curves/curve.ts';
import { samplesOf } from '../../analysis/curves/samples.ts';
import { quantile } from '../../math/statistics.ts';
import { roundStep } from '../../math/ticks.ts';
import { figure, type Section } from '../blocks.ts';
import { errorKey, trackChart } from '../charts/track-chart.ts';
import type { ReportContent, ReportedReplay } from '../content.ts';
import { markup } from '../markup.ts';

/** An error of a fraction of a degree is not painted as an alarm. */
const LEAST_SCALE_DEG = 5;

export function groundTrackSection({ track, replays }: ReportContent): Section | null {
  if (!track || track.timeS.length < 2) return null;
  const colouring = colouringOf(replays.at(0));
  const errorsDeg = track.timeS.map((atS) =>
    colouring ? samplesOf(colouring.curve, { startS: atS, endS: atS }, 1)[0] : NaN,
  );
  const scaleDeg = Math.min(roundStep(Math.max(quantile(errorsDeg, 0.98) || 0, LEAST_SCALE_DEG)), 180);
  const key = colouring && errorKey(colouring.meaning, '0°', `${scaleDeg}°`);
  const chart = trackChart(
    track,
    errorsDeg.map((errorDeg) => errorDeg / scaleDeg),
  );
  const start = `${degrees(track.originLatitudeDeg, 'N', 'S')}, ${degrees(track.originLongitudeDeg, 'E', 'W')}`;
  return { title: 'Ground track', body: figure(markup`${key}${chart}`, `The track starts at ${start}.`) };
}

function colouringOf(replay: ReportedReplay | undefined): { curve: Curve; meaning: string } | null {
  const { totalError, totalCost } = replay?.curves ?? {};
  if (totalError?.values.length) return { curve: totalError, meaning: 'Total error against the reference' };
  return totalCost?.values.length ? { curve: totalCost, meaning: 'What-if against the healthy replay' } : null;
}

function degrees(angleDeg: number, positive: string, negative: string): string {
  return `${Math.abs(angleDeg).toFixed(5)}° ${angleDeg < 0 ? negative : positive}`;
}
