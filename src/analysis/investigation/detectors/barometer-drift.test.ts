import { describe, expect, it } from 'vitest';
import { lead, near } from '../testing/accounts.ts';
import { ramp, series } from '../testing/scripted.ts';

describe('a barometer', () => {
  const climb = (t) => 20 * (ramp(t, 5, 15) - ramp(t, 65, 80));
  const drift = (t) => 0.7 * Math.max(0, t - 30);
  const positionAt = (heightM) => {
    const { timeS, values } = series(heightM);
    return { timeS, altitudeM: values, latitudeDeg: timeS.map(() => 47), longitudeDeg: timeS.map(() => 8) };
  };

  it('that drifts is outvoted by GNSS, but only if its altitude and velocity agree', () => {
    const sensors = { baro: series((t) => climb(t) + drift(t)) };
    expect(lead({ sensors, record: { position: positionAt(climb) } })).toMatchObject({ part: 'baro', start: near(30) });
    expect(lead({ sensors, record: { position: positionAt((t) => climb(t) + drift(t)) } })).toBeUndefined();
  });
});
