import type { Log } from '../formats/log.ts';
import { assemble, flightOf } from './build.ts';
import { findEarthField } from './earth-field.ts';
import { gradeSensors } from './fitness.ts';
import type { Flight, Reference, Source } from './flight.ts';
import type { FlightSummary } from './summary.ts';
import { openSignals } from './vocabularies.ts';

export interface SummarisedLog {
  readonly summary: FlightSummary;
  /** Null if the log cannot be replayed. */
  readonly flight: Flight | null;
  readonly reference: Reference | null;
}

export function summariseLog(log: Log): SummarisedLog {
  const open = openSignals(log);
  const { signals } = open;
  const assembly = assemble(open, {});
  const { sensors, offers, rest } = assembly;
  const { reference } = rest;
  const flight = flightOf(assembly);
  const summary: FlightSummary = {
    ...assembly.span,
    vehicle: rest.vehicle,
    bootUtcMs: rest.bootUtcMs,
    obstacle: flight ? null : signals.withoutGyro,
    fitness: gradeSensors(assembly, signals, log.dropouts),
    sources: {
      gyro: sourcesFrom(signals.gyro, offers.gyro?.source),
      accel: sourcesFrom(signals.accel, offers.accel?.source),
      mag: sourcesFrom(signals.mag, offers.mag?.source),
      reference: sourcesFrom(signals.references, reference?.source),
    },
    hasLandmarks: sensors.landmarks !== null,
    customScalars: sensors.customScalars.map((scalar) => scalar.name),
    hasPosition: rest.position !== null,
    field: flight && findEarthField(flight),
    magUnit: rest.magUnit,
    segments: rest.segments.map(({ startS, endS }) => ({ startS, endS })),
    modes: rest.modes,
    armed: rest.armed,
    resetsS: reference?.resetsS ?? [],
    warnings: rest.warnings,
  };
  return { summary, flight, reference };
}

/** Those before the default turned out to hold nothing. */
function sourcesFrom<Kind extends Source>(offers: readonly { source: Kind }[], first: Kind | undefined): Kind[] {
  const sources = offers.map((offer) => offer.source);
  return first ? sources.slice(sources.indexOf(first)) : [];
}
