import { describe, expect, test } from 'vitest';
import { Cancelled, UsageError } from '../../base/errors.ts';
import { estimateAll } from '../../estimation/estimate.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { parseFault } from '../../faults/grammar.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { compare, errorFigures } from '../replay/comparison.ts';
import { planOnsetSweep, planSweep } from './plan.ts';
import { SweepRunner } from './runner.ts';
import { summariseOnsets, summariseSweep } from './summary.ts';

const flight = simulateFlight({ durationS: 100, rateHz: 50, seed: 1 });
const PAPER = { ...DEFAULT_SCENARIO, estimator: 'paper' };

function rowsOf(plan, of = flight) {
  const runner = new SweepRunner(of, plan);
  return plan.cases.map((_, index) => runner.row(index));
}

describe('the sweep of lost axes', () => {
  const plan = planSweep(flight, PAPER, { startS: 30, limitDeg: 5 });
  const rows = rowsOf(plan);
  const losing = (...lost) => rows.find((row) => row.lost.join() === lost.join());

  test('has 64 combinations, each gyro axis, and each other sensor of the log', () => {
    const lostIn = (group) => rows.filter((row) => row.group === group).map(({ lost }) => lost.join());
    expect(new Set(lostIn('axes')).size).toBe(64);
    expect(lostIn('gyro')).toEqual(['gyro.x', 'gyro.y', 'gyro.z']);
    expect(lostIn('other')).toEqual(['gnss', 'baro', 'range']);
  });

  test('losing nothing costs nothing', () => {
    expect(losing()).toMatchObject({ timeToLimitS: null, observableShare: 1 });
    expect(losing().againstHealthy.totalPeakDeg).toBeLessThan(1e-4);
    expect(losing().againstReference.tiltRmsDeg).toBeGreaterThan(0.1);
  });

  test('without the magnetometer heading is unobservable, and drifts further than tilt', () => {
    const row = losing('mag.x', 'mag.y', 'mag.z');
    expect(row).toMatchObject({ observableShare: 0, weakestAxisName: 'heading' });
    expect(row.againstHealthy.headingPeakDeg).toBeGreaterThan(2 * row.againstHealthy.tiltPeakDeg);
  });

  test('a row has a time to the limit just when its peak passes it', () => {
    for (const row of rows) expect(row.timeToLimitS !== null).toBe(row.againstHealthy.totalPeakDeg > 5);
    expect(losing('gyro.z').timeToLimitS).toSatisfy((timeS) => timeS > 0 && timeS < 70);
  });

  test('the summary ranks by harm, whatever order the rows came in', () => {
    const sweep = summariseSweep(plan, rows);
    const harms = sweep.rows.map((row) => row.againstHealthy.totalRmsDeg);
    expect(harms).toEqual([...harms].sort((p, q) => p - q));
    expect(summariseSweep(plan, [...rows].reverse())).toEqual(sweep);
  });

  const summaryIf = (survives) =>
    summariseSweep(
      plan,
      rows.map((row) => ({ ...row, observableShare: 1, timeToLimitS: survives(row.lost) ? null : 3 })),
    );

  test('the sufficient sets are the smallest that stay within the limit', () => {
    const keeps = (lost, ...axes) => axes.every((axis) => !lost.includes(axis));
    const sweep = summaryIf((lost) => keeps(lost, 'accel.x', 'mag.y') || keeps(lost, 'accel.y', 'accel.z', 'mag.z'));
    expect(sweep.sufficientSets).toEqual([['accel.x', 'mag.y']]);
    expect(sweep.summary).toContain('21 of the 63 ways');
    expect(sweep.summary).toContain('Two axes would have been enough: accel X and mag Y.');
  });

  test('it says so if keeping an axis does harm', () => {
    expect(summaryIf((lost) => lost.length !== 5).summary).toContain('an axis can mislead');
    expect(summaryIf((lost) => lost.length < 5).summary).not.toContain('mislead');
  });

  test('it warns where the healthy replay is itself far from the reference', () => {
    const astray = rows.map((row) => ({ ...row, againstReference: { ...row.againstReference, tiltPeakDeg: 30 } }));
    expect(summariseSweep(plan, astray).summary).toContain(
      'healthy replay is itself up to 30° of tilt from the reference',
    );
    expect(summariseSweep({ ...plan, limitDeg: 40 }, astray).summary).not.toContain('itself');
  });

  test('it says so if every axis is needed, or none', () => {
    expect(summaryIf((lost) => lost.length === 0).summary).toContain('Every one of those axes is needed.');
    expect(summaryIf(() => true)).toMatchObject({
      sufficientSets: [[]],
      summary: expect.stringContaining('without any of those axes'),
    });
  });
});

test.each(['robust', 'smoother', 'paper'])(
  'with %s, a row is what a whole replay of its scenario gives',
  (estimator) => {
    const plan = planSweep(flight, { ...DEFAULT_SCENARIO, estimator }, { startS: 40 });
    const runner = new SweepRunner(flight, plan);
    const replayed = (scenario) => estimateAll(ESTIMATORS[estimator], prepareInput(flight, scenario));
    const healthy = replayed(plan.healthy);
    for (const index of [30, 45, 64]) {
      const { scenario, againstHealthy } = runner.row(index);
      const { totalRmsDeg } = errorFigures(compare(replayed(scenario), healthy, 40))!;
      expect(againstHealthy.totalRmsDeg / totalRmsDeg).toBeCloseTo(1, 1);
    }
  },
);

test('a runner that was cancelled can go on', () => {
  const plan = planSweep(flight, PAPER, { startS: 90 });
  const runner = new SweepRunner(flight, plan);
  const cancelLate = (fraction) => {
    if (fraction > 0.1) throw new Cancelled();
  };
  expect(() => runner.row(5, cancelLate)).toThrow(Cancelled);
  expect(runner.row(5)).toEqual(new SweepRunner(flight, plan).row(5));
});

test('a log with no magnetometer and no reference has eight combinations', () => {
  const bare = { ...flight, reference: null, sensors: { ...flight.sensors, mag: null } };
  const rows = rowsOf(planSweep(bare, PAPER), bare).filter(({ group }) => group === 'axes');
  expect(rows.map(({ againstReference }) => againstReference)).toEqual(Array(8).fill(null));
});

test('by default the axes fail in the middle of the time armed', () => {
  expect(planSweep({ ...flight, armed: [{ startS: 60, endS: 80.02 }] }, PAPER).cases[0].startS).toBe(70);
});

test.each([{ startS: 101 }, { startS: -5 }, { startS: NaN }, { limitDeg: 0 }])('%o is refused', (options) => {
  expect(() => planSweep(flight, PAPER, options)).toThrow(UsageError);
});

describe('the sweep of onsets', () => {
  const scenario = { ...PAPER, faults: ['gyro.z:zero@50..55', 'mag:off@52'].map(parseFault) };
  const plan = planOnsetSweep(flight, scenario);

  test('moves the faults together, and gives every start the same time', () => {
    expect(plan.cases[0].scenario.faults).toEqual(['gyro.z:zero@3.1..8.1', 'mag:off@5.1'].map(parseFault));
    expect(plan.cases.at(-1)).toMatchObject({ startS: 75, endS: 100 });
  });

  test('finds that a dead yaw gyro hurts most in a turn', () => {
    const { worstStartS, rows, summary } = summariseOnsets(plan, rowsOf(plan).reverse());
    const { timeS, axes } = flight.sensors.gyro;
    const turnRad = (fromS) =>
      Math.abs(axes[2].reduce((sum, rate, i) => (timeS[i] >= fromS && timeS[i] < fromS + 5 ? sum + rate : sum), 0));
    expect(turnRad(worstStartS)).toBeGreaterThan(0.8 * Math.max(...rows.map(({ startS }) => turnRad(startS))));
    expect(rows.map(({ startS }) => startS)).toEqual(plan.cases.map(({ startS }) => startS));
    expect(summary).toContain(`begins at ${worstStartS} s`);
  });

  test('gives the same rows in any order', () => {
    const runner = new SweepRunner(flight, plan);
    runner.row(20);
    expect(runner.row(3)).toEqual(new SweepRunner(flight, plan).row(3));
  });

  test('needs a fault', () => {
    expect(() => planOnsetSweep(flight, PAPER)).toThrow(UsageError);
  });
});
