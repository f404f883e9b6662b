import { square } from '../../../math/statistics.ts';
import { splitTiltHeading } from '../../../math/tilt-heading.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import type { Candidate } from './candidate.ts';

export interface Ranking {
  /** The most likely first. */
  readonly candidates: readonly Candidate[];
  /** The mean square of how far they are from it, weighted by their probability, rad². */
  readonly tiltSpread: number;
  readonly headingSpread: number;
}

const difference = { tiltRad: 0, headingRad: 0, totalRad: 0 };

/** Sorts by likelihood, and drops what is improbable or no different from a likelier candidate. */
export function rank(candidates: readonly Candidate[]): Ranking {
  const scored = withLogOdds(candidates);
  const best = scored[0].candidate.filter;
  const kept: Candidate[] = [];
  let [total, tilt, heading] = [0, 0, 0];
  for (const { candidate, logOdds } of scored) {
    const { attitude } = candidate.filter.state;
    const isNear = ({ filter }: Candidate): boolean =>
      splitTiltHeading(attitude, filter.state.attitude, difference).totalRad < K.sameRad;
    const isOnTrial = best.epoch.endS < candidate.trialEndS;
    if (kept.length > 0 && !(logOdds > -K.prune && kept.length < K.mostCandidates)) continue;
    if (!isOnTrial && kept.some(isNear)) continue;
    kept.push(candidate);
    const { tiltRad, headingRad } = splitTiltHeading(attitude, best.state.attitude, difference);
    const weight = Math.exp(logOdds);
    total += weight;
    tilt += weight * square(tiltRad);
    heading += weight * square(headingRad);
  }
  return { candidates: kept, tiltSpread: tilt / total || 0, headingSpread: heading / total || 0 };
}

/** One that has set the compass aside is judged by the other sensors: it is credited with the best fit of the compass. */
function withLogOdds(candidates: readonly Candidate[]): { candidate: Candidate; logOdds: number }[] {
  const credit = candidates.find(({ filter }) => filter.usesCompass)?.filter.compassLogLikelihood ?? 0;
  const scored = candidates
    .map((candidate) => {
      const { logLikelihood, compassLogLikelihood, usesCompass } = candidate.filter;
      const score = usesCompass ? logLikelihood : logLikelihood - compassLogLikelihood + credit;
      return { candidate, logOdds: Number.isNaN(score) ? -Number.MAX_VALUE : K.temper * score };
    })
    .sort((a, b) => b.logOdds - a.logOdds);
  return scored.map(({ candidate, logOdds }) => ({ candidate, logOdds: logOdds - scored[0].logOdds }));
}
