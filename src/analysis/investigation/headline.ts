/** How the flight ended, and the account's first sentences. */
import { countOf, durationText, listOf, lowered, secondsText } from '../../base/words.ts';
import { totalS } from '../../math/series.ts';
import { before } from './grid.ts';
import type { History } from './history/history.ts';
import type { Impact } from './history/impact.ts';

import type { Incident, Investigation } from './result.ts';
import { loadText, metresText, speedText } from './words.ts';

type Ending = Pick<Investigation, 'outcome' | 'outcomeTime'>;

/** A crash in any sortie is the log's outcome. Otherwise the last one's ending is. */
export function endingOf(history: History): Ending {
  const { sorties, record, grid, kinematics } = history;
  const last = sorties.find(({ ending }) => ending === 'crashed') ?? sorties.at(-1);
  if (last) return { outcome: last.ending, outcomeTime: last.endS };
  const { motion } = record.vehicle;
  const climbM = grid.range(kinematics.heightM, grid.span);
  const wouldShow = record.autopilot.landed !== null || climbM < 1 || grid.max(kinematics.collective, grid.span) < 0.15;
  const stayedDown = motion === 'ground' || motion === 'water' || (motion !== 'handheld' && wouldShow);
  return { outcome: stayedDown ? 'never-flew' : 'unknown', outcomeTime: null };
}

export function headlineOf(history: History, ending: Ending, incidents: readonly Incident[]): string {
  const lead = incidents.at(0);
  const outcome = outcomeText(history, ending);
  if (!lead && ending.outcome === 'unknown') return `${outcome}. Nothing amiss was found in what it holds.`;
  if (!lead)
    return `${outcome}, ${ending.outcome === 'ends-in-air' ? 'with nothing amiss until then' : 'and nothing amiss was found'}.`;
  const { title, start, cause, confidence } = lead;
  const isFromStart = start <= (history.sorties.at(0)?.startS ?? history.grid.span.startS) + 1;
  const when = isFromStart ? 'from the start' : `at ${secondsText(start)}`;
  // A doubt that it flew with from start to end is something to mend, and not something that happened.
  if (
    isFromStart &&
    cause === 'sensor' &&
    confidence === 'low' &&
    incidents.length === 1 &&
    ending.outcome !== 'crashed' &&
    history.losses.length === 0
  )
    return `${outcome}, with one thing worth a look: ${lowered(title)}.`;
  if (cause === 'unknown') return `${outcome}. ${title} ${when}, and the log does not say why.`;
  return `${outcome}. ${title} ${when}${confidence === 'low' ? ' (low confidence)' : ''}.`;
}

function outcomeText({ sorties, grid, kinematics, record }: History, { outcome, outcomeTime }: Ending): string {
  const at = secondsText(outcomeTime ?? NaN);
  switch (outcome) {
    case 'crashed':
      return `Crashed at ${at}`;
    case 'landed':
      return `Landed at ${at} after ${sorties.length > 1 ? `${countOf(sorties.length, 'flight')} and ` : ''}${durationText(totalS(sorties))} in the air`;
    case 'ends-in-air': {
      const [heightM, sinkMS] = [kinematics.heightM, kinematics.sinkMS].map((column) =>
        grid.median(column, before(grid.span.endS, 0.5)),
      );
      const height = heightM > 1 && !sorties[0].startsInAir ? `, ${metresText(heightM)} up` : '';
      return `The log ends in the air at ${at}${height}${sinkMS > 4 ? `${height ? ' and' : ','} sinking at ${speedText(sinkMS)}` : ''}`;
    }
    case 'never-flew':
      return ['ground', 'water'].includes(record.vehicle.motion)
        ? 'This vehicle does not fly'
        : 'It never left the ground';
    case 'unknown':
      return 'The log does not show whether it flew';
  }
}

export function impactSentence({ timeS, sinkMS, groundSpeedMS, peakG, overturned, isLogged }: Impact): string {
  if (!isLogged)
    return `The log ends at ${secondsText(timeS)}, falling at ${speedText(sinkMS)} and under a second from the height of take-off.`;
  const details = [
    sinkMS > 1 && `sinking at ${speedText(sinkMS)}`,
    groundSpeedMS > 3 && `moving at ${speedText(groundSpeedMS)}`,
    peakG > 0 && `with a peak of at least ${loadText(peakG)}`,
  ].filter((detail) => detail !== false);
  return `It hit at ${secondsText(timeS)}${details.length > 0 ? `, ${listOf(details)}` : ''}.${overturned ? ' It came to rest overturned.' : ''}`;
}
