/** When a QuadPlane flew on its wings. */
import { combineChanges, debounced, stateAt } from '../changes.ts';
import { changesIn } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change } from '../signals.ts';
import { findSegments } from '../timeline.ts';
import { quadplaneKind } from './vehicle.ts';

/** The modes that do both. Of the others, those whose names start with Q hover, and the rest fly on the wings. */
const MIXED_MODES = ['Auto', 'Guided', 'RTL', 'Avoid ADS-B', 'Initialising'];
/** In `QTUN.Ast`: the lift motors help the wings, as in a transition. */
const ASSISTING = 1 << 0;
/** A tailsitter's `QTUN.Trn` while it pulls up to a hover. */
const PULLING_UP = 1;
/** QTUN is written for a quarter of a second after the lift motors stop. */
const SHORTEST_S = 0.5;

/** Empty for other vehicles. */
export function quadplaneWingborne(
  reader: SignalReader,
  arming: readonly Change<boolean>[],
  modes: readonly Change<string>[],
): Change<boolean>[] {
  const kind = quadplaneKind(reader);
  if (!kind) return [];
  const tuning = reader.topics('QTUN').at(0);
  const assisting = changesIn(reader, tuning, 'Ast', (flags) => Boolean(flags & ASSISTING));
  const pullingUp = kind === 'tailsitter' ? changesIn(reader, tuning, 'Trn', (state) => state === PULLING_UP) : [];
  // QTUN is only written while the lift motors are in control.
  const lifting = [
    { timeS: -Infinity, state: false },
    ...findSegments(tuning ? reader.times(tuning).timeS : new Float64Array()).flatMap(({ startS, endS }) => [
      { timeS: startS, state: true },
      { timeS: endS, state: false },
    ]),
  ];
  const changes = combineChanges([modes, arming, assisting, pullingUp, lifting], (atS) => {
    const mode = stateAt(modes, atS) ?? MIXED_MODES[0];
    const isLifting = stateAt(lifting, atS);
    if (isLifting && stateAt(pullingUp, atS)) return true;
    if (mode.startsWith('Q')) return false;
    if (!MIXED_MODES.includes(mode)) return true;
    if (stateAt(arming, atS) === false) return false;
    return !isLifting || Boolean(stateAt(assisting, atS));
  });
  return debounced(changes, SHORTEST_S);
}
