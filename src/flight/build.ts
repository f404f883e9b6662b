import { InputError } from '../base/errors.ts';
import type { Log } from '../formats/log.ts';
import type { Interval, VectorSeries } from '../math/series.ts';
import { readAutopilot } from './autopilot/read.ts';
import { fromTheStart } from './changes.ts';
import { findDeadSensors, unlessAllZero } from './dead.ts';
import { REDUNDANT_SENSORS, type Flight, type Position, type RedundantSensor } from './flight.ts';
import type { HeadingAiding, Reference, Sensors, SourceChoice, Vehicle } from './flight.ts';
import { selectSensor, type Selection } from './in-use.ts';
import { NEEDS } from './needs.ts';
import type { Offer, SignalOf, Signals } from './signals.ts';
import { armedIntervals, findSegments, intervalsWhere, modeIntervals } from './timeline.ts';
import { choose, openSignals, type OpenSignals } from './vocabularies.ts';
import { calibrationWarnings, deadWarnings, gapWarnings, missingAxisWarnings } from './warnings.ts';
import { rateWarnings, rebootWarnings, switchWarnings } from './warnings.ts';

/** All that a Flight has, from a log that may lack a gyro. */
export interface Assembly {
  readonly sensors: Omit<Sensors, 'gyro'> & { readonly gyro: VectorSeries | null };
  readonly rest: Omit<Flight, 'sensors'>;
  readonly span: Interval;
  readonly offers: Readonly<Partial<Record<RedundantSensor, Offer<unknown>>>>;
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
  const select = <Sensor extends RedundantSensor>(sensor: Sensor): Selection<SignalOf<Sensor>> | null =>
    selectSensor(signals, sensor, NEEDS[sensor].noun, choice[sensor]);
  const [gyro, accel, mag, gnss] = (['gyro', 'accel', 'mag', 'gnss'] as const).map(select);
  const [airspeed, baro] = (['airspeed', 'baro'] as const).map(select);
  const selections = { gyro, accel, mag, airspeed, gnss, baro };
  const selected = REDUNDANT_SENSORS.flatMap((sensor) => (selections[sensor] ? { sensor, ...selections[sensor] } : []));
  const sensors = {
    gyro: gyro && gyro.signal.timeS.length > 1 ? gyro.signal : null,
    accel: accel?.signal ?? null,
    mag: mag?.signal ?? null,
    airspeed: unlessAllZero(airspeed?.signal),
    gnss: gnss?.signal ?? null,
    baro: unlessAllZero(baro?.signal),
    range: signals.range?.() ?? null,
    landmarks: signals.landmarks?.() ?? null,
    customScalars: signals.customScalars?.() ?? [],
  };
  const timeS = sensors.gyro?.timeS ?? reader.clockTimes()?.timeS;
  const span = { startS: timeS?.at(0) ?? 0, endS: timeS?.at(-1) ?? 0 };
  const offers = Object.fromEntries(selected.map(({ sensor, offer }) => [sensor, offer]));
  const logged = selected.map(({ sensor, offer, signal }) => ({ sensor, source: offer.source, signal }));
  const vehicle = completeVehicle(signals, sensors, span);
  const parts = {
    segments: sensors.gyro ? findSegments(sensors.gyro.timeS) : [],
    sensorSwitches: selected.flatMap(({ switches }) => switches),
    deadSensors: findDeadSensors(logged, vehicle.simulated),
    magUnit: mag ? signals.magUnit : null,
    magCalibrated: !mag?.offer.uncalibrated,
    reference: chooseReference(signals, choice.reference),
    vehicle,
    position: signals.position?.() ?? null,
    current: signals.current?.() ?? null,
    modes: modeIntervals(signals.modes?.() ?? [], span),
    armed: armedIntervals(signals.arming?.() ?? [], span),
    bootUtcMs: signals.bootUtcMs?.() ?? null,
    autopilot: readAutopilot(reader.log, { reader, signals }),
  };
  const warnings = [
    ...reader.warnings,
    ...rebootWarnings(reader.clockTimes()?.boots ?? []),
    ...gapWarnings(parts.segments),
    ...switchWarnings(parts.sensorSwitches),
    ...deadWarnings(parts.deadSensors),
    ...rateWarnings(sensors.gyro),
    ...missingAxisWarnings(sensors.mag),
    ...Object.values(offers).flatMap(calibrationWarnings),
  ];
  return { sensors, rest: { ...parts, warnings }, span, offers };
}

function chooseReference(signals: Signals, id?: string): Reference | null {
  const chosen = choose(signals.references, 'reference', id);
  if (!chosen) return null;
  const { source } = chosen.offer;
  const span = { startS: chosen.signal.timeS[0], endS: chosen.signal.timeS.at(-1) ?? 0 };
  const headingAiding = source.kind === 'autopilot' ? findHeadingAiding(signals, span) : undefined;
  return { ...chosen.signal, source, ...(headingAiding && { headingAiding }) };
}

function findHeadingAiding(signals: Signals, span: Interval): HeadingAiding | undefined {
  const changes = fromTheStart(signals.headingSource?.() ?? []);
  return (['vision', 'gnss'] as const)
    .map((source) => ({ source, intervals: intervalsWhere(changes, span, (state) => state === source) }))
    .find(({ intervals }) => intervals.length > 0);
}

function completeVehicle(signals: Signals, { airspeed, gnss }: Assembly['sensors'], span: Interval): Vehicle {
  const { firmware = null, airframe = null, simulated = false, ...known } = signals.vehicle?.() ?? {};
  const motion = known.motion ?? (airspeed ? 'fixed-wing' : gnss ? 'multirotor' : 'handheld');
  const changes = fromTheStart(signals.wingborne?.() ?? []);
  const wingborne = changes.length > 0 && { wingborne: intervalsWhere(changes, span, Boolean) };
  return { firmware, airframe, ...known, motion, simulated, ...wingborne };
}
