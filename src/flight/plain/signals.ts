/** The table of plain CSV: the file's own columns, read through the mapping that the Log carries. */
import { findField } from '../../formats/columns.ts';
import { columnsOf, factorOf, parseMapping, type Mapping } from '../../formats/csv/mapping.ts';
import {
  attitudeColumns,
  bodyFrameOf,
  convertAttitudes,
  convertSensor,
  reframe,
} from '../../formats/csv/plain/convert.ts';
import type { Quantity } from '../../formats/csv/roles.ts';
import type { Topic } from '../../formats/log.ts';
import type { Series } from '../../math/series.ts';
import type { Landmarks, Position } from '../flight.ts';
import { readPositionFrom } from '../position.ts';
import type { Samples, SignalReader } from '../signal-reader.ts';
import type { Offer, ReferenceOffer, SignalTable, VectorOffer } from '../signals.ts';
import { readCustomScalars } from './custom-scalars.ts';

/** A filled cell is a sample, unless this share of rows only repeat the one before. */
const HELD_SHARE = 0.75;
const YEAR_2000_S = 946_684_800;

interface Sheet {
  readonly reader: SignalReader;
  readonly topic: Topic;
  readonly mapping: Mapping;
}

export const plainSignals: SignalTable = (reader) => {
  const { topics, metadata } = reader.log;
  const sheet: Sheet = { reader, topic: topics[0], mapping: parseMapping(metadata.mapping ?? '{}') };
  const magUnit = findField(sheet.topic, sheet.mapping.columns?.mag_x ?? '')?.unit ?? '';
  return {
    gyro: sensorOffers(sheet, 'gyro'),
    accel: sensorOffers(sheet, 'accel'),
    mag: sensorOffers(sheet, 'mag'),
    references: referenceOffers(sheet),
    magUnit: /^(G|[Gg]a|[Gg]auss)$/.test(magUnit) && !sheet.mapping.units?.mag ? 'gauss' : null,
    airspeed: offer(sheet, 'airspeed', 'airspeed', () => readSeries(sheet, 'airspeed')),
    baro: offer(sheet, 'baro', 'baro_alt', () => readSeries(sheet, 'baro_alt')),
    range: () => readSeries(sheet, 'range'),
    current: () => readSeries(sheet, 'current'),
    gnss: offer(sheet, 'gnss', 'velocity', () => {
      const samples = readSlow(sheet, 'velocity', factorOf(sheet.mapping, 'velocity'), true);
      return samples && { timeS: samples.timeS, axes: [samples.columns[0], samples.columns[1], samples.columns[2]] };
    }),
    landmarks: () => readLandmarks(sheet),
    customScalars: () => readCustomScalars(reader, sheet.topic, sheet.mapping),
    position: () => readPosition(sheet),
    bootUtcMs: () => bootUtcMs(sheet),
    advice: {
      gyro: 'Record the gyro at 100 Hz or more.',
      accel: 'Record accel_x, accel_y and accel_z with the gyro.',
      mag: 'Record mag_x, mag_y and mag_z at 10 Hz or more.',
    },
    withoutGyro: 'The table has no gyro samples. Add the columns gyro_x, gyro_y and gyro_z, or name them in a mapping.',
  };
};

/** An axis without a column gets a name that no field has, and so reads as missing. */
function fieldsOf({ mapping }: Sheet, quantity: Quantity): string[] | null {
  const names = columnsOf(mapping, quantity);
  return names.some(Boolean) ? names.map((name) => name ?? '') : null;
}

function offer<Signal>(sheet: Sheet, id: string, quantity: Quantity, read: () => Signal | null): Offer<Signal>[] {
  const label = fieldsOf(sheet, quantity)?.filter(Boolean).join(', ');
  return label ? [{ source: { id, label }, topic: sheet.topic, device: 0, read }] : [];
}

function sensorOffers(sheet: Sheet, sensor: 'gyro' | 'accel' | 'mag'): VectorOffer[] {
  return offer(sheet, sensor, sensor, () => {
    const fields = fieldsOf(sheet, sensor) ?? [];
    const samples = sensor === 'mag' ? readSlow(sheet, sensor) : sheet.reader.samples(sheet.topic, fields);
    return samples && { timeS: samples.timeS, axes: convertSensor(samples.columns, sensor, sheet.mapping) };
  });
}

function referenceOffers({ reader, topic, mapping }: Sheet): ReferenceOffer[] {
  const fields = attitudeColumns(mapping);
  if (fields.length === 0) return [];
  const read: ReferenceOffer['read'] = () => {
    const samples = reader.samples(topic, fields, { whole: true });
    const attitudes = samples && convertAttitudes(samples.timeS, samples.columns, mapping);
    return attitudes?.timeS.length ? { ...attitudes, resetsS: [] } : null;
  };
  return [{ source: { id: 'ref', label: 'The file’s reference', kind: 'given' }, read }];
}

/** A sensor that may be slower than the rows, with empty cells or repeats between its samples. */
function readSlow(sheet: Sheet, quantity: Quantity, scale = 1, whole = false): Samples<Float32Array> | null {
  const fields = fieldsOf(sheet, quantity);
  const samples = fields && sheet.reader.samples(sheet.topic, fields, { scale, whole });
  return samples && isHeld(samples.columns)
    ? sheet.reader.samples(sheet.topic, fields, { scale, whole, held: true })
    : samples;
}

/** Judged on whole rows, so that losing an axis does not change how the others are read. */
function isHeld(columns: readonly Float32Array[]): boolean {
  let [rows, repeats] = [0, 0];
  for (let row = 1; row < columns[0].length; row += 1 + 30 * Number(rows > 3000)) {
    if (columns.some((values) => Number.isNaN(values[row]))) continue;
    rows++;
    if (columns.every((values) => values[row] === values[row - 1])) repeats++;
  }
  return repeats > HELD_SHARE * rows && repeats < rows;
}

function readSeries(sheet: Sheet, quantity: Quantity): Series | null {
  const samples = readSlow(sheet, quantity, factorOf(sheet.mapping, quantity));
  return samples && { timeS: samples.timeS, values: samples.columns[0] };
}

function readLandmarks(sheet: Sheet): Landmarks | null {
  const fields = fieldsOf(sheet, 'landmark');
  const samples =
    fields && sheet.reader.samples(sheet.topic, fields, { whole: true, scale: factorOf(sheet.mapping, 'landmark') });
  if (!samples) return null;
  const axes = reframe(samples.columns, bodyFrameOf(sheet.mapping));
  return { offset: { timeS: samples.timeS, axes }, dropM: samples.columns[3] };
}

function readPosition({ reader, topic, mapping }: Sheet): Position | null {
  const { lat, lon, alt } = mapping.columns ?? {};
  if (!lat || !lon) return null;
  return readPositionFrom(reader, topic, {
    fields: [lat, lon, alt ?? ''],
    degreesPerUnit: factorOf(mapping, 'position'),
    metresPerUnit: factorOf(mapping, 'alt'),
    held: true,
  });
}

function bootUtcMs({ reader, topic }: Sheet): number | null {
  const { start_utc: start } = reader.log.metadata;
  if (start) return Date.parse(start);
  const field = findField(topic, topic.time?.field ?? '');
  const [first] = field ? reader.log.chunks(topic, field) : [];
  const yearsSince2000 = (Number(first?.[0]) / (topic.time?.ticksPerSecond ?? 1) - YEAR_2000_S) / (365 * 86_400);
  // Such times can only count from 1970.
  return yearsSince2000 > 0 && yearsSince2000 < 60 ? 0 : null;
}
