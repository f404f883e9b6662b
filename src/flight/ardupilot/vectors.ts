import { readTimesS } from '../../formats/columns.ts';
import type { Topic } from '../../formats/log.ts';
import { totalS, type VectorSeries } from '../../math/series.ts';
import { toIntervalMeans } from '../interval-means.ts';
import { indexOf, offerVectors, xyz, type Place } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Signals, VectorOffer } from '../signals.ts';
import { findSegments } from '../timeline.ts';
import { cleanTimes } from '../times.ts';

/** A topic is preferred to the usual one if it is this much faster, and covers this much of its time. */
const FASTER = { rate: 1.5, coverage: 0.9 };
/** A higher instance is a damaged row. */
const MOST_INSTANCES = 8;
/** In INS_RAW_LOG_OPT: each gyro is logged again after its filters, as an instance past the last. */
const BEFORE_AND_AFTER_FILTERS = 1 << 3;

/** Older firmware numbers the name, where newer has instances. */
export function numbered(place: Omit<Place, 'topic'>, ...topics: string[]): Place[] {
  return topics.map((topic) => ({ ...place, topic }));
}

const filtered = (prefix: string): Place[] => numbered({ fields: xyz(prefix) }, 'IMU', 'IMU2', 'IMU3');
const raw = (prefix: string, topic: string): Place[] =>
  numbered(
    { fields: xyz(prefix), time: { field: 'SampleUS', ticksPerSecond: 1e6 } },
    ...['', '1', '2', '3'].map((number) => topic + number),
  );
/** What the EKF was given, in a log made for replay. */
const deltas = (prefix: string): Place[] => [{ topic: 'RISI', fields: xyz(prefix), per: `${prefix}DT` }];

/** A compass reading is the mean of the chip's samples since the last, which was this long before. */
const MAG_AVERAGE_S = 0.1;
const MAG = numbered(
  {
    fields: xyz('Mag'),
    scale: 1e-3,
    time: { field: 'S', ticksPerSecond: 1e6, wrapsAt: 2 ** 32 },
    healthFields: ['Health'],
  },
  'MAG',
  'MAG2',
  'MAG3',
);

export function ardupilotVectors(reader: SignalReader): Pick<Signals, 'gyro' | 'accel' | 'mag'> {
  const snapshots = (places: Place[]): VectorOffer[] => offerVectors(reader, places, (gyro) => toIntervalMeans(gyro));
  const accels = (places: Place[]): VectorOffer[] =>
    offerVectors(reader, places).map((offer) => withClipping(reader, offer));
  const imus = (healthField: string, usual: VectorOffer[], ...others: VectorOffer[][]): VectorOffer[] => {
    const families = [usual.map((offer) => ({ ...offer, healthField })), ...others];
    return usedFirst(reader, fastestFirst(reader, families.map(fitted)), 'INS_USE');
  };
  const rawGyros = withFilteredCopies(reader, snapshots(raw('Gyr', 'GYR')));
  const compasses = fitted(offerVectors(reader, MAG, atMiddleOfAverage));
  return {
    gyro: imus('GH', snapshots(filtered('Gyr')), rawGyros, offerVectors(reader, deltas('DA'))),
    accel: imus('AH', accels(filtered('Acc')), accels(raw('Acc', 'ACC')), accels(deltas('DV'))),
    mag: usedFirst(reader, primaryFirst(compasses, reader.parameter('COMPASS_PRIMARY')), 'COMPASS_USE'),
  };
}

/** A replay log has one row for a sensor that is not there. */
export function fitted<Kind extends { topic: Topic }>(offers: Kind[]): Kind[] {
  const isFitted = ({ topic }: Kind): boolean => topic.instance === 0 || topic.rows > 1;
  return offers.filter((offer) => isFitted(offer) && offer.topic.instance < MOST_INSTANCES);
}

export function primaryFirst<Kind extends { device?: number }>(offers: Kind[], primary = 0): Kind[] {
  return offers.sort((one, other) => Number(other.device === primary) - Number(one.device === primary));
}

/** `parameter` is the first sensor's, as INS_USE; the others' are numbered from 2. */
export function isSwitchedOff(reader: SignalReader, parameter: string, index = 0): boolean {
  return reader.parameter(parameter + (index === 0 ? '' : index + 1)) === 0;
}

/** Not by its span alone, since fast logging often overruns the card. */
export function isFaster(reader: SignalReader, fast: Topic, usual: Topic): boolean {
  const secondsLogged = (topic: Topic): number => totalS(findSegments(cleanTimes(readTimesS(reader.log, topic)).timeS));
  return fast.rows > FASTER.rate * usual.rows && secondsLogged(fast) >= FASTER.coverage * secondsLogged(usual);
}

function atMiddleOfAverage({ timeS, axes }: VectorSeries): VectorSeries {
  return { timeS: timeS.map((endS) => endS - MAG_AVERAGE_S / 2), axes };
}

function usedFirst(reader: SignalReader, offers: VectorOffer[], parameter: string): VectorOffer[] {
  const isUnused = ({ device }: VectorOffer): number => Number(isSwitchedOff(reader, parameter, device));
  return offers.sort((one, other) => isUnused(one) - isUnused(other));
}

/** The first family is the usual one. */
function fastestFirst(reader: SignalReader, [usual, ...others]: VectorOffer[][]): VectorOffer[] {
  const faster = others.filter((family) => family[0] && usual[0] && isFaster(reader, family[0].topic, usual[0].topic));
  return [...faster, usual, ...others.filter((family) => !faster.includes(family))].flat();
}

function withFilteredCopies(reader: SignalReader, gyros: VectorOffer[]): VectorOffer[] {
  if (!((reader.parameter('INS_RAW_LOG_OPT') ?? 0) & BEFORE_AND_AFTER_FILTERS)) return gyros;
  // Only the primary gyro may be logged, so the count is the distance to the first copy.
  const indices = fitted(gyros).map(({ topic }) => topic.instance);
  const count = indices[indices.length >> 1] - indices[0] || Infinity;
  return gyros.map((offer) => ({
    ...offer,
    device: offer.topic.instance % count,
    index: offer.topic.instance % count,
  }));
}

/** VIBE counts the chip's clipped samples since boot: a column an IMU, or later an instance. */
function withClipping(reader: SignalReader, offer: VectorOffer): VectorOffer {
  const index = indexOf(offer.topic);
  const ownInstance = reader.topics('VIBE', ['Clip']).find((topic) => topic.instance === index);
  const topic = ownInstance ?? reader.topics('VIBE', [`Clip${index}`]).at(0);
  if (!topic) return offer;
  const countClipped = (): number => {
    const counts = reader.series(topic, ownInstance ? 'Clip' : `Clip${index}`)?.values ?? [0];
    return Math.max(counts[counts.length - 1] - counts[0], 0);
  };
  return { ...offer, countClipped };
}
