import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { UsageError } from '../base/errors.ts';
import { axisScalars } from '../estimation/measurements/vectors.ts';
import { FIELD, losing, sceneOf, seriesOf, timesOf, vectorsOf } from '../estimation/testing/scene.ts';
import { fromEuler } from '../math/quaternion.ts';
import { cross, unit } from '../math/vector.ts';
import { paperMotion } from '../simulation/experiment/motion.ts';
import { trialInput } from '../simulation/experiment/trial.ts';
import { observeScene as observe } from './testing/observe-scene.ts';
import { findWeakSpans } from './weak-spans.ts';
import { layOutWindows } from './windows.ts';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const tumbling = sceneOf((atS) => fromEuler(atS, 0.3 * atS, -0.7 * atS), 60);
const level = sceneOf(() => fromEuler(0, 0, 0), 60);

test.each([
  [1, [0.293, 0.293, 0.293, 1.707, 1.707, 1.707], [0.293, 1.707, 2]],
  [2, [0.087, 0.136, 0.144, 0.663, 0.873, 1.097], [0.136, 0.764, 1.034]],
  [3, [0.038, 0.138, 0.174, 0.733, 0.847, 1.071], [0.121, 0.792, 1.153]],
])("the paper's Case %i has a singular state Gramian and a regular rotation Gramian", (paperCase, state, rotation) => {
  const motion = paperMotion(20, 100);
  const { scalars, segments } = trialInput(motion, paperCase, 1, 0);
  expect(observe({ ...level, truth: motion.truth, segments }, { scalars, windowS: 20 }).windows).toMatchObject([
    { state: [0, 0, 0, ...near(state, 2)], structuralZeros: 3, rotation: near(rotation, 2) },
  ]);
});

test('Lemma 2: for whole vectors the state Gramian is Σ r rᵀ ⊗ I, whatever the motion', () => {
  const part = fc.integer({ min: -5, max: 5 });
  const vectors = fc.array(
    fc.tuple(part, part, part).filter((v) => v.some(Boolean)),
    { minLength: 1, maxLength: 4 },
  );
  fc.assert(
    fc.property(vectors, fc.constantFrom(level, tumbling), (inWorld, scene) => {
      const scalars = inWorld.flatMap((vector) => axisScalars('mag', scene.sensors.mag, vector));
      const rows = new Matrix(inWorld.map(unit));
      const wanted = new EigenvalueDecomposition(rows.transpose().mmul(rows)).realEigenvalues;
      const [window] = observe(scene, { scalars, unused: [], windowS: 60 }).windows;
      expect(window.state).toEqual(
        near(
          wanted.flatMap((value) => [value, value, value]),
          6,
        ),
      );
      expect(window.structuralZeros).toBe(3 * wanted.filter((value) => value < 1e-9).length);
    }),
  );
});

test('with vectors that vary, both Gramians equal their integrals', () => {
  const timeS = timesOf(60, 200);
  const velocityAt = (atS) => [20 * Math.cos(0.2 * atS), 15 * Math.sin(0.3 * atS), 6];
  const sensors = { accel: null, mag: null, gnss: vectorsOf(timeS, velocityAt), airspeed: seriesOf(timeS, () => 20) };
  const window = observe(tumbling, { sensors, enabled: ['pitot'], stepS: 7 }).windows[3];
  const times = [...timesOf(9.99, 100, 21.005)];
  const nose = (atS) =>
    Matrix.eye(3)
      .to2DArray()
      .map((axis) => tumbling.inBody(axis, atS)[0]);
  const eigenvaluesOf = (rowAt) => {
    const rows = new Matrix(times.map((atS) => rowAt(nose(atS), unit(velocityAt(atS)))));
    return near(new EigenvalueDecomposition(rows.transpose().mmul(rows).div(times.length)).realEigenvalues, 3);
  };
  expect(window).toMatchObject({ start: 21, end: 31, structuralZeros: 0, rotation: eigenvaluesOf(cross) });
  expect(window.state).toEqual(eigenvaluesOf((w, b) => b.flatMap((part) => w.map((value) => part * value))));
});

describe('a channel counts for the time that it is live', () => {
  const magShare = (changes) => observe(level, { windowS: 60, ...changes }).windows[0].contributions[4].liveShare;
  const magAt = (timeS) => vectorsOf(timeS, () => FIELD);

  test('whatever its rate', () => {
    for (const rateHz of [1, 400]) expect(magShare({ sensors: { mag: magAt(timesOf(60, rateHz)) } })).toBeCloseTo(1, 6);
  });

  test('and not in a gap, without values, or under any fault', () => {
    const gapped = level.sensors.mag.timeS.filter((atS) => atS <= 15 || atS >= 45);
    expect(magShare({ sensors: { mag: magAt(gapped) } })).toBeCloseTo(0.5, 2);
    expect(magShare({ sensors: { mag: losing(level.sensors.mag, 'y', 15) } })).toBeCloseTo(0.25, 2);
    expect(magShare({ faults: ['mag:stuck@6..12', 'mag.y:off@54', 'mag.x:off'] })).toBeCloseTo(0.8, 2);
  });
});

test('a fault on one axis takes the cross product along', () => {
  const [window] = observe(level, { enabled: ['cross'], faults: ['accel.x:zero'] }).windows;
  expect(window.contributions.map(({ liveShare }) => Math.round(liveShare))).toEqual([0, 1, 1, 1, 1, 1, 0, 0, 0]);
});

test('a weak span says what cannot be seen, and what would help', () => {
  const { weakSpans, observableShare, windows } = observe(level, { faults: ['mag.x:off@20..50', 'mag.y:off@20..50'] });
  expect(weakSpans).toEqual([
    {
      startS: 24.5,
      endS: 45.5,
      grade: 'unobservable',
      weakestAxisName: 'heading',
      explanation:
        'Heading cannot be seen: accel X, accel Y, accel Z and mag Z change too little with it. It rests on the gyro, ' +
        'and drifts. Mag Y would help most: it would be enough, at 1.7°.',
    },
  ]);
  expect(observableShare).toBeCloseTo(30 / 51);
  expect(windows[30]).toMatchObject({ weakestAxis: near([0, 0, 1], 9), bestAccuracyDeg: null });
  expect(windows[30].wouldHelp!.leastEigenvalue).toBeCloseTo(windows[0].rotation[0], 6);
});

test('the few weak windows on the way into an unobservable stretch belong to it', () => {
  const { windows, stepS } = observe(level, { faults: ['mag.x:off@20..50', 'mag.y:off@20..50'] });
  const gradesWith = (count) => {
    const first = windows.findIndex(({ grade }) => grade === 'unobservable');
    const regraded = windows.map((one, i) => (i >= first && i < first + count ? { ...one, grade: 'weak' } : one));
    return findWeakSpans(regraded, stepS).map(({ grade }) => grade);
  };
  expect([gradesWith(2), gradesWith(8)]).toEqual([['unobservable'], ['weak', 'unobservable']]);
});

test("the channels' parts add up to the least eigenvalue", () => {
  const [window] = observe(tumbling, { faults: ['accel.z:off', 'mag.x:off'] }).windows;
  expect(window.contributions.reduce((sum, part) => sum + part.alongWeakest, 0)).toBeCloseTo(window.rotation[0], 9);
});

test('four times the window halves the best accuracy', () => {
  const [short, long] = [10, 40].map((windowS) => observe(level, { windowS }).windows[0].bestAccuracyDeg!);
  expect(short / long).toBeCloseTo(2, 1);
});

test.each([
  [['accel.y:off', 'mag.y:off', 'mag.z:off'], 'unobservable', /^heading with tilt about north$/],
  [['accel.x:off', 'mag.x:off', 'mag.z:off'], 'unobservable', /^tilt about east$/],
  [['accel:off', 'mag:off'], 'unobservable', /^every rotation$/],
])('level, with %j, it is %s', (faults, grade, name) => {
  expect(observe(level, { faults }).windows[0]).toMatchObject({ grade, weakestAxisName: expect.stringMatching(name) });
});

test('the estimate stands in where the reference has holes', () => {
  const faults = ['accel.z:off', 'mag.x:off'];
  const holed = { ...tumbling.truth, quaternions: tumbling.truth.quaternions.slice().fill(NaN, 2000, 6000) };
  const mixed = observe(tumbling, { faults, reference: holed, estimate: tumbling.truth });
  expect(mixed).toEqual(observe(tumbling, { faults }));
  expect(observe(tumbling, { reference: null, estimate: tumbling.truth }).attitudeFrom).toBe('estimate');
});

describe('windows', () => {
  test('reach the end of each segment and never span a gap; a short segment is one window', () => {
    const segments = [
      { startS: 0, endS: 17 },
      { startS: 100, endS: 103 },
    ];
    const spans = layOutWindows(segments, 10, 5).windows.map(({ startS, endS }) => `${startS}-${endS}`);
    expect(spans).toEqual(['0-10', '5-15', '7-17', '100-103']);
  });

  test('are some hundreds at most by default', () => {
    for (const windowS of [0.01, 10, 1000]) {
      expect(layOutWindows([{ startS: 0, endS: 7200 }], windowS).windows.length).toBeLessThan(800);
    }
  });

  test('may leave time out between them', () => {
    const { windows } = observe(level, { windowS: 1, stepS: 20, faults: ['mag:off@5..30'] });
    expect(windows.map(({ grade }) => grade[0]).join('')).toBe('ouoo');
  });

  test('are refused in numbers that would exhaust the memory', () => {
    expect(() => layOutWindows([{ startS: 0, endS: 7200 }], 10, 0.001)).toThrow(UsageError);
  });

  test('are none for a single sample', () => {
    expect(observe(level, { segments: [{ startS: 3, endS: 3 }] })).toMatchObject({ windows: [], observableShare: 0 });
  });
});
