import { readQuaternions } from '../attitudes.ts';
import type { ReferenceSource } from '../flight.ts';
import { changesOf, elements, locate, sourceOf } from '../places.ts';
import { findHeadingJumps, mergeResets } from '../resets.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { ReferenceOffer } from '../signals.ts';
import { SAMPLE_TIME } from './vectors.ts';

const attitudeIn = (topic: string, kind: ReferenceSource['kind'], meaning: string) =>
  ({ topic, fields: elements('q', 4), kind, meaning }) as const;

const REFERENCES = [
  attitudeIn('vehicle_attitude', 'autopilot', "Autopilot's attitude"),
  attitudeIn('control_state', 'autopilot', "Controller's attitude"),
  attitudeIn('vehicle_attitude_groundtruth', 'truth', 'Simulator truth'),
  attitudeIn('estimator_attitude', 'backup', 'EKF instance'),
  ...['vehicle_visual_odometry', 'vehicle_vision_attitude'].map((name) =>
    attitudeIn(name, 'vision', 'External vision'),
  ),
  ...['vehicle_mocap_odometry', 'att_pos_mocap'].map((name) => attitudeIn(name, 'vision', 'Motion capture')),
];

export function px4References(reader: SignalReader): ReferenceOffer[] {
  return locate(reader, REFERENCES)
    .filter(([topic, { kind, fields }]) => kind !== 'vision' || reader.varies(topic, fields))
    .map(([topic, { fields, kind, meaning }]) => ({
      source: { ...sourceOf(topic, meaning), kind },
      read: () => {
        const attitude = readQuaternions(reader, topic, fields, { time: SAMPLE_TIME });
        if (!attitude || kind === 'truth') return attitude && { ...attitude, resetsS: [] };
        const counter = reader.series(topic, kind === 'vision' ? 'reset_counter' : 'quat_reset_counter', {
          time: SAMPLE_TIME,
        });
        const counted = counter && changesOf(counter.timeS, counter.values, Number).map((change) => change.timeS);
        return { ...attitude, resetsS: mergeResets(counted?.slice(1) ?? findHeadingJumps(attitude)) };
      },
    }));
}
