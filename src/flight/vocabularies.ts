import { UsageError } from '../base/errors.ts';
import { listOf } from '../base/words.ts';
import { FIRST_FOREIGN_INSTANCE, type Log, type Topic, type Vocabulary } from '../formats/log.ts';
import { ardupilotSignals } from './ardupilot/signals.ts';
import type { Source } from './flight.ts';
import { mavlinkSignals } from './mavlink/signals.ts';
import { plainSignals } from './plain/signals.ts';
import { px4Signals } from './px4/signals.ts';
import { sdlog2Signals } from './sdlog2/signals.ts';
import { SignalReader } from './signal-reader.ts';
import type { Signals, SignalTable } from './signals.ts';

const TABLES: Readonly<Record<Vocabulary, SignalTable>> = {
  px4: px4Signals,
  ardupilot: ardupilotSignals,
  sdlog2: sdlog2Signals,
  mavlink: mavlinkSignals,
  plain: plainSignals,
};

export interface OpenSignals {
  readonly reader: SignalReader;
  readonly signals: Signals;
}

/** The first gyro keeps the clock whichever is chosen, so that a time means the same in every replay. */
export function openSignals(log: Log): OpenSignals {
  const reader = new SignalReader(log);
  const signals = TABLES[log.vocabulary](reader);
  reader.takeClockFrom(signals.gyro.at(0)?.topic ?? longestTopic(log));
  return { reader, signals };
}

/** Reads the offer with this id, or without one the first that has usable rows. */
export function choose<Offer extends { source: Source; read(): unknown }>(
  offers: readonly Offer[],
  what: string,
  id?: string,
): { offer: Offer; signal: NonNullable<ReturnType<Offer['read']>> } | null {
  for (const offer of offers) {
    const signal = (id ?? offer.source.id) === offer.source.id ? (offer.read() as ReturnType<Offer['read']>) : null;
    if (signal) return { offer, signal };
  }
  if (id === undefined) return null;
  const others = offers.map((offer) => offer.source.id).filter((other) => other !== id);
  const advice = others.length > 0 ? `Choose ${listOf(others, 'or')}.` : 'Leave the choice out.';
  throw new UsageError(`This log has no usable ${what} "${id}". ${advice}`);
}

function longestTopic(log: Log): Topic | undefined {
  return log.topics
    .filter((topic) => topic.time && topic.instance < FIRST_FOREIGN_INSTANCE)
    .sort((one, other) => other.rows - one.rows)[0];
}
