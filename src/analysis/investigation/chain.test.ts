import { describe, expect, it } from 'vitest';
import { falling, finding, ramp, scripted } from './testing/scripted.ts';

describe('the chain', () => {
  const stop = {
    ...falling(40, 6),
    output: (t, motor) => (t < 40 ? 0.5 : [0.5, 0.5, 0, 1][motor - 1]),
    errorDeg: (t) => [50 * ramp(t, 40, 40.5), 50 * ramp(t, 40, 40.5)],
  };
  const partsWith = (...findings) => scripted({ ...stop, findings }).incidents.map(({ part }) => part);

  it('blames a failed gyro before the motors that it makes fight', () => {
    expect(partsWith()).toEqual(['motor 4']);
    expect(partsWith(finding('gyro.x', 'stuck', 40.2))).toEqual(['gyro.x']);
  });

  it('takes nothing in the tumble or after the impact for a cause', () => {
    expect(partsWith(finding('gyro.x', 'bias', 40.5), finding('accel.z', 'stuck', stop.impactS))).toEqual(['motor 4']);
  });

  it('leads with the crash, and keeps an earlier fault or doubt apart', () => {
    expect(partsWith(finding('mag', 'stuck', 10), finding('gyro.y', 'bias', 12, 'warning'))).toEqual([
      'motor 4',
      'mag',
      'gyro.y',
    ]);
  });
});
