/** Changes the values of one field in a log's own bytes: DataFlash, ULog or CSV with a `time_s` column. */

const DATAFLASH_WIDTHS = { b: 1, B: 1, M: 1, h: 2, H: 2, c: 2, C: 2, g: 2, d: 8, q: 8, Q: 8, N: 16, Z: 64, a: 64 };
const DATAFLASH_TYPES = {
  f: 'FloatLE',
  h: 'Int16LE',
  i: 'Int32LE',
  L: 'Int32LE',
  B: 'UInt8',
  C: 'UInt16LE',
  I: 'UInt32LE',
};
const ULOG_WIDTHS = { bool: 1, char: 1, float: 4, double: 8 };

/** Each record's name, time and instance, and where each of its fields lies. */
function* dataflashRecords(bytes) {
  const text = (from, size) => bytes.toString('latin1', from, from + size).replace(/\0.*/s, '');
  const formats = new Map([[128, { name: 'FMT', length: 89, fields: {} }]]);
  for (let at = 0; at + 3 <= bytes.length;) {
    const format = bytes[at] === 0xa3 && bytes[at + 1] === 0x95 && formats.get(bytes[at + 2]);
    if (!format || at + format.length > bytes.length) {
      at++;
      continue;
    }
    const { name, length, fields } = format;
    if (name === 'FMT' && bytes[at + 3] !== 128) {
      let next = 3;
      const described = text(at + 25, 64)
        .split(',')
        .map((label, i) => {
          const [letter, offset] = [text(at + 9, 16)[i], next];
          next += DATAFLASH_WIDTHS[letter] ?? 4;
          return [label, { offset, type: DATAFLASH_TYPES[letter] }];
        });
      formats.set(bytes[at + 3], {
        name: text(at + 5, 4),
        length: bytes[at + 4],
        fields: Object.fromEntries(described),
      });
    }
    const { TimeUS, TimeMS, I } = fields;
    const timeS = TimeUS
      ? Number(bytes.readBigUInt64LE(at + TimeUS.offset)) / 1e6
      : TimeMS && bytes.readUInt32LE(at + TimeMS.offset) / 1e3;
    yield { name, at, fields, timeS, instance: I ? bytes[at + I.offset] : 0 };
    at += length;
  }
}

/** Of topics that nest no other. */
function* ulogRecords(bytes) {
  const [formats, subscriptions] = [new Map(), new Map()];
  for (
    let at = 19;
    at <= bytes.length && at + bytes.readUInt16LE(at - 3) <= bytes.length;
    at += 3 + bytes.readUInt16LE(at - 3)
  ) {
    const [type, end] = [String.fromCharCode(bytes[at - 1]), at + bytes.readUInt16LE(at - 3)];
    if (type === 'F') {
      const [name, list] = bytes.toString('latin1', at, end).split(':');
      const fields = {};
      let offset = 2;
      for (const [, kind, count, label] of list.matchAll(/(\w+)(?:\[(\d+)\])? (\w+);/g)) {
        for (let i = 0; i < Number(count ?? 1); i++) {
          fields[count ? `${label}[${i}]` : label] = { offset, type: kind === 'float' ? 'FloatLE' : undefined };
          offset += ULOG_WIDTHS[kind] ?? Number(kind.replace(/\D/g, '')) / 8;
        }
      }
      formats.set(name, fields);
    }
    if (type === 'A')
      subscriptions.set(bytes.readUInt16LE(at + 1), {
        name: bytes.toString('latin1', at + 3, end),
        instance: bytes[at],
      });
    const topic = type === 'D' && subscriptions.get(bytes.readUInt16LE(at));
    if (topic)
      yield { ...topic, at, fields: formats.get(topic.name), timeS: Number(bytes.readBigUInt64LE(at + 2)) / 1e6 };
  }
}

export const formatOf = (bytes) =>
  bytes.toString('latin1', 0, 4) === 'ULog' ? 'ulog' : bytes[0] === 0xa3 ? 'dataflash' : 'csv';

/** `edit(timeS, values)` changes the values in place, once for each instance of each topic that matches and has the field. */
export function rewritten(log, { topic, field, instance = undefined }, edit) {
  if (formatOf(log) === 'csv') return rewrittenCsv(log, field, edit);
  const bytes = Buffer.from(log);
  const columns = new Map();
  for (const record of formatOf(log) === 'ulog' ? ulogRecords(bytes) : dataflashRecords(bytes)) {
    if (!record.fields[field]?.type || !topic.test(record.name) || (instance ?? record.instance) !== record.instance)
      continue;
    const key = `${record.name} ${record.instance}`;
    if (!columns.has(key)) columns.set(key, []);
    columns.get(key).push(record);
  }
  for (const records of columns.values()) {
    const { offset, type } = records[0].fields[field];
    const values = Float64Array.from(records, ({ at }) => bytes[`read${type}`](at + offset));
    edit(
      Float64Array.from(records, ({ timeS }) => timeS),
      values,
    );
    records.forEach(({ at }, i) =>
      bytes[`write${type}`](type === 'FloatLE' ? values[i] : Math.round(values[i]), at + offset),
    );
  }
  return bytes;
}

function rewrittenCsv(log, field, edit) {
  const [header, ...rows] = log
    .toString()
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const [clock, column] = ['time_s', field].map((name) => header.indexOf(name));
  const filled = rows.filter((row) => row[column]);
  const [timeS, values] = [clock, column].map((index) => Float64Array.from(filled, (row) => Number(row[index])));
  edit(timeS, values);
  filled.forEach((row, i) => (row[column] = Number.isNaN(values[i]) ? '' : String(values[i])));
  return Buffer.from([header, ...rows].join('\n'));
}
