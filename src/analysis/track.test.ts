import { expect, it } from 'vitest';
import { trackOf } from './track.ts';

it('is in metres from the first fix, even across the date line', () => {
  const { northM, eastM } = trackOf({
    timeS: Float64Array.of(0, 1, 2),
    latitudeDeg: Float64Array.of(NaN, 60, 60.001),
    longitudeDeg: Float64Array.of(NaN, 179.999, -179.999),
    altitudeM: new Float32Array(3),
  });
  expect([...northM, ...eastM].map(Math.round)).toEqual([0, 111, 0, 111]);
});
