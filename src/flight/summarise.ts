import type { Log } from '../formats/log.ts';
import { assemble, flightOf } from './build.ts';
import { findEarthField } from './earth-field.ts';
import { gradeSensors } from './fitness.ts';
import type { Flight, RedundantSensor, Reference, Source } from './flight.ts';
import { offersOf } from './in-use.ts';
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
  const sourcesOf = (sensor: RedundantSensor): Source[] =>
    sourcesFrom(offersOf(signals, sensor), offers[sensor]?.source);
  const summary: FlightSummary = {
    ...assembly.span,
    vehicle: rest.vehicle,
    bootUtcMs: rest.bootUtcMs,
    obstacle: flight ? null : signals.withoutGyro,
    fitness: gradeSensors(assembly, signals, log.dropouts),
    sources: {
      gyro: sourcesOf('gyro'),
      accel: sourcesOf('accel'),
      mag: sourcesOf('mag'),
      airspeed: sourcesOf('airspeed'),
      gnss: sourcesOf('gnss'),
      baro: sourcesOf('baro'),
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

/** The default leads. Those that ranked above it stay unless they hold nothing; the rest are not read to find out. */
function sourcesFrom<Kind extends Source>(
  offers: readonly { source: Kind; read(): unknown }[],
  first: Kind | undefined,
): Kind[] {
  if (!first) return [];
  const rank = offers.findIndex(({ source }) => source === first);
  const others = offers.filter((offer, i) => i > rank || (i < rank && offer.read()));
  return [first, ...others.map(({ source }) => source)];
}
