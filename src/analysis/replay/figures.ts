/** The figures of a replay that the window, the report and the command line show, and the name of their span. */
import { secondsText } from '../../base/words.ts';
import type { ErrorFigures, ReplaySummary, ScoredSpan } from './result.ts';
import { toneOf } from './verdict/terms.ts';

/** A what-if is closer to the reference if it leaves at most this share of the error, and tilt is no worse. */
const CLOSER = { share: 0.7, tiltSlackDeg: 1 };

export interface ShownFigures extends Pick<ReplaySummary, 'error' | 'healthyError' | 'cost'> {
  readonly span: ScoredSpan;
}

/** All over one span, which for a what-if begins at its first fault. */
export function shownFigures({ scored, error, cost, afterFault }: ReplaySummary): ShownFigures {
  return afterFault ? { ...afterFault, cost } : { span: scored, error, healthyError: null, cost: null };
}

/** Those of the figures that exist, each under its name. */
export function namedFigures(summary: ReplaySummary): { name: string; figures: ErrorFigures }[] {
  const { error, healthyError, cost } = shownFigures(summary);
  const named = {
    'As logged, against the reference': healthyError,
    [`${summary.afterFault ? 'What-if' : 'Replay'}, against the reference`]: error,
    'What-if, against as logged': cost,
  };
  return Object.entries(named).flatMap(([name, figures]) => (figures ? [{ name, figures }] : []));
}

/** "controlled flight after the fault", "the whole log". */
export function spanName({ basis, fromFault }: ScoredSpan): string {
  if (basis === 'controlled-flight') return `controlled flight${fromFault ? ' after the fault' : ''}`;
  return fromFault ? 'the log after the fault' : 'the whole log';
}

/** "controlled flight, from 12 s to 250.3 s". */
export function spanPhrase(span: ScoredSpan): string {
  const stretches = span.intervals.length > 1 ? `, in ${span.intervals.length} stretches` : '';
  return `${spanName(span)}, from ${secondsText(span.startS)} to ${secondsText(span.endS)}${stretches}`;
}

type Typical = Pick<ErrorFigures, 'tiltRmsDeg' | 'headingRmsDeg' | 'totalRmsDeg'>;

/** Whether the faults mend the replay, as taking away a bad axis does. Both are errors against the reference. */
export function isCloser(whatIf: Typical | null, asLogged: Typical | null): boolean {
  if (!whatIf || !asLogged || whatIf.tiltRmsDeg > asLogged.tiltRmsDeg + CLOSER.tiltSlackDeg) return false;
  // Between two replays that both follow the reference, the closer one is so by chance.
  if (toneOf(asLogged.tiltRmsDeg, asLogged.headingRmsDeg, false) === 'good') return false;
  return whatIf.totalRmsDeg <= CLOSER.share * asLogged.totalRmsDeg;
}
