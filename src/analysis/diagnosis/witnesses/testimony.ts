/** A second sensor can bear out a suspicion, or clear the suspect. */
import type { Flight } from '../../../flight/flight.ts';
import { amountText, otherAxes, unitOf, type Suspect } from '../suspect.ts';
import { accuses, agrees, gapsDuring, type Twin } from './twin.ts';

/** Null where every twin read the same: then what looked like a fault really happened. */
export function hearTwins(suspect: Suspect, twins: readonly Twin[], flight: Flight): Suspect | null {
  const { sensor, axis, kind, plain } = suspect;
  const peers = twins.filter((twin) => twin.sensor === sensor);
  if (axis === null || peers.length === 0 || kind === 'dropout' || kind === 'noisy') return suspect;
  const accuser = peers.find((twin) => accuses(twin, axis, suspect));
  if (!accuser) return !plain && peers.every((twin) => agrees(twin, axis, suspect)) ? null : suspect;

  // Two IMUs share one motion, so a twin settles every doubt. Two compasses may lie in different fields.
  if (sensor === 'mag' && suspect.doubt) return suspect;
  const gaps = gapsDuring(accuser, suspect);
  const amount = (value: number): string => amountText(value, unitOf(flight, sensor), 2);
  const evidence =
    `${suspect.evidence} It differs from ${accuser.label} by ${amount(gaps[axis])}, ` +
    `and its other axes by at most ${amount(Math.max(...otherAxes(axis).map((other) => gaps[other])))}.`;
  return plain ? { ...suspect, evidence } : { ...suspect, evidence, severity: 'fault', doubt: undefined };
}
