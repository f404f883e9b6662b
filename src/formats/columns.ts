import { InputError } from '../base/errors.ts';
import type { Column, Field, Log, Topic } from './log.ts';

export function findTopic(log: Pick<Log, 'topics'>, name: string, instance = 0): Topic | undefined {
  return log.topics.find((topic) => topic.name === name && topic.instance === instance);
}

export function findField(topic: Topic, name: string): Field | undefined {
  return topic.fields.find((field) => field.name === name);
}

export function isText(column: Column): column is readonly string[] {
  return Array.isArray(column);
}

/** A field's scaled values, row for row. */
export function readFloat32(log: Log, topic: Topic, name: string): Float32Array {
  return readInto(new Float32Array(topic.rows), log, topic, name);
}

export function readFloat64(log: Log, topic: Topic, name: string): Float64Array {
  return readInto(new Float64Array(topic.rows), log, topic, name);
}

/** Each row's time as the file has it: wild and backward times are still there. */
export function readTimesS(log: Log, topic: Topic): Float64Array {
  const timeS = new Float64Array(topic.rows);
  return topic.time ? readInto(timeS, log, topic, topic.time.field, topic.time.ticksPerSecond) : timeS.fill(NaN);
}

export function readText(log: Log, topic: Topic, name: string): string[] {
  const texts: string[] = [];
  for (const chunk of log.chunks(topic, requireField(topic, name))) for (const cell of chunk) texts.push(String(cell));
  return texts;
}

/** Writes a piece of a column, divided, into `target` from `at` on. Text becomes NaN. */
export function copyAsNumbers(chunk: Column, divisor: number, target: Float32Array | Float64Array, at: number): void {
  if (isText(chunk)) {
    target.fill(NaN, at, at + chunk.length);
  } else if (chunk instanceof BigInt64Array || chunk instanceof BigUint64Array) {
    copyLongs(chunk, divisor, target, at);
  } else if (divisor === 1) {
    target.set(chunk, at);
  } else {
    for (let i = 0; i < chunk.length; i++) target[at + i] = chunk[i] / divisor;
  }
}

export function readInto<Target extends Float32Array | Float64Array>(
  target: Target,
  log: Log,
  topic: Topic,
  name: string,
  divisor = 1,
): Target {
  const field = requireField(topic, name);
  let row = 0;
  for (const chunk of log.chunks(topic, field)) {
    copyAsNumbers(chunk, divisor * (field.divisor ?? 1), target, row);
    row += chunk.length;
  }
  return target;
}

/** Reads them as halves, since converting a BigInt is slow. */
function copyLongs(
  chunk: BigInt64Array | BigUint64Array,
  divisor: number,
  target: Float32Array | Float64Array,
  at: number,
): void {
  const halves = new Uint32Array(chunk.buffer, chunk.byteOffset, 2 * chunk.length);
  const signed = chunk instanceof BigInt64Array;
  for (let i = 0; i < halves.length; i += 2) {
    const high = signed ? halves[i + 1] | 0 : halves[i + 1];
    target[at + (i >> 1)] = (high * 2 ** 32 + halves[i]) / divisor;
  }
}

function requireField(topic: Topic, name: string): Field {
  const field = findField(topic, name);
  if (!field) throw new InputError(`${topic.name} has no field ${name}.`);
  return field;
}
