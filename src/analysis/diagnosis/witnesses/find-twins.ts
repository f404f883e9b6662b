import type { Flight, SourceChoice } from '../../../flight/flight.ts';
import type { VectorOffer } from '../../../flight/signals.ts';
import { openSignals } from '../../../flight/vocabularies.ts';
import type { Log } from '../../../formats/log.ts';
import { hull } from '../intervals.ts';
import { instrumentsOf } from '../suspect.ts';
import { compareTwin, type Twin } from './twin.ts';

/** The log's other gyros, accelerometers and compasses. Each is read alone and thinned at once, to spare memory. */
export function findTwins(log: Log, flight: Flight, choice: SourceChoice): Twin[] {
  const { signals } = openSignals(log);
  const span = hull(flight.segments);
  return instrumentsOf(flight).flatMap((instrument) => {
    const offers = signals[instrument.sensor];
    const inUse = offers.find(({ source }) => source.id === choice[instrument.sensor]) ?? offers[0];
    const read = (family: readonly VectorOffer[]): Twin[] =>
      family.flatMap((offer) => {
        const other = offer === inUse ? null : offer.read();
        return (other && compareTwin(instrument, offer.source.label, other, span)) ?? [];
      });
    const families = offers.map((offer) => offers.filter((other) => familyOf(other) === familyOf(offer)));
    const family = [families[offers.indexOf(inUse)] ?? [], ...families].find((members) => members.length > 1) ?? [];
    // One chip is often logged in several topics. Of two instances of another topic, at least one is another chip.
    const twins = read(family);
    return family.includes(inUse) || twins.length > 1 ? twins : [];
  });
}

/** Older logs number their topics, as IMU2. */
function familyOf({ topic }: VectorOffer): string {
  return topic.name.replace(/\d+$/, '');
}
