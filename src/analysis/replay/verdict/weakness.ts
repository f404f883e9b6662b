import { percentText } from '../../../base/words.ts';
import type { Observability } from '../../../observability/result.ts';
import { tallyOf } from '../../../observability/weakest.ts';
import { windowsWithin } from '../../../observability/windows.ts';
import type { ScoredSpan } from '../result.ts';

/** With less of the time observable than this, the weakness is worth a place in the verdict. */
const TELLING_SHARE = 0.75;

/** The rotation that is hard to see in a telling share of a span. */
export interface Weakness {
  readonly axisName: string;
  /** As "heading is observable only 40% of the time". */
  readonly text: string;
}

export function weaknessOf(observability: Observability, span: ScoredSpan): Weakness | null {
  const windows = windowsWithin(observability.windows, span.intervals);
  const { observableShare, weakestAxisName: axisName } = tallyOf(windows);
  if (windows.length === 0 || observableShare > TELLING_SHARE) return null;
  const subject = axisName.replace(/^(.+) with (.+)$/, 'a mix of $1 and $2');
  if (observableShare > 0)
    return { axisName, text: `${subject} is observable only ${percentText(observableShare)} of the time` };
  const isBlind = 2 * windows.filter(({ grade }) => grade === 'unobservable').length >= windows.length;
  return { axisName, text: `${subject} is ${isBlind ? 'unobservable' : 'only weakly observable'}` };
}
