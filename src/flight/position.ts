import type { Topic } from '../formats/log.ts';
import type { Position } from './flight.ts';
import type { SampleOptions, SignalReader } from './signal-reader.ts';

export interface PositionFields extends Pick<SampleOptions, 'valid' | 'held'> {
  /** Latitude, longitude and altitude. */
  readonly fields: readonly string[];
  readonly degreesPerUnit?: number;
  readonly metresPerUnit?: number;
}

export function readPositionFrom(reader: SignalReader, topic: Topic, place: PositionFields): Position | null {
  const { fields, degreesPerUnit = 1, metresPerUnit = 1, held } = place;
  // A receiver without a fix reports zeros.
  const upTo = (limitDeg: number) => (value: number) => value !== 0 && Math.abs(value * degreesPerUnit) <= limitDeg;
  const valid = { ...place.valid, [fields[0]]: upTo(90), [fields[1]]: upTo(360) };
  const samples = reader.preciseSamples(topic, fields, { valid, held });
  if (!samples) return null;
  const [latitude, longitude, altitude] = samples.columns;
  return {
    timeS: samples.timeS,
    latitudeDeg: latitude.map((value) => value * degreesPerUnit),
    longitudeDeg: longitude.map((value) => value * degreesPerUnit),
    altitudeM: new Float32Array(altitude.map((value) => value * metresPerUnit)),
  };
}
