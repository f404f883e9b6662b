/** Which sensors PX4 flew on. It names each by a device id, and a pitot by its instance. */
import { findField } from '../../formats/columns.ts';
import type { Topic } from '../../formats/log.ts';
import { combineChanges, stateAt } from '../changes.ts';
import type { HeadingAiding, RedundantSensor } from '../flight.ts';
import { firstChanges, type ChangePlace } from '../places.ts';
import { forEachPiece } from '../rows.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change, Offer } from '../signals.ts';

/** Sources 0 and 4 are worked out from other sensors, and -1 is none. */
export const isPitot = (source: number): boolean => source >= 1 && source <= 3;

/** An id of 0 is no device. */
const idIn = (field: string, ...topics: string[]): ChangePlace<number>[] =>
  topics.map((topic) => ({ topic, fields: [field], stateOf: (id: number) => id || undefined }));
const ESTIMATORS = ['estimator_selector_status', 'estimator_status'];

/** With several estimators the selector knows; with one, that one does. */
const IN_USE = {
  gyro: idIn('gyro_device_id', 'sensor_selection', ...ESTIMATORS),
  accel: idIn('accel_device_id', 'sensor_selection', ...ESTIMATORS),
  mag: [...idIn('mag_device_id', ...ESTIMATORS, 'sensor_selection'), ...idIn('device_id', 'vehicle_magnetometer')],
  baro: idIn('baro_device_id', 'vehicle_air_data', ...ESTIMATORS, 'sensor_selection'),
  gnss: [...idIn('receiver.device_id', 'vehicle_gnss'), ...idIn('device_id', 'vehicle_gps_position')],
  airspeed: ['airspeed_source', 'selected_airspeed_index'].map((field) => ({
    topic: 'airspeed_validated',
    fields: [field],
    stateOf: (source: number) => (isPitot(source) ? source - 1 : undefined),
  })),
};

/** The topics that have an instance for each device, even where there is only one. */
const PER_DEVICE = /^(?:sensor_(?!combined)\w+|vehicle_imu|airspeed)$/;

/** Bits of `estimator_status.control_mode_flags`. */
const CONTROL_BITS = { vision: 13, gnss: 22 };
const FLAGS = { vision: ['cs_ev_yaw'], gnss: ['cs_gnss_yaw', 'cs_gps_yaw'] };

export function px4InUse(reader: SignalReader, sensor: RedundantSensor): Change<number>[] {
  return firstChanges(reader, IN_USE[sensor]);
}

/** A topic whose id changes, or that has none and one instance, follows the autopilot's choice. */
export function withDevices<Signal>(
  reader: SignalReader,
  sensor: RedundantSensor,
  offers: readonly Offer<Signal>[],
): Offer<Signal>[] {
  const idFields = sensor === 'airspeed' ? [] : ['device_id', `${sensor}_device_id`, 'receiver.device_id'];
  const deviceOf = (topic: Topic): number | undefined => {
    const ids = new Set<number>();
    const field = idFields.find((name) => findField(topic, name));
    const collect = (piece: Float64Array): void => {
      for (let i = 0; i < piece.length; i++) if (piece[i] && (i === 0 || piece[i] !== piece[i - 1])) ids.add(piece[i]);
    };
    if (field) forEachPiece(reader.log, topic, field, collect);
    if (!PER_DEVICE.test(topic.name) && reader.topics(topic.name).length === 1 && ids.size !== 1) return undefined;
    return [...ids].at(0) ?? topic.instance;
  };
  return offers.map((offer) => ({ ...offer, device: deviceOf(offer.topic) }));
}

export function px4HeadingSource(reader: SignalReader): Change<HeadingAiding['source'] | null>[] {
  // The complementary filter, which has no status topic: 1 is vision and 2 motion capture.
  const hasEkf = reader.topics('estimator_status', ['control_mode_flags']).length > 0;
  if (reader.parameter('ATT_EXT_HDG_M') && !hasEkf) return [{ timeS: -Infinity, state: 'vision' }];
  const [vision, gnss] = (['vision', 'gnss'] as const).map((source) =>
    firstChanges(reader, [
      ...FLAGS[source].map((flag) => ({ topic: 'estimator_status_flags', fields: [flag], stateOf: Boolean })),
      {
        topic: 'estimator_status',
        fields: ['control_mode_flags'],
        stateOf: (flags: number) => Boolean(flags & (1 << CONTROL_BITS[source])),
      },
    ]),
  );
  return combineChanges([vision, gnss], (atS) =>
    stateAt(vision, atS) ? 'vision' : stateAt(gnss, atS) ? 'gnss' : null,
  );
}
