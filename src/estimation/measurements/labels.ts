import { channelLabel } from '../../faults/fault.ts';
import type { OptionalScalar } from '../scalars.ts';

export const SCALAR_LABELS: Readonly<Record<OptionalScalar, { readonly label: string; readonly meaning: string }>> = {
  tilt: {
    label: 'barometer with range',
    meaning: 'Height over range is the cosine of the tilt. It needs flat ground, and says little near level.',
  },
  pitot: {
    label: 'airspeed with GNSS',
    meaning: "Airspeed is the nose's part of the velocity. The paper's filters take the wind to be nil.",
  },
  landmarks: { label: 'the landmarks', meaning: 'Two landmarks whose difference in height is known show the tilt.' },
  cross: {
    label: 'the cross product',
    meaning: 'Accelerometer × magnetometer, as a third vector. It exists only while all six axes do.',
  },
  custom: { label: "the file's own scalars", meaning: 'Each a, b and y that the file gives as columns.' },
};

/** A `ScalarChannel` id, as it stands in a sentence. */
export function scalarLabel(id: string): string {
  if (id.startsWith('custom.')) return `the scalar "${id.slice('custom.'.length)}"`;
  return id in SCALAR_LABELS ? SCALAR_LABELS[id as OptionalScalar].label : channelLabel(id);
}
