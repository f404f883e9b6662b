import { figure, type Section } from '../blocks.ts';
import { attitudeChart, errorChart } from '../charts/replay-charts.ts';
import type { ReportContent } from '../content.ts';
import { markup } from '../markup.ts';
import { unbroken } from '../words.ts';
import { comparisonChart, figuresTable } from './scenarios.ts';

/** The first scenario. Its figures are here too, unless there are others to compare them with. */
export function replaySection(content: ReportContent): Section | null {
  const { replays, investigation } = content;
  if (replays.length === 0) return null;
  const [replay] = replays;
  const { summary, verdict } = replay;
  const isAlone = replays.length === 1;
  const isWhatIf = summary.scenario.faults.length > 0;
  const introduction = [
    isWhatIf
      ? 'These faults did not happen. They were injected into the logged sensor data, to see what they would have cost.'
      : 'The attitude was worked out again from the logged sensor data, without the autopilot’s estimate.',
    summary.estimator !== 'smoother' &&
      ' This replay uses only the past, as an autopilot must. The one on the first page has hindsight, so their figures differ.',
  ];
  // A replay that agrees with the log is no good news of a flight that crashed.
  const tone = verdict.tone === 'good' && investigation.outcome === 'crashed' ? 'unknown' : verdict.tone;
  const [attitude, error] = [attitudeChart(content, replay), errorChart(content, replay)];
  const reference = summary.reference
    ? `Reference: ${summary.reference.label}.`
    : 'The log has no attitude to compare with.';
  return {
    title: isWhatIf ? 'What-if' : 'Replay of the attitude',
    body: markup`<p class="lead">${introduction}</p>
      <div class="verdict ${tone}"><p><b>${unbroken(verdict.headline)}</b></p><p>${unbroken(verdict.details.join(' '))}</p></div>
      ${isAlone && figuresTable(replays)}
      ${attitude && figure(attitude, `${reference} Estimator: ${summary.estimator}.`)}
      ${error && figure(error, 'Tilt is the direction of “down”, and heading the turn about it.')}
      ${isAlone && comparisonChart(content)}`,
  };
}
