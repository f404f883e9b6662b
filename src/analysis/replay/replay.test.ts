import { describe, expect, it } from 'vitest';
import { Cancelled } from '../../base/errors.ts';
import { degreesText } from '../../base/words.ts';
import { estimateAll } from '../../estimation/estimate.ts';
import { ESTIMATOR_NAMES } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { applyFaults } from '../../faults/apply.ts';
import { parseFault } from '../../faults/grammar.ts';
import { findEarthField } from '../../flight/earth-field.ts';
import { fromEuler, multiply } from '../../math/quaternion.ts';
import { quaternionAt } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { compare, errorFigures } from './comparison.ts';
import { observe } from './observe.ts';
import { replay, Replayer } from './replay.ts';
import { verdictOf } from './verdict.ts';

const flight = simulateFlight({ durationS: 100, rateHz: 100, seed: 3 });
const failing = (...specs) => ({ ...DEFAULT_SCENARIO, faults: specs.map((spec) => parseFault(spec)) });

function judged(ofFlight, scenario) {
  const result = replay(ofFlight, scenario);
  return { ...result.summary, ...verdictOf(ofFlight, result, observe(ofFlight, scenario, result.estimate)) };
}

describe('a what-if', () => {
  it.each(ESTIMATOR_NAMES)('that branches off the healthy %s replay equals one run from the start', (estimator) => {
    const replayer = new Replayer(flight);
    replayer.replay({ ...failing('mag:off@20'), estimator });
    const scenario = { ...failing('accel.x:bias=3@61.3', 'gyro.z:noise=0.05@70..80'), estimator };
    const whole = estimateAll(ESTIMATORS[estimator], prepareInput(flight, scenario));
    expect(errorFigures(compare(replayer.replay(scenario).estimate, whole)).totalPeakDeg).toBeLessThan(1e-3);
  });

  it('leaves the flight as it was', () => {
    const before = structuredClone(flight.sensors.mag);
    replay(flight, failing('mag:zero@10', 'mag.z:off'));
    expect(flight.sensors.mag).toEqual(before);
  });

  it('can be cancelled, and the next replay is unharmed', () => {
    const replayer = new Replayer(flight);
    const stopHalfway = (fraction) => {
      if (fraction > 0.25) throw new Cancelled();
    };
    expect(() => replayer.replay(failing('mag:off@20'), stopHalfway)).toThrow(Cancelled);
    expect(replayer.replay(DEFAULT_SCENARIO).figures).toEqual(replay(flight, DEFAULT_SCENARIO).figures);
  });
});

describe('the verdict', () => {
  it('on a healthy flight gives the agreement with the reference', () => {
    const { tone, headline, error } = judged(flight, DEFAULT_SCENARIO);
    expect(tone).toBe('good');
    expect(headline).toContain(`follows the simulator’s truth to ${degreesText(error.tiltRmsDeg)} in tilt`);
  });

  it('on a lost magnetometer names heading as the cause, and gives the cost', () => {
    const { tone, headline, cost } = judged(flight, { ...failing('mag:off@30'), estimator: 'paper' });
    expect(tone).not.toBe('good');
    expect(headline).toMatch(/^Without .*from 30 s, heading is unobservable/);
    expect(headline).toContain(degreesText(cost.headingPeakDeg));
  });

  it('calls it no damage to lose a sensor that was wrong', () => {
    const misled = applyFaults(flight, [parseFault('mag:invert@30')], 1);
    const scenario = { ...failing('mag:off@30'), estimator: 'paper', field: findEarthField(flight).vector };
    const { tone, headline, cost, afterFault } = judged(misled, scenario);
    expect(cost.headingPeakDeg).toBeGreaterThan(20);
    expect(tone).not.toBe('bad');
    expect(headline).toContain(`closer to the simulator’s truth: ${degreesText(afterFault.error.totalRmsDeg)} RMS`);
  });

  it('speaks of a recovery only where the curve comes back', () => {
    const under = (spec) => judged(flight, { ...failing(spec), estimator: 'paper' }).headline;
    expect(under('gyro.x:bias=0.2@30..34')).toMatch(/ilt is off by up to \S+ before it recovers/);
    expect(under('gyro.x:bias=0.2@30')).toMatch(/ilt is off by up to \S+°\./);
  });

  it('speaks of no recovery where one drift undoes another, unseen', () => {
    const scenario = {
      ...failing('mag:off@75', 'gyro.z:bias=0.3@76..77', 'gyro.z:bias=-0.3@78..79'),
      estimator: 'paper',
    };
    const result = replay(flight, scenario);
    expect(result.summary.cost.headingPeakDeg).toBeGreaterThan(15);
    expect(result.cost.headingDeg.at(-1)).toBeLessThan(5);
    expect(judged(flight, scenario).headline).not.toContain('recovers');
  });

  describe('on a heading that differs by a constant', () => {
    const placeless = { ...flight, position: null };
    const own = replay(placeless, DEFAULT_SCENARIO).estimate;
    const turnedBy = (degAt, changes = {}) => {
      const turned = Array.from(own.timeS, (atS, i) =>
        multiply(fromEuler(0, 0, degAt(atS) * RADIANS_PER_DEGREE), quaternionAt(own, i)),
      );
      const reference = { ...flight.reference, timeS: own.timeS, quaternions: Float32Array.from(turned.flat()) };
      const { tone, headline, details } = judged(
        { ...placeless, reference: { ...reference, ...changes } },
        DEFAULT_SCENARIO,
      );
      return [tone, headline, ...details].join(' ');
    };

    it('names magnetic north only if its size and steadiness fit', () => {
      expect(turnedBy(() => 9)).toMatch(/a constant 9.0°\. .*magnetic north/);
      expect(turnedBy(() => 80)).toContain('a constant 80°');
      expect(turnedBy(() => 80)).not.toContain('magnetic');
      expect(turnedBy((atS) => 12 + 8 * Math.sin(atS))).not.toContain('magnetic');
    });

    it('says that it came from vision, and does not count its north as an error', () => {
      const said = turnedBy(() => 24, { headingAiding: { source: 'vision', intervals: [{ startS: 0, endS: 200 }] } });
      expect(said).toMatch(/^good .*beyond a constant offset.*heading came from external vision, whose/);
      expect(said).not.toContain('magnetic');
    });
  });

  it('gives no clean bill on a few seconds of log', () => {
    const stub = { ...flight, segments: [{ ...flight.segments[0], endS: 3, endSample: 300 }] };
    const { timeS, axes } = flight.sensors.gyro;
    const gyro = { timeS: timeS.slice(0, 300), axes: axes.map((axis) => axis.slice(0, 300)) };
    const { tone, details } = judged({ ...stub, sensors: { ...flight.sensors, gyro } }, DEFAULT_SCENARIO);
    expect([tone, details[0]]).toEqual(['unknown', expect.stringMatching(/too short to judge/)]);
  });

  it('tells how an outside reference was aligned', () => {
    const reference = { ...flight.reference, alignment: 'The file starts at 5 s.' };
    expect(judged({ ...flight, reference }, DEFAULT_SCENARIO).details.at(-1)).toMatch(/The file starts at 5 s\.$/);
  });

  it('without a reference measures no error, but still what a fault costs', () => {
    const bare = { ...flight, reference: null };
    expect(judged(bare, DEFAULT_SCENARIO)).toMatchObject({ tone: 'unknown', error: null });
    expect(judged(bare, failing('gyro.z:bias=0.2@50', 'mag:off@50')).cost.headingPeakDeg).toBeGreaterThan(20);
  });

  it('without a magnetometer says that north is unknown, and gives no heading figure', () => {
    const { headline, details } = judged({ ...flight, sensors: { ...flight.sensors, mag: null } }, DEFAULT_SCENARIO);
    expect(headline).not.toMatch(/° in heading/);
    expect(details.join()).toMatch(/no magnetometer/);
  });

  it('says first of all that the gyro is too slow', () => {
    const { timeS, axes } = flight.sensors.gyro;
    const everyTenth = (values) => values.filter((_, i) => i % 10 === 0);
    const gyro = { timeS: everyTenth(timeS), axes: axes.map(everyTenth) };
    const segments = [{ ...flight.segments[0], endSample: gyro.timeS.length }];
    const { details } = judged({ ...flight, sensors: { ...flight.sensors, gyro }, segments }, DEFAULT_SCENARIO);
    expect(details[0]).toMatch(/gyro is logged at only 10 Hz/);
  });

  it('says when the replay began at the reference, and when a fault touched nothing', () => {
    expect(judged(flight, { ...DEFAULT_SCENARIO, startFromReference: true }).details.join()).toMatch(
      /started from the reference/,
    );
    expect(judged(flight, failing('mag:off@5000')).warnings).toHaveLength(1);
  });
});
