import { InputError } from '../base/errors.ts';
import { listOf } from '../base/words.ts';
import { unitOfField } from '../flight/field-units.ts';
import { openSignals } from '../flight/vocabularies.ts';
import { findField, findTopic, readFloat32, readFloat64 } from '../formats/columns.ts';
import type { Field, Log, Topic } from '../formats/log.ts';
import type { SignalName } from './protocol.ts';

/** Types whose every value a 32-bit float holds exactly. */
const NARROW_TYPES: readonly Field['type'][] = ['int8', 'uint8', 'int16', 'uint16', 'float32'];

export interface Signal {
  /** Empty where it is not known. */
  readonly unit: string;
  readonly timeS: Float64Array;
  readonly values: Float32Array | Float64Array;
}

/** One field on the replay's clock, without the rows whose times are wild. Null if the log has no such field. */
export function readSignal(log: Log, name: SignalName): Signal | null {
  const topic = findTopic(log, name.topic, name.instance);
  const field = topic && findField(topic, name.field);
  if (!topic || !field) return null;
  const { timeS, rows } = openSignals(log).reader.times(topic);
  const all = (NARROW_TYPES.includes(field.type) && !field.divisor ? readFloat32 : readFloat64)(log, topic, field.name);
  const values = rows ? all.slice(0, rows.length) : all;
  rows?.forEach((row, kept) => (values[kept] = all[row]));
  return { unit: unitOfField(log, topic, field), timeS, values };
}

/** Without an instance, the topic's first. */
export function requireTopic(log: Log, name: string, instance?: number): Topic {
  const named = log.topics.filter((topic) => topic.name === name).sort((a, b) => a.instance - b.instance);
  const topic = instance === undefined ? named.at(0) : findTopic(log, name, instance);
  if (topic) return topic;
  if (named.length) {
    throw new InputError(
      `${name} has no instance ${instance}, only ${listOf(named.map((each) => String(each.instance)))}.`,
    );
  }
  const alike = log.topics.find((each) => each.name.toLowerCase().includes(name.toLowerCase()));
  throw new InputError(
    `There is no topic ${name}. ${alike ? `Did you mean ${alike.name}? ` : ''}"plumbline info" lists them.`,
  );
}
