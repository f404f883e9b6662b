import { describe, expect, it } from 'vitest';
import { findSegments } from '../../../flight/timeline.ts';
import { Random } from '../../../math/random.ts';
import { altered, diagnosed, faultsOf, NO_LOG, ofKind, quad, swell } from '../testing/cases.ts';

/** The one finding of a kind, in a flight that has no fault. */
function only(flight, kind, log = NO_LOG) {
  const diagnosis = diagnosed(flight, [], log);
  expect(faultsOf(diagnosis)).toEqual([]);
  expect(ofKind(diagnosis, kind)).toHaveLength(1);
  return ofKind(diagnosis, kind)[0];
}

describe('a magnetic disturbance', () => {
  const OFFSET = [0.12, -0.1, 0.2];

  it('is no fault when a magnet comes and goes', () => {
    const flight = altered(quad, 'mag', (value, timeS, axis) => value + OFFSET[axis] * swell(timeS, 40, 55));
    const { start, end, title } = only({ ...flight, current: null }, 'magnetic-disturbance');
    expect([start, end, title]).toEqual([expect.closeTo(40, -0.5), expect.closeTo(55, -0.5), 'Magnetic disturbance']);
  });

  it('is no fault when it is switched on at once, on all axes', () => {
    const flight = altered(quad, 'mag', (value, timeS, axis) => value + (timeS > 40 && timeS < 55 ? OFFSET[axis] : 0));
    expect(only(flight, 'magnetic-disturbance').channel).toBe('mag');
  });

  it('is traced to the current that it follows, even along one axis', () => {
    const amperes = (timeS) => (timeS > 40 && timeS < 55 ? 60 : 10);
    const { timeS } = quad.sensors.mag;
    const current = { timeS, values: Float32Array.from(timeS, amperes) };
    const flight = altered(
      { ...quad, current },
      'mag',
      (value, atS, axis) => value + (axis === 2 ? 0.004 * (amperes(atS) - 10) : 0),
    );
    expect(only(flight, 'magnetic-disturbance')).toMatchObject({
      title: 'Compass interference from the battery current',
      evidence: expect.stringMatching(
        /in proportion to the battery current, .* and 0\.00(39|4|41) gauss for each ampere/,
      ),
    });
  });
});

it('takes shaking on every axis for vibration', () => {
  const random = new Random(2);
  const flight = altered(
    quad,
    'accel',
    (value, timeS, axis) => value + [5, 5, 10][axis] * swell(timeS, 30, 60) * random.normal(),
  );
  expect(only(flight, 'vibration')).toMatchObject({ severity: 'warning', start: expect.closeTo(30, -0.5) });
});

it('takes a tone on one axis for vibration, not for noise', () => {
  const flight = altered(
    quad,
    'accel',
    (value, timeS, axis) => value + (axis === 2 && timeS > 30 && timeS < 60 ? 6 * Math.sin(230 * timeS) : 0),
  );
  expect(only(flight, 'vibration').channel).toBe('accel');
});

it('takes a blow for an impact', () => {
  const flight = altered(
    quad,
    'accel',
    (value, timeS, axis) => value - (axis === 2 && Math.abs(timeS - 50) < 0.015 ? 110 : 0),
  );
  expect(only(flight, 'impact')).toMatchObject({ title: 'Impact of 12 g', start: expect.closeTo(50, 1) });
});

it('takes a sudden loss of thrust for a fall, not for a failed accelerometer', () => {
  const flight = altered(
    quad,
    'accel',
    (value, timeS, axis) => value + (axis === 2 && timeS > 50 && timeS < 52 ? 9 : 0),
  );
  expect(only({ ...flight, sensors: { ...flight.sensors, gnss: null } }, 'hard-manoeuvre').title).toBe('Free fall');
});

it('takes a fast spin that the compass bears out for a manoeuvre', () => {
  const turnRad = (timeS) => 2 * Math.PI * (swell(timeS, 1, Infinity) + swell(timeS, 2, Infinity));
  const spun = altered(
    quad,
    'gyro',
    (value, timeS, axis) => value + (axis === 2 ? 100 * (turnRad(timeS) - turnRad(timeS - 0.01)) : 0),
  );
  const [north, east] = quad.sensors.mag.axes.map((values) => values[0]);
  const flight = altered(spun, 'mag', (value, timeS, axis) => {
    const [cos, sin] = [Math.cos(turnRad(timeS)), Math.sin(turnRad(timeS))];
    return value + [north * (cos - 1) + east * sin, east * (cos - 1) - north * sin, 0][axis];
  });
  expect(only({ ...flight, reference: null }, 'hard-manoeuvre').evidence).toMatch(/reached .*5\d\d°\/s/);
});

it('takes a silence of every sensor for the logger’s', () => {
  const cut = ({ timeS, axes }) => {
    const kept = (_, i) => timeS[i] < 40 || timeS[i] > 44;
    return { timeS: timeS.filter(kept), axes: axes.map((values) => values.filter(kept)) };
  };
  const [gyro, accel, mag] = [quad.sensors.gyro, quad.sensors.accel, quad.sensors.mag].map(cut);
  const sensors = { ...quad.sensors, gyro, accel, mag, gnss: null, baro: null, range: null };
  const flight = { ...quad, sensors, reference: null, segments: findSegments(gyro.timeS) };
  expect(diagnosed(flight).findings).toMatchObject([
    { channel: 'log', kind: 'logger-dropout', severity: 'warning', evidence: expect.stringContaining('not a sensor') },
  ]);
  const admitting = { ...NO_LOG, dropouts: [{ timeS: 40, durationS: 4 }] };
  expect(only(flight, 'logger-dropout', admitting).evidence).toContain('The logger itself recorded');
});
