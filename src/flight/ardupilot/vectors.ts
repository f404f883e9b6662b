import { readTimesS } from '../../formats/columns.ts';
import type { Topic } from '../../formats/log.ts';
import type { VectorSeries } from '../../math/series.ts';
import { toIntervalMeans } from '../interval-means.ts';
import { offerVectors, xyz, type Place } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Signals, VectorOffer } from '../signals.ts';
import { findSegments } from '../timeline.ts';
import { cleanTimes } from '../times.ts';

/** Raw samples are preferred if they are this much faster than IMU's, and cover this much of its time. */
const RAW = { rate: 1.5, coverage: 0.9 };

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
    valid: { Health: Boolean },
  },
  'MAG',
  'MAG2',
  'MAG3',
);

export function ardupilotVectors(reader: SignalReader): Pick<Signals, 'gyro' | 'accel' | 'mag'> {
  const snapshots = (places: Place[]): VectorOffer[] => offerVectors(reader, places, (gyro) => toIntervalMeans(gyro));
  const imus = (offers: VectorOffer[], rawOffers: VectorOffer[]): VectorOffer[] =>
    fastestFirst(reader, usedFirst(reader, offers, 'INS_USE'), rawOffers);
  const accels = offerVectors(reader, filtered('Acc')).map((offer) => withClipping(reader, offer));
  return {
    gyro: [...imus(snapshots(filtered('Gyr')), snapshots(raw('Gyr', 'GYR'))), ...offerVectors(reader, deltas('DA'))],
    accel: [...imus(accels, offerVectors(reader, raw('Acc', 'ACC'))), ...offerVectors(reader, deltas('DV'))],
    mag: usedFirst(reader, offerVectors(reader, MAG, atMiddleOfAverage), 'COMPASS_USE'),
  };
}

function atMiddleOfAverage({ timeS, axes }: VectorSeries): VectorSeries {
  return { timeS: timeS.map((endS) => endS - MAG_AVERAGE_S / 2), axes };
}

/** 0 for the first sensor, whether the name or the instance says so. */
function sensorIndex({ name, instance }: Topic): number {
  return instance + Number(/\d$/.exec(name)?.[0] ?? 1) - 1;
}

function usedFirst(reader: SignalReader, offers: VectorOffer[], parameter: string): VectorOffer[] {
  const isUnused = ({ topic }: VectorOffer): number =>
    Number(reader.parameter(parameter + (sensorIndex(topic) === 0 ? '' : sensorIndex(topic) + 1)) === 0);
  return offers.sort((one, other) => isUnused(one) - isUnused(other));
}

function fastestFirst(reader: SignalReader, offers: VectorOffer[], rawOffers: VectorOffer[]): VectorOffer[] {
  if (offers.length === 0 || rawOffers.length === 0) return [...offers, ...rawOffers];
  const [usual, fast] = [offers[0].topic, rawOffers[0].topic];
  const isBetter =
    fast.rows > RAW.rate * usual.rows && secondsLogged(reader, fast) >= RAW.coverage * secondsLogged(reader, usual);
  return isBetter ? [...rawOffers, ...offers] : [...offers, ...rawOffers];
}

/** Raw logging often overruns the card, so its span alone would flatter it. */
function secondsLogged(reader: SignalReader, topic: Topic): number {
  const segments = findSegments(cleanTimes(readTimesS(reader.log, topic)).timeS);
  return segments.reduce((sum, { startS, endS }) => sum + endS - startS, 0);
}

/** VIBE counts the chip's clipped samples since boot: a column an IMU, or later an instance. */
function withClipping(reader: SignalReader, offer: VectorOffer): VectorOffer {
  const index = sensorIndex(offer.topic);
  const ownInstance = reader.topics('VIBE', ['Clip']).find((topic) => topic.instance === index);
  const topic = ownInstance ?? reader.topics('VIBE', [`Clip${index}`]).at(0);
  if (!topic) return offer;
  const countClipped = (): number => {
    const counts = reader.series(topic, ownInstance ? 'Clip' : `Clip${index}`)?.values ?? [0];
    return Math.max(counts[counts.length - 1] - counts[0], 0);
  };
  return { ...offer, countClipped };
}
