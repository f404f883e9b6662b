import { readAutopilot } from '../../flight/autopilot/read.ts';
import { assemble } from '../../flight/build.ts';
import { unitOfField } from '../../flight/field-units.ts';
import type { Flight } from '../../flight/flight.ts';
import { openSignals } from '../../flight/vocabularies.ts';
import { findField, findTopic, readFloat32, readFloat64 } from '../../formats/columns.ts';
import type { Field, Log } from '../../formats/log.ts';
import type { Series, VectorSeries } from '../../math/series.ts';
import { anglesOf } from '../curves/angles.ts';
import { ANGLE_DEG, emptyCurve, makeCurve, type Curve, type Values } from '../curves/curve.ts';
import { keyOf, type ListedTopic } from './catalogue.ts';
import type { SignalName } from './chart.ts';
import { STANDARD_TOPICS } from './standard/index.ts';
import type { StandardLine, StandardSource, StandardTopic } from './standard/topic.ts';

/** Types whose every value a 32-bit float holds exactly. */
const NARROW_TYPES: readonly Field['type'][] = ['int8', 'uint8', 'int16', 'uint16', 'float32'];

export interface Signal {
  /** Empty where it is not known. */
  readonly unit: string;
  readonly timeS: Float64Array;
  readonly values: Values;
  readonly wraps?: boolean;
}

function inDegrees(reference: NonNullable<Flight['reference']>): VectorSeries {
  const { roll, pitch, yaw } = anglesOf(reference);
  return { timeS: reference.timeS, axes: [roll, pitch, yaw] };
}

/** All that can be plotted of a log, by name: its own fields and the standard topics. */
export class LogSignals {
  private readonly log: Log;
  private readonly flight: Flight | undefined;
  private standard: (StandardSource & Pick<Flight, 'magUnit'>) | undefined;

  /** A flight that is built already saves reading the sensors again. */
  constructor(log: Log, flight?: Flight) {
    this.log = log;
    this.flight = flight;
  }

  /** Those that this log has. */
  listStandardTopics(): ListedTopic[] {
    return [...STANDARD_TOPICS].flatMap(([label, topic]) => {
      const entries = this.linesOf(topic).map(({ name, role }) => {
        const signal = { topic: label, instance: 0, field: name };
        return { signal, key: keyOf(signal), unit: this.unitOf(topic), role, wraps: topic.wraps, isStandard: true };
      });
      return entries.some(({ role }) => role !== 'limit') ? [{ label, rows: null, entries }] : [];
    });
  }

  /** On the replay's clock, without the rows whose times are wild. Null if the log has no such signal. */
  read(name: SignalName): Signal | null {
    return this.readField(name) ?? this.readStandard(name);
  }

  curve(name: SignalName): Curve {
    const signal = this.read(name);
    return signal ? makeCurve(signal.timeS, signal.values, signal.wraps ? ANGLE_DEG : {}) : emptyCurve();
  }

  private readField(name: SignalName): Signal | null {
    const { log } = this;
    const topic = findTopic(log, name.topic, name.instance);
    const field = topic && findField(topic, name.field);
    if (!topic || !field) return null;
    const { timeS, rows } = openSignals(log).reader.times(topic);
    const isNarrow = NARROW_TYPES.includes(field.type) && !field.divisor;
    const all = (isNarrow ? readFloat32 : readFloat64)(log, topic, field.name);
    const values = rows ? all.slice(0, rows.length) : all;
    rows?.forEach((row, kept) => (values[kept] = all[row]));
    return { unit: unitOfField(log, topic, field), timeS, values };
  }

  private readStandard(name: SignalName): Signal | null {
    const topic = STANDARD_TOPICS.get(name.topic);
    const { series, scale = 1 } = (topic && this.linesOf(topic).find((line) => line.name === name.field)) ?? {};
    if (!topic || !series) return null;
    const { wraps } = topic;
    const convert = (value: number): number => (wraps ? value - 360 * Math.round(value / 360) : value);
    const values = scale === 1 ? series.values : series.values.map((value) => convert(scale * value));
    return { unit: this.unitOf(topic), timeS: series.timeS, values, wraps };
  }

  private linesOf(topic: StandardTopic): StandardLine[] {
    return topic.lines(this.source()).filter(({ series }) => series?.values.some(Number.isFinite));
  }

  /** A CSV file need not state the magnetometer's unit. */
  private unitOf({ unit }: StandardTopic): string {
    return unit === 'gauss' ? (this.source().magUnit ?? '') : unit;
  }

  private source(): NonNullable<typeof this.standard> {
    if (this.standard) return this.standard;
    const { log, flight } = this;
    const { sensors, rest } = flight ? { sensors: flight.sensors, rest: flight } : assemble(openSignals(log), {});
    const field = (...names: string[]): Series | null => {
      for (const [topic, ...path] of names.map((name) => name.split('.'))) {
        const signal = this.readField({ topic, instance: 0, field: path.join('.') });
        if (signal) return { timeS: signal.timeS, values: Float32Array.from(signal.values) };
      }
      return null;
    };
    const { reference, magUnit } = rest;
    const referenceDeg = reference && inDegrees(reference);
    return (this.standard = { autopilot: readAutopilot(log), sensors, referenceDeg, magUnit, field });
  }
}
