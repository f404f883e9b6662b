import { describe, expect, test } from 'vitest';
import { sensedFlight } from '../flight/testing/flights.ts';
import { rounded } from '../flight/testing/logs.ts';
import { applyFaults } from './apply.ts';
import { FAULT_KINDS } from './fault.ts';
import { parseFault } from './grammar.ts';
import { suggestedValue } from './kinds.ts';
import { UndoLog } from './undo-log.ts';

// Its barometer reads the time.
const flight = sensedFlight();
const failed = (specs, seed = 1, healthy = flight) =>
  applyFaults(healthy, specs.split(' ').map(parseFault), seed).sensors;

test.each([
  ['off', [NaN, NaN]],
  ['stuck', [10, 10]],
  ['zero', [0, 0]],
  ['invert', [-10, -15]],
  ['bias=2', [12, 17]],
  ['drift=0.1', [10, 15.5]],
  ['scale=2', [20, 30]],
  ['clip=12', [10, 12]],
  ['delay=0.505', [9.495, 14.495]],
  ['intermittent=1', [0, 0]],
])('%s acts from its start up to its end', (kind, inside) => {
  const { values } = failed(`baro:${kind}@10..20`).baro;
  expect(rounded([999, 1000, 1500, 2000].map((i) => values[i]))).toEqual([9.99, ...inside, 20]);
});

test('only the axes that change are copied, and the flight stays as it was', () => {
  const { mag, gyro } = failed('mag.y:zero');
  expect(mag.axes.map((axis, k) => axis === flight.sensors.mag.axes[k])).toEqual([true, false, true]);
  expect(gyro).toBe(flight.sensors.gyro);
  expect(flight.sensors.mag.axes[1].some(Boolean)).toBe(true);
});

test('with an undo log, faults of every kind do the same in place, and are taken back', () => {
  const [own, undoLog] = [sensedFlight(), new UndoLog()];
  for (const kind of FAULT_KINDS) {
    const faults = [
      { channel: 'mag', kind, value: 0.5, startS: 10, endS: 20 },
      { channel: 'mag.y', kind: 'bias', value: 1, startS: 15, endS: 21 + FAULT_KINDS.indexOf(kind) },
    ];
    const { mag } = applyFaults(own, faults, 1, undoLog).sensors;
    expect(mag.axes[1]).toBe(own.sensors.mag.axes[1]);
    expect(mag).toEqual(applyFaults(flight, faults, 1).sensors.mag);
    undoLog.restore();
    expect(own.sensors.mag).toEqual(flight.sensors.mag);
  }
});

test('faults on one axis apply in order', () => {
  expect(failed('baro:bias=1 baro:scale=2').baro.values[100]).toBe(4);
});

test.each([
  ['range:off', 'this log has no range samples'],
  ['mag:off@100', 'from 0 s to 60 s'],
])('%s touches nothing, and warns', (spec, reason) => {
  expect(applyFaults(flight, [parseFault(spec)], 1).warnings).toEqual([expect.stringContaining(reason)]);
});

describe.each(FAULT_KINDS)('%s', (kind) => {
  const value = suggestedValue('mag', kind);
  const spec = `mag:${kind}${value ? `=${value}` : ''}@1`;

  test('does not depend on later samples', () => {
    const short = failed(spec, 1, sensedFlight({ durationS: 3 })).mag.axes[0];
    expect(failed(spec).mag.axes[0].slice(0, short.length)).toEqual(short);
  });

  test('does not bring back a lost sample', () => {
    expect(failed(`mag:off@2..3 ${spec}`).mag.axes[0].slice(200, 300).every(Number.isNaN)).toBe(true);
  });
});

describe('random faults', () => {
  const noiseOf = (specs, seed) => failed(`mag:zero ${specs}`, seed).mag.axes.map((axis) => [...axis.slice(1000)]);
  const meanProduct = (one, other) => one.reduce((sum, value, i) => sum + value * other[i], 0) / one.length;

  test('noise has its deviation, and differs between axes and seeds', () => {
    const [x, y] = noiseOf('mag:noise=2', 1);
    expect(Math.sqrt(meanProduct(x, x))).toBeCloseTo(2, 1);
    expect(Math.abs(meanProduct(x, y))).toBeLessThan(0.2);
    expect(Math.abs(meanProduct(x, noiseOf('mag:noise=2', 2)[0]))).toBeLessThan(0.2);
  });

  test('noise is the same whatever else fails', () => {
    expect(noiseOf('gyro:noise=1 mag:off@2..3 mag:noise=2', 1)).toEqual(noiseOf('mag:noise=2', 1));
  });

  test('a sensor cuts out whole, for about its share of the time', () => {
    const [x, y] = failed('mag:intermittent=0.3@1').mag.axes.map((axis) => [...axis].map((value) => value === 0));
    expect(x).toEqual(y);
    expect(Math.abs(x.filter(Boolean).length / x.length - 0.3)).toBeLessThan(0.08);
  });
});
