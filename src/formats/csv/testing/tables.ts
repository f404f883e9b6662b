import { conjugate, fromRotationVector, IDENTITY, multiply, rotate } from '../../../math/quaternion.ts';
import { Random } from '../../../math/random.ts';
import { scaled } from '../../../math/vector.ts';
import { readFloat64 } from '../../columns.ts';
import { collectLog } from '../../memory-log.ts';
import { MappingNeeded } from '../mapping.ts';
import { reader as csvReader } from '../reader.ts';

export function fileOf(content, name = 'table.csv', chunkBytes = 65_536) {
  const bytes = Buffer.from(content);
  return {
    name,
    async *read() {
      for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
    },
  };
}

export const readFiles = (files, mapping?) => collectLog((sink) => csvReader.read(files, sink, { mapping }));
export const readCsv = (content, mapping?) => readFiles([fileOf(content)], mapping);
export const valuesOf = (log, name, topic = log.topics[0]) => [...readFloat64(log, topic, name)];

/** The question that reading must end in. */
export async function questionOf(content, mapping?) {
  const error = await readCsv(content, mapping).then(
    () => new Error('It was read without a question.'),
    (thrown) => thrown,
  );
  if (error instanceof MappingNeeded) return error;
  throw error;
}

/** Turns about all three axes that never repeat. */
export const swaying = (t) => [
  0.8 * Math.sin(1.3 * t + 0.02 * t * t),
  0.6 * Math.sin(2.1 * t + 1),
  0.5 * Math.sin(0.7 * t + 2),
];

/** The columns of plain CSV for a body that turns at `rates(t)`. */
export function motion({ durationS = 20, rateHz = 50, rates = swaying, start = IDENTITY, noise = 0 } = {}) {
  const random = new Random(1);
  const table = {};
  const put = (prefix, axes, values, spread = 0) =>
    values.forEach((value, i) => (table[prefix + axes[i]] ??= []).push(value + spread * random.normal()));
  for (let row = 0, q = start; row < durationS * rateHz; row++) {
    const gyro = rates((row - 0.5) / rateHz);
    if (row > 0) q = multiply(q, fromRotationVector(scaled(gyro, 1 / rateHz)));
    put('time_', 's', [row / rateHz]);
    put('gyro_', 'xyz', gyro, 0.005 * noise);
    put('accel_', 'xyz', rotate(conjugate(q), [0, 0, -9.81]), 0.05 * noise);
    put('mag_', 'xyz', rotate(conjugate(q), [20, 0, 40]), 0.2 * noise);
    put('ref_q', 'wxyz', q);
  }
  return table;
}

export function textOf(table, delimiter = ',') {
  const columns = Object.values(table);
  const cell = (value) => (typeof value === 'string' ? value : Number.isNaN(value) ? '' : +value.toFixed(7));
  const rows = columns[0].map((_, row) => columns.map((column) => cell(column[row])).join(delimiter));
  return `${[Object.keys(table).join(delimiter), ...rows].join('\n')}\n`;
}

const rebuilt = (table, change) => Object.fromEntries(Object.entries(table).flatMap(change));
export const changed = (table, pattern, change) =>
  rebuilt(table, ([name, values]) => [[name, pattern.test(name) ? values.map(change) : values]]);
export const without = (table, pattern) => rebuilt(table, (entry) => (pattern.test(entry[0]) ? [] : [entry]));
export const renamed = (table, rename) => rebuilt(table, ([name, values]) => [[rename(name), values]]);
