import { degreesText, secondsText } from '../../base/words.ts';
import type { Estimate } from '../../estimation/estimator.ts';
import type { Flight } from '../../flight/flight.ts';
import { valuesWithin } from '../../math/intervals.ts';
import type { Observability } from '../../observability/result.ts';
import { figuresOf } from '../curves/range-figures.ts';
import { isBrief } from './caveats.ts';
import { shownFigures, spanPhrase } from './figures.ts';
import type { Replay } from './replay.ts';
import type { ScoredSpan, Verdict } from './result.ts';
import { asLoggedVerdict } from './verdict/as-logged.ts';
import { weaknessOf } from './verdict/weakness.ts';
import { whatIfVerdict } from './verdict/what-if.ts';

const MOST_SIGMA_SAMPLES = 2000;

export function verdictOf(flight: Flight, replay: Replay, observability: Observability): Verdict {
  const { summary } = replay;
  const { span, cost } = shownFigures(summary);
  const verdict = cost
    ? whatIfVerdict(flight, replay, cost, observability)
    : asLoggedVerdict(flight, summary, weaknessOf(observability));
  const { controlLostS } = summary;
  const { alignment, source } = flight.reference ?? {};
  const details = [
    controlLostS !== null &&
      `Controlled flight ended at ${secondsText(controlLostS)}, in a crash or a loss of control.`,
    ...summary.warnings,
    ...verdict.details,
    `Scored over ${spanPhrase(span)}.`,
    (cost || !summary.error) && uncertaintyText(replay.estimate, span),
    alignment && `The reference is ${source?.label}. ${alignment}`,
  ];
  return {
    // A good replay of a crash, or of a few seconds, is no clean bill.
    tone: verdict.tone === 'good' && (controlLostS !== null || isBrief(flight)) ? 'unknown' : verdict.tone,
    headline: verdict.headline,
    details: details.filter((detail) => typeof detail === 'string'),
  };
}

function uncertaintyText({ timeS, sigmaTiltDeg, sigmaHeadingDeg }: Estimate, span: ScoredSpan): string | null {
  const [tilt, heading] = [sigmaTiltDeg, sigmaHeadingDeg].map((all) => {
    const sigmaDeg = valuesWithin(timeS, all, span.intervals);
    const stride = Math.ceil(sigmaDeg.length / MOST_SIGMA_SAMPLES);
    return figuresOf(Float32Array.from({ length: sigmaDeg.length / stride }, (_, i) => sigmaDeg[i * stride]));
  });
  if (!tilt || !heading) return null;
  return `The estimator’s own uncertainty (1σ) is mostly within ${degreesText(tilt.p95)} in tilt and ${degreesText(heading.p95)} in heading.`;
}
