import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../math/random.ts';
import { ANGLE_DEG, makeCurve } from './curve.ts';
import { envelopeOf } from './envelope.ts';
import { figuresOf, rangeFigures } from './range-figures.ts';
import { samplesOf } from './samples.ts';

const times = (count, stepS = 0.01) => Float64Array.from({ length: count }, (_, i) => i * stepS);

describe('an envelope', () => {
  it('keeps the least and the greatest value of every pixel, in few points', () => {
    const range = fc.tuple(fc.integer({ min: -50, max: 400 }), fc.integer({ min: 1, max: 600 }));
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 50_000 }),
        range,
        fc.integer({ min: 1, max: 12 }),
        (seed, count, [startS, spanS], width) => {
          const random = new Random(seed);
          const timeS = times(count);
          const values = Float32Array.from(timeS, () => random.normal());
          const envelope = envelopeOf(makeCurve(timeS, values), { startS, endS: startS + spanS }, width);
          expect(envelope.timeS.length).toBeLessThanOrEqual(2 * width + 16);
          for (let pixel = 0; pixel < width; pixel++) {
            const inPixel = (atS) =>
              atS >= startS + (spanS * pixel) / width && atS < startS + (spanS * (pixel + 1)) / width;
            const all = figuresOf(values.filter((_, i) => inPixel(timeS[i])));
            const drawn = figuresOf(envelope.values.filter((_, i) => inPixel(envelope.timeS[i])));
            expect([drawn?.min, drawn?.max]).toEqual([all?.min, all?.max]);
          }
        },
      ),
    );
  });

  it('draws no line across a wrap, however many fall in a pixel', () => {
    const timeS = times(20_000);
    const yaw = Float32Array.from(timeS, (atS) => ((360 + 3 * Math.sin(9 * atS)) % 360) - 180);
    const { values } = envelopeOf(makeCurve(timeS, yaw, ANGLE_DEG), { startS: 0, endS: 200 }, 50);
    const steps = values.slice(1).map((value, i) => Math.abs(value - values[i]));
    expect(figuresOf(steps).max).toBeLessThan(4);
    expect([figuresOf(values).min, figuresOf(values).max].map(Math.round)).toEqual([-180, 180]);
  });

  it('breaks at a gap, but not at the empty cells of a slower sensor', () => {
    const timeS = times(3000);
    const values = Float32Array.from(timeS, (atS, i) => (i % 10 || (atS > 10 && atS < 20) ? NaN : 1));
    const envelope = envelopeOf(makeCurve(timeS, values), { startS: 0, endS: 30 }, 40);
    expect([...envelope.timeS.filter((_, i) => Number.isNaN(envelope.values[i]))]).toEqual([15]);
  });

  it('reaches one sample past each end when zoomed between two', () => {
    const envelope = envelopeOf(
      makeCurve(times(5, 0.1), Float32Array.of(0, 1, 2, 3, 4)),
      { startS: 0.12, endS: 0.18 },
      100,
    );
    expect([...envelope.values]).toEqual([1, 2]);
  });
});

describe('a curve', () => {
  const curve = makeCurve(
    Float64Array.from([...times(100, 0.1), 50]),
    Float64Array.from({ length: 101 }, (_, i) => -i - 1),
  );

  it('has the nearest sample at a time, and none in a gap', () => {
    expect([...samplesOf(curve, { startS: 0.26, endS: 50 }, 3)]).toEqual([-4, NaN, -101]);
  });

  it('has figures for a range', () => {
    expect(rangeFigures(curve, { startS: 0, endS: 20 })).toMatchObject({
      samples: 100,
      min: -100,
      max: -1,
      mean: -50.5,
      p95: 95,
    });
    expect(rangeFigures(curve, { startS: 20, endS: 30 })).toBeNull();
  });

  it('has the 95th percentile that sorting gives', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(20), { minLength: 1, maxLength: 200 }), (values) => {
        expect(figuresOf(Float64Array.from(values)).p95).toBe(
          values.sort((a, b) => a - b)[Math.ceil(0.95 * values.length) - 1],
        );
      }),
    );
  });
});
