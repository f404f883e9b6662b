import { capitalised } from '../../../base/words.ts';
import type { Flight, SourceChoice } from '../../../flight/flight.ts';
import { openSignals } from '../../../flight/vocabularies.ts';
import type { Log } from '../../../formats/log.ts';
import { hull } from '../intervals.ts';
import { instrumentsOf } from '../suspect.ts';
import { compareTwin, type Twin } from './twin.ts';

/** The log's other gyros, accelerometers and compasses. Each is read alone and thinned at once, to spare memory. */
export function findTwins(log: Log, flight: Flight, choice: SourceChoice): Twin[] {
  const { signals } = openSignals(log);
  const span = hull(flight.segments);
  return instrumentsOf(flight).flatMap(({ sensor, series }) => {
    const offers = signals[sensor];
    const inUse = offers.find(({ source }) => source.id === choice[sensor]) ?? offers[0];
    // The same chip is often logged twice, in two topics. Only another instance of one topic is surely another chip.
    const others = offers.filter(
      (offer) => offer !== inUse && familyOf(offer.topic.name) === familyOf(inUse.topic.name),
    );
    return others.flatMap((offer) => {
      const other = offer.read();
      return (other && compareTwin(sensor, capitalised(offer.source.label), series, other, span)) ?? [];
    });
  });
}

/** Older logs number their topics, as IMU2. */
function familyOf(topicName: string): string {
  return topicName.replace(/\d+$/, '');
}
