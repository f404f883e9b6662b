/** A first pass over the heartbeats: of all who spoke on the link, which is the vehicle? */
import { InputError } from '../../base/errors.ts';
import { countOf, listOf } from '../../base/words.ts';
import { checkTopicCount } from '../limits.ts';
import { CLOCK_MESSAGES } from './boot-clock.ts';
import type { Definition, Definitions } from './definitions.ts';
import { readPackets, type Receiver } from './framer.ts';
import { type Packet, systemOf } from './packet.ts';

const HEARTBEAT = { id: 0, typeAt: 4, autopilotAt: 5, baseModeAt: 6 };
const NO_AUTOPILOT = 8;
const ARMED = 0x80;
/** By MAV_TYPE: trackers, ground stations, companions, gimbals and cameras, some of which claim an autopilot. */
const NOT_VEHICLES = new Set([5, 6, 18, 26, 27, 30]);

export interface Autopilot {
  /** As `Packet.sender`. */
  readonly sender: number;
  /** MAV_AUTOPILOT, or NaN if it sent no heartbeat. */
  readonly firmware: number;
  heartbeats: number;
  armedHeartbeats: number;
}

/** The one that was armed longest comes first, and else the one that was heard longest. */
export async function findAutopilots(
  chunks: AsyncIterable<Uint8Array>,
  definitions: Definitions,
): Promise<Autopilot[]> {
  const survey = new Survey();
  await readPackets(chunks, definitions, survey, () => {});
  const found = [...survey.autopilots.values()];
  if (found.length === 0 && survey.firstWithClock) return [survey.firstWithClock];
  return found.sort((a, b) => b.armedHeartbeats - a.armedHeartbeats || b.heartbeats - a.heartbeats);
}

/** That of `system`, or else the first. */
export function chooseAutopilot(
  autopilots: readonly Autopilot[],
  system: number | undefined,
  warn: (warning: string) => void,
): Autopilot {
  if (autopilots.length === 0) {
    throw new InputError('No vehicle is heard in this telemetry log. Look for another from the time of the flight.');
  }
  const systems = [...new Set(autopilots.map(({ sender }) => systemOf(sender)))];
  const heard = `${countOf(systems.length, 'vehicle')} (system ${listOf(systems.map(String))})`;
  const chosen = autopilots.find(({ sender }) => systemOf(sender) === (system ?? systems[0]));
  if (!chosen) throw new InputError(`The log holds ${heard}, and no system ${system}. Change the mapping.`);
  if (system === undefined && systems.length > 1) {
    warn(
      `The log holds ${heard}. The flight is that of system ${systems[0]}, which was` +
        ` ${chosen.armedHeartbeats > 0 ? 'armed' : 'heard'} longest. For another, import it with a --mapping` +
        ` such as {"mavlinkSystem": ${systems[1]}}.`,
    );
  }
  return chosen;
}

class Survey implements Receiver {
  readonly nowS = NaN;
  readonly autopilots = new Map<number, Autopilot>();
  /** For a log that was filtered down to a few messages. */
  firstWithClock: Autopilot | null = null;
  /** A flag for each kind of message from each sender, so that a limit is met here and not a whole pass later. */
  private readonly seen = new Uint8Array(1 << 20);
  private topics = 0;
  private columns = 0;

  wants(packet: Packet): boolean {
    return packet.messageId === HEARTBEAT.id || this.seen[slotOf(packet)] === 0;
  }

  take({ id, cells }: Definition, packet: Packet, view: DataView): void {
    const { sender, payloadAt, payloadBytes } = packet;
    if (this.seen[slotOf(packet)] === 0) checkTopicCount(++this.topics, (this.columns += cells.length));
    this.seen[slotOf(packet)] = 1;
    const unheard = { sender, firmware: NaN, heartbeats: 0, armedHeartbeats: 0 };
    if (CLOCK_MESSAGES.has(id)) this.firstWithClock ??= unheard;
    if (id !== HEARTBEAT.id) return;
    const byteAt = (offset: number): number => (offset < payloadBytes ? view.getUint8(payloadAt + offset) : 0);
    const firmware = byteAt(HEARTBEAT.autopilotAt);
    if (firmware === NO_AUTOPILOT || NOT_VEHICLES.has(byteAt(HEARTBEAT.typeAt))) return;
    const autopilot = this.autopilots.get(sender) ?? { ...unheard, firmware };
    this.autopilots.set(sender, autopilot);
    autopilot.heartbeats++;
    if (byteAt(HEARTBEAT.baseModeAt) & ARMED) autopilot.armedHeartbeats++;
  }
}

/** Two that share a slot are counted as one, and the second pass counts exactly. */
function slotOf({ sender, messageId }: Packet): number {
  return (sender * 1021 + messageId) & 0xfffff;
}
