/** What the aircraft did, before any question of why. It needs no replay. */
import type { Flight } from '../../../flight/flight.ts';
import type { Interval } from '../../../math/series.ts';
import { between, contains, Grid, type Column } from '../grid.ts';
import { recordOf, type FlightRecord } from '../record.ts';
import { measureKinematics } from './kinematics.ts';
import type { Measured } from './measured.ts';
import { findSorties, type Sortie } from './sorties.ts';
import { measureTracking } from './tracking.ts';

/** An error that begins later than this before a contact is the contact's doing. */
const LEAST_LOSS_S = 0.25;

export interface History extends Measured {
  readonly sorties: readonly Sortie[];
  /** 1 in the air, else 0. It ends just short of each contact, so that no rule takes an impact for its cause. */
  readonly airborne: Column;
  /** The losses of control in the air. */
  readonly losses: readonly Interval[];
}

export interface ControlledFlight extends Interval {
  /** It ends in a loss of control or a crash. */
  readonly lost: boolean;
}

export function historyOf(record: FlightRecord): History {
  const grid = new Grid(record.span);
  const kinematics = measureKinematics(record, grid);
  const measured = { record, grid, kinematics, tracking: measureTracking(record, grid, kinematics) };
  const sorties = findSorties(measured);
  const flown = sorties.map(({ startS, endS, ending }) =>
    between(startS, endS - (ending === 'ends-in-air' ? 0 : 0.15)),
  );
  const losses = sorties.flatMap((sortie) =>
    measured.tracking.departures
      .filter(({ startS, endS }) => endS > sortie.startS && startS < sortie.endS - LEAST_LOSS_S)
      .map(({ startS, endS }) => {
        const isFinal = sortie.ending !== 'landed' && endS > sortie.endS - 2;
        return between(Math.max(startS, sortie.startS), isFinal ? sortie.endS : Math.min(endS, sortie.endS));
      }),
  );
  return { ...measured, sorties, airborne: grid.mask(flown), losses };
}

/** For each sortie, from lift-off until it ended or control was first lost. */
export function controlledIn({ sorties, losses }: History): ControlledFlight[] {
  return sorties.map((sortie) => {
    const loss = losses.find(({ startS }) => contains(sortie, startS));
    return { startS: sortie.startS, endS: loss?.startS ?? sortie.endS, lost: !!loss || sortie.ending === 'crashed' };
  });
}

const controlledByFlight = new WeakMap<Flight, ControlledFlight[]>();

/** The same for callers that need no more of the history. It is worked out once for each Flight. */
export function controlledFlight(flight: Flight): readonly ControlledFlight[] {
  const controlled = controlledByFlight.get(flight) ?? controlledIn(historyOf(recordOf(flight)));
  controlledByFlight.set(flight, controlled);
  return controlled;
}
