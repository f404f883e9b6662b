import { percentText } from '../../../base/words.ts';
import type { Tally } from '../../../observability/result.ts';

/** With less of the time observable than this, the weakness is worth a place in the verdict. */
const TELLING_SHARE = 0.75;

/** The rotation that is hard to see in a telling share of a span. */
export interface Weakness {
  readonly axisName: string;
  /** As "heading is observable only 40% of the time". */
  readonly text: string;
}

export function weaknessOf({ observableShare, unobservableShare, weakestAxisName: axisName }: Tally): Weakness | null {
  if (!axisName || observableShare > TELLING_SHARE) return null;
  const subject = axisName.replace(/^(.+) with (.+)$/, 'a mix of $1 and $2');
  if (observableShare > 0)
    return { axisName, text: `${subject} is observable only ${percentText(observableShare)} of the time` };
  return { axisName, text: `${subject} is ${unobservableShare >= 0.5 ? 'unobservable' : 'only weakly observable'}` };
}
