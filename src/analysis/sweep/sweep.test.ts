import { describe, expect, test } from 'vitest';
import { Cancelled, UsageError } from '../../base/errors.ts';
import { applyFaults } from '../../faults/apply.ts';
import { parseFault } from '../../faults/grammar.ts';
import { findEarthField } from '../../flight/earth-field.ts';
import { lengthOf } from '../../math/series.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { observe } from '../replay/observe.ts';
import { Replayer } from '../replay/replay.ts';
import { scoredSpan } from '../replay/span.ts';
import { planOnsetSweep, planSweep } from './plan.ts';
import { SweepRunner } from './runner.ts';
import { summariseOnsets, summariseSweep } from './summary.ts';

const flight = simulateFlight({ durationS: 100, rateHz: 50, seed: 1 });
const PAPER = { ...DEFAULT_SCENARIO, estimator: 'paper' };

const nearly = (errors) =>
  Object.fromEntries(Object.entries(errors).map(([name, deg]) => [name, expect.closeTo(deg, 3)]));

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

  const summaryIf = (survives, margin = 'within') =>
    summariseSweep(
      plan,
      rows.map((row) => {
        const outcome = row.lost.length === 0 ? 'within' : survives(row.lost) ? margin : 'beyond';
        return { ...row, observableShare: 1, outcome, timeToLimitS: outcome === 'beyond' ? 3 : null };
      }),
    );

  test('the sufficient sets are the smallest that stay within the limit', () => {
    const keeps = (lost, ...axes) => axes.every((axis) => !lost.includes(axis));
    const sweep = summaryIf((lost) => keeps(lost, 'accel.x', 'mag.y') || keeps(lost, 'accel.y', 'accel.z', 'mag.z'));
    expect(sweep.sufficientSets).toEqual([['accel.x', 'mag.y']]);
    expect(sweep.summary).toContain('21 of the 63 ways');
    expect(sweep.summary).toContain('Two axes would have been enough: accel X and mag Y.');
  });

  test('a set is not enough if it only just survives, or if a larger one fails', () => {
    expect(summaryIf((lost) => lost.length !== 3).sufficientSets.map((set) => set.length)).toEqual(Array(15).fill(4));
    const narrowly = summaryIf(() => true, 'marginal');
    expect(narrowly.sufficientSets).toEqual([expect.objectContaining({ length: 6 })]);
    expect(narrowly.summary).toContain('63 of them only just');
  });

  test('a row is marginal in the last fifth of the limit', () => {
    const index = plan.cases.findIndex(({ lost }) => lost.join() === 'mag.y');
    const peakDeg = rows[index].againstHealthy.totalPeakDeg;
    const outcomeAt = (share) => new SweepRunner(flight, { ...plan, limitDeg: peakDeg / share }).row(index).outcome;
    expect([0.75, 0.85, 1.05].map(outcomeAt)).toEqual(['within', 'marginal', 'beyond']);
  });

  test('losing an axis that was wrong is no harm, and is pointed out', () => {
    const misled = applyFaults(flight, [parseFault('mag.y:invert@30')], 1);
    const own = planSweep(misled, { ...PAPER, field: findEarthField(flight).vector }, { startS: 30 });
    const few = { ...own, cases: own.cases.filter(({ lost }) => lost.length <= 1) };
    const sweep = summariseSweep(few, rowsOf(few, misled));
    expect(sweep.rows.find(({ lost }) => lost.join() === 'mag.y').outcome).toBe('closer');
    expect(sweep.summary).toMatch(/Of the rest, \d \w+ closer .* Without mag Y the replay is closer to the reference/);
    expect(sweep.summary).not.toMatch(/enough|No axis could be lost/);
  });

  test('it warns where the replay as logged is itself far from the reference', () => {
    const astray = rows.map((row) => ({ ...row, againstReference: { ...row.againstReference, tiltRmsDeg: 12 } }));
    expect(summariseSweep(plan, astray).summary).toContain('itself differs from the reference by 12° RMS in tilt');
    expect(summariseSweep({ ...plan, limitDeg: 40 }, astray).summary).not.toContain('itself');
  });

  test('it says so if every axis is needed, or none', () => {
    expect(summaryIf((lost) => lost.length === 0).summary).toContain('No axis could be lost with a margin to spare.');
    expect(summaryIf(() => true)).toMatchObject({
      sufficientSets: [[]],
      summary: expect.stringContaining('without any of those axes'),
    });
  });
});

test.each(['robust', 'smoother', 'paper'])('with %s, a row is what Replay gives for its scenario', (estimator) => {
  const plan = planSweep(flight, { ...DEFAULT_SCENARIO, estimator }, { startS: 40 });
  const runner = new SweepRunner(flight, plan);
  const replayer = new Replayer(flight);
  for (const index of [30, 45, 64]) {
    const row = runner.row(index);
    const { summary, healthy } = replayer.replay(row.scenario);
    expect(summary.cost).toMatchObject(nearly(row.againstHealthy));
    expect(summary.afterFault.error).toMatchObject(nearly(row.againstReference));
    expect(row.observableShare).toBe(observe(flight, row.scenario, healthy.estimate).observableShare);
  }
});

test('a runner that was cancelled can go on', () => {
  const plan = planSweep(flight, PAPER, { startS: 90 });
  const runner = new SweepRunner(flight, plan);
  const cancelLate = (fraction) => {
    if (fraction > 0.1) throw new Cancelled();
  };
  expect(() => runner.row(5, cancelLate)).toThrow(Cancelled);
  expect(runner.row(5)).toEqual(new SweepRunner(flight, plan).row(5));
});

test('a row leaves the flight as it was, even if it is cancelled', () => {
  const runner = new SweepRunner(flight, planSweep(flight, PAPER, { startS: 30 }));
  const before = structuredClone(flight.sensors.accel);
  runner.row(1);
  const cancelOnceFaulted = () => {
    if (Number.isNaN(flight.sensors.accel.axes[0].at(-1))) throw new Cancelled();
  };
  expect(() => runner.row(63, cancelOnceFaulted)).toThrow(Cancelled);
  expect(flight.sensors.accel).toEqual(before);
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
    const flown = scoredSpan(flight, scenario);
    for (const { startS, scenario, scored } of plan.cases) {
      expect(scenario.faults).toEqual([
        { channel: 'gyro.z', kind: 'zero', startS, endS: expect.closeTo(startS + 5, 6) },
        { channel: 'mag', kind: 'off', startS: expect.closeTo(startS + 2, 6) },
      ]);
      expect(lengthOf(scored)).toBeCloseTo(Math.round(lengthOf(flown) / 4), 6);
    }
    expect(plan.cases[0].startS).toBeGreaterThan(flown.startS);
    expect(plan.cases.at(-1).scored.endS).toBeCloseTo(flown.endS, 0);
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

  test('names no worst start where the peaks hardly differ', () => {
    const row = new SweepRunner(flight, plan).row(0);
    const peaking = (degOf) =>
      summariseOnsets(
        plan,
        plan.cases.map(({ startS }, i) => ({
          ...row,
          startS,
          againstHealthy: { ...row.againstHealthy, totalPeakDeg: degOf(i) },
        })),
      );
    expect(peaking((i) => 20 + 0.1 * i).summary).toMatch(/^No single start stands out.*between 20° and 22°/);
    expect(peaking((i) => (i === 7 ? 0.3 : 0.01)).startMatters).toBe(false);
    expect(peaking((i) => (i === 7 ? 4 : 1))).toMatchObject({ startMatters: true, worstStartS: plan.cases[7].startS });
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
