import { InputError } from '../base/errors.ts';
import type { Log } from '../formats/log.ts';
import type { Interval, VectorSeries } from '../math/series.ts';
import { readAutopilot } from './autopilot/read.ts';
import type { Flight, Position, Reference, Sensors, SourceChoice, Vehicle } from './flight.ts';
import type { Signals, VectorOffer } from './signals.ts';
import { armedIntervals, findSegments, modeIntervals } from './timeline.ts';
import { choose, openSignals, type OpenSignals } from './vocabularies.ts';
import { calibrationWarnings, gapWarnings, missingAxisWarnings, rateWarnings, rebootWarnings } from './warnings.ts';

/** All that a Flight has, from a log that may lack a gyro. */
export interface Assembly {
  readonly sensors: Omit<Sensors, 'gyro'> & { readonly gyro: VectorSeries | null };
  readonly rest: Omit<Flight, 'sensors'>;
  readonly span: Interval;
  readonly offers: Readonly<Partial<Record<'gyro' | 'accel' | 'mag', VectorOffer>>>;
}

export function buildFlight(log: Log, choice: SourceChoice = {}): Flight {
  const open = openSignals(log);
  const flight = flightOf(assemble(open, choice));
  if (!flight) throw new InputError(open.signals.withoutGyro);
  return flight;
}

/** Without an id, the log's first. */
export function readReference(log: Log, id?: string): Reference | null {
  return chooseReference(openSignals(log).signals, id);
}

export function readPosition(log: Log): Position | null {
  return openSignals(log).signals.position?.() ?? null;
}

export function flightOf({ sensors, rest }: Assembly): Flight | null {
  return sensors.gyro && { ...rest, sensors: { ...sensors, gyro: sensors.gyro } };
}

export function assemble({ reader, signals }: OpenSignals, choice: SourceChoice): Assembly {
  const gyro = choose(signals.gyro, 'gyro', choice.gyro);
  const accel = choose(signals.accel, 'accelerometer', choice.accel);
  const mag = choose(signals.mag, 'magnetometer', choice.mag);
  const sensors = {
    gyro: gyro && gyro.signal.timeS.length > 1 ? gyro.signal : null,
    accel: accel?.signal ?? null,
    mag: mag?.signal ?? null,
    airspeed: signals.airspeed?.() ?? null,
    gnss: signals.gnss?.() ?? null,
    baro: signals.baro?.() ?? null,
    range: signals.range?.() ?? null,
    landmarks: signals.landmarks?.() ?? null,
    customScalars: signals.customScalars?.() ?? [],
  };
  const timeS = sensors.gyro?.timeS ?? reader.clockTimes()?.timeS;
  const span = { startS: timeS?.at(0) ?? 0, endS: timeS?.at(-1) ?? 0 };
  const offers = { gyro: gyro?.offer, accel: accel?.offer, mag: mag?.offer };
  const parts = {
    segments: sensors.gyro ? findSegments(sensors.gyro.timeS) : [],
    magUnit: mag ? signals.magUnit : null,
    magCalibrated: !mag?.offer.uncalibrated,
    reference: chooseReference(signals, choice.reference),
    vehicle: completeVehicle(signals.vehicle?.() ?? {}, sensors),
    position: signals.position?.() ?? null,
    current: signals.current?.() ?? null,
    modes: modeIntervals(signals.modes?.() ?? [], span),
    armed: armedIntervals(signals.arming?.() ?? [], span),
    bootUtcMs: signals.bootUtcMs?.() ?? null,
    autopilot: readAutopilot(reader.log),
  };
  const warnings = [
    ...reader.warnings,
    ...rebootWarnings(reader.clockTimes()?.boots ?? []),
    ...gapWarnings(parts.segments),
    ...rateWarnings(sensors.gyro),
    ...missingAxisWarnings(sensors.mag),
    ...Object.values(offers).flatMap(calibrationWarnings),
  ];
  return { sensors, rest: { ...parts, warnings }, span, offers };
}

function chooseReference(signals: Signals, id?: string): Reference | null {
  const chosen = choose(signals.references, 'reference', id);
  return chosen && { ...chosen.signal, source: chosen.offer.source };
}

function completeVehicle(known: Partial<Vehicle>, { airspeed, gnss }: Assembly['sensors']): Vehicle {
  const { firmware = null, airframe = null, simulated = false } = known;
  const motion = known.motion ?? (airspeed ? 'fixed-wing' : gnss ? 'multirotor' : 'handheld');
  return { firmware, airframe, motion, simulated };
}
