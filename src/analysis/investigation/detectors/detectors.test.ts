import { Matrix, pseudoInverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { layoutOf } from '../../../flight/autopilot/frames.ts';
import { falling, ramp, scripted, series } from '../testing/scripted.ts';

const near = (value) => expect.closeTo(value, 0);
const lead = (script) => scripted(script).incidents[0];
const textOf = (checks, subject) => checks.find((check) => check.subject === subject)?.text;
const tumble = (fromS) => (t) => [80 * ramp(t, fromS, fromS + 0.6), 0];
const finding = (channel, kind, start, severity = 'fault') => ({
  channel,
  kind,
  start,
  end: 89,
  severity,
  title: channel,
  evidence: '',
});

/**
 * The outputs at which a frame with one weak motor hovers: the mixer's `u = B⁺ τ`, for the demand `τ` that the
 * integrators settle on, which solves `B E B⁺ τ = weight`.
 */
function settledOutputs(frame, weakNumber, thrust) {
  const rotors = [...layoutOf(frame)];
  const effect = new Matrix(rotors.map(([, { forward, right, yaw }]) => [1, -right, forward, yaw])).transpose();
  const health = Matrix.diag(rotors.map(([number]) => (number === weakNumber ? thrust : 1)));
  const mixer = pseudoInverse(effect);
  const demand = pseudoInverse(effect.mmul(health).mmul(mixer)).mmul(
    Matrix.columnVector([0.5 * rotors.length, 0, 0, 0]),
  );
  const outputs = mixer.mmul(demand).getColumn(0);
  return new Map(rotors.map(([number], i) => [number, outputs[i]]));
}

function weakMotor(frame, number, thrust) {
  const [sound, weak] = [1, thrust].map((share) => settledOutputs(frame, number, share));
  return { frame, output: (t, motor) => (t > 81 ? 0 : (t < 40 ? sound : weak).get(motor)) };
}

describe('a lifting motor', () => {
  it.each(['quad plus', 'quad h', 'hexa plus', 'hexa x', 'octa x', 'octaquad x', 'y6 b', 'tri', 'dodeca x'])(
    'is isolated on a %s',
    (frame) => {
      for (const number of [...layoutOf(frame).keys()].filter((_, i) => i % 3 !== 2).slice(0, 4)) {
        const { incidents, outcome, rotors } = scripted(weakMotor(frame, number, 0.6));
        expect(incidents).toMatchObject([
          { cause: 'propulsion', part: `motor ${number}`, start: near(40), end: near(80) },
        ]);
        expect(rotors.filter(({ failed }) => failed)).toMatchObject([{ number }]);
        expect(outcome).toBe('landed');
      }
    },
  );

  it('is not blamed for a steady difference, a turn or a load that leans on one arm', () => {
    const offsets = [
      (_, motor) => 0.2 * (motor === 1),
      (t, motor) => (t > 40) * (motor < 3 ? 0.2 : -0.2),
      (t, motor) => (t > 40) * [0.1, -0.1, 0, 0][motor - 1],
    ];
    for (const offset of offsets)
      expect(scripted({ output: (t, motor) => (t < 81 ? 0.5 + offset(t, motor) : 0) }).incidents).toEqual([]);
  });

  it.each([
    [0.4, 0.3, 'high', 'the motor or the ESC failed'],
    [1.5, 0.3, 'high', 'lost its propeller'],
    [1.3, 1.6, 'low', 'look at the propeller'],
  ])('with its speed at %f and its current at %f is %s: %s', (speed, current, confidence, words) => {
    const stepTo = (share) => series((t) => (t < 40 ? 100 : 100 * share));
    const escs = [{ motor: 2, speedRadS: stepTo(speed), currentA: stepTo(current) }];
    expect(lead({ ...weakMotor('quad x', 2, 0.65), autopilot: { escs } })).toMatchObject({
      confidence,
      evidence: expect.stringContaining(words),
    });
  });

  it('is neither blamed nor cleared if the aircraft tips away from it', () => {
    const output = (t, motor) => (t < 40 ? 0.5 : [0.5, 0.5, 1, 0][motor - 1]);
    const { incidents, unchecked } = scripted({
      ...falling(40, 12),
      output,
      errorDeg: (t) => [60 * ramp(t, 40, 40.5), 60 * ramp(t, 40, 40.5)],
    });
    expect(incidents).toMatchObject([{ cause: 'control', confidence: 'low' }]);
    expect(textOf(unchecked, 'Motors')).toMatch(/at their limit/);
  });
});

describe('an oscillation', () => {
  const swing = (t, hz) => (t > 40 && t < 60 ? Math.sin(2 * Math.PI * hz * t) : 0);
  const ringing = (hz) => ({
    errorDeg: (t) => [0, (10 / hz) * swing(t, hz)],
    output: (t, motor) => (t < 81 ? 0.5 + (motor % 2 ? 0.15 : -0.15) * swing(t, hz) : 0),
  });

  it.each([1, 7])('at %i Hz is found, with its axis and frequency', (hz) => {
    const { cause, part, start, evidence } = lead(ringing(hz));
    expect([cause, part]).toEqual(['control', 'pitch']);
    expect(Math.abs(start - 40)).toBeLessThan(1);
    expect(Number(/([\d.]+) Hz/.exec(evidence)[1])).toBeCloseTo(hz, 0);
  });

  it('names a gain that was changed just before, and is not taken for a noisy gyro', () => {
    const record = { parameterChanges: [{ name: 'ATC_RAT_PIT_P', value: 0.9, timeS: 39 }] };
    const { incidents } = scripted({ ...ringing(7), record, findings: [finding('gyro.y', 'noisy', 40)] });
    expect(incidents).toMatchObject([
      { cause: 'control', confidence: 'high', evidence: expect.stringContaining('ATC_RAT_PIT_P') },
    ]);
  });

  it('is not rocked sticks, nor vibration that leaves the outputs still', () => {
    expect(lead({ output: ringing(1).output, commandedDeg: ringing(1).errorDeg })).toBeUndefined();
    const overshot = { ...ringing(1), commandedDeg: ringing(1).errorDeg };
    expect(lead(overshot)).toBeUndefined();
    expect(lead({ errorDeg: ringing(7).errorDeg })).toBeUndefined();
  });
});

describe('motors that were told to stop', () => {
  const cut = { ...falling(40), output: (t) => (t < 40 ? 0.5 : 0), errorDeg: tumble(40.3) };
  const throttle = series((t) => (t < 40 ? 0.5 : 0));

  it.each([
    [
      'The kill switch stopped the motors',
      { autopilot: { events: [{ timeS: 40, kind: 'kill', text: 'Kill switch' }] } },
    ],
    ['It was disarmed in the air', { disarmS: 40, autopilot: { landed: series((t) => Number(t < 4 || t > 40)) } }],
    ['A false landing cut the motors', { autopilot: { landed: series((t) => Number(t < 4 || t > 40)) } }],
    ['The throttle was closed in the air', { autopilot: { sticks: { throttle } } }],
  ])('%s', (title, script) => {
    const { outcome, outcomeTime, incidents } = scripted({ ...cut, ...script });
    expect([outcome, outcomeTime]).toEqual(['crashed', near(cut.impactS)]);
    expect(incidents).toMatchObject([{ cause: 'commanded', confidence: 'high', title, start: near(40) }]);
  });

  it('are no cause when the switch comes after control was lost, or after the landing', () => {
    const killAt = (timeS) => ({ events: [{ timeS, kind: 'kill', text: 'Kill switch' }] });
    const late = scripted({ ...cut, errorDeg: tumble(38), autopilot: killAt(40) });
    expect(late.incidents).toMatchObject([{ cause: 'unknown', start: near(38) }]);
    expect(late.incidents[0].followed[0]).toMatch(/kill switch/);
    expect(lead({ autopilot: killAt(81) })).toBeUndefined();
  });
});

describe('a descent under control', () => {
  const descent = falling(40, 1.5);
  const voltage = (valueAt) => ({ battery: { voltageV: series(valueAt), currentA: null } });

  it('is commanded if the throttle asked for it', () => {
    const script = {
      ...descent,
      output: (t) => (t < 40 ? 0.5 : 0.4),
      autopilot: { sticks: { throttle: series(() => 0.4) } },
    };
    const modes = [{ name: 'Stabilize', startS: 0, endS: 90 }];
    expect(lead({ ...script, record: { modes } })).toMatchObject({
      cause: 'commanded',
      confidence: 'high',
      start: expect.closeTo(40.5, 0),
    });
  });

  it('at full output is the battery’s only if the voltage fell', () => {
    const output = (t) => 0.5 + 0.5 * ramp(t, 36, 40);
    expect(lead({ ...descent, output, autopilot: voltage((t) => 16 - 5 * ramp(t, 35, 40)) })).toMatchObject({
      cause: 'power',
      part: 'battery',
      start: near(35),
    });
    expect(lead({ ...descent, output, autopilot: voltage(() => 16) })).toMatchObject({
      cause: 'control',
      confidence: 'low',
    });
  });

  it('that the log does not reach is no loss of power, unless the voltage sags', () => {
    const cutShort = { heightM: (t) => 20 * ramp(t, 5, 15), output: () => 0.5, disarmS: 99 };
    expect(scripted({ ...cutShort, autopilot: voltage(() => 16) })).toMatchObject({
      outcome: 'ends-in-air',
      incidents: [],
    });
    expect(lead({ ...cutShort, autopilot: voltage((t) => 16 - 5 * ramp(t, 84, 90)) })).toMatchObject({
      cause: 'power',
      confidence: 'low',
    });
  });
});

describe('a blow', () => {
  it('before control was lost is a collision', () => {
    const fall = falling(40);
    const loadG = (t) => (Math.abs(t - 40) < 0.03 ? 9 : fall.loadG(t));
    const { incidents, outcomeTime } = scripted({ ...fall, loadG, errorDeg: tumble(40) });
    expect(incidents).toMatchObject([{ cause: 'collision', start: near(40) }]);
    expect(outcomeTime).toEqual(near(fall.impactS));
  });

  it('at a slow touchdown is a firm landing', () => {
    const { outcome, incidents, timeline } = scripted({ loadG: (t) => (Math.abs(t - 80) < 0.03 ? 7 : 1) });
    expect([outcome, incidents]).toEqual(['landed', []]);
    expect(timeline.map(({ text }) => text)).toContain('Landed firmly, at 7 g');
  });
});

describe('an aeroplane', () => {
  const speedMS = (t) => 20 * ramp(t, 2, 5) * (1 - ramp(t, 80, 82));
  const plane = {
    motion: 'fixed-wing',
    speedMS,
    sensors: { airspeed: series(speedMS) },
    autopilot: { leastAirspeedMS: 12 },
  };

  it('may lag its commanded roll by far', () => {
    const commandedDeg = (t) => [t > 15 && t < 60 ? 45 * Math.sign(Math.sin(t / 2)) : 0, 0];
    const { incidents, cleared } = scripted({ ...plane, commandedDeg, lagS: 0.9 });
    expect(incidents).toEqual([]);
    expect(textOf(cleared, 'Attitude control')).toMatch(/lag of 0.9 s/);
  });

  it('stalls when it drops a wing below its least airspeed, and not above it', () => {
    const drop = { ...plane, ...falling(40, 5), errorDeg: tumble(40) };
    const slowing = series((t) => speedMS(t) - 11 * ramp(t, 33, 40));
    expect(lead({ ...drop, sensors: { airspeed: slowing } })).toMatchObject({
      cause: 'control',
      part: 'roll',
      title: 'It stalled',
    });
    expect(lead(drop)).toMatchObject({ cause: 'unknown' });
  });

  it('has not crashed when it pulls out of a dive just before the log ends', () => {
    const heightM = (t) => 40 * ramp(t, 5, 15) - 20 * ramp(t, 83, 85.5);
    const loadG = (t) => 1 + 3 * Math.exp(-(((t - 85.5) / 0.4) ** 2));
    const cruise = { speedMS: (t) => 20 * ramp(t, 2, 5), output: () => 0.5, disarmS: 99 };
    expect(scripted({ ...plane, ...cruise, heightM, loadG })).toMatchObject({ outcome: 'ends-in-air', incidents: [] });
  });

  it('has lost its motor when it glides at full throttle', () => {
    const heightM = (t) => 20 * ramp(t, 5, 15) - 20 * ramp(t, 40, 52);
    expect(lead({ ...plane, heightM, output: (t) => (t < 40 ? 0.5 : 1) })).toMatchObject({
      cause: 'propulsion',
      part: 'motor 1',
    });
  });
});

describe('the estimator', () => {
  const wrongBy = (t) => 25 * ramp(t, 40, 41) * (t < 50);

  it('is cleared by a replay that agrees', () => {
    expect(textOf(scripted({ replayErrorDeg: (t) => Math.sin(t) }).cleared, 'Estimator')).toMatch(/within 1.\d°/);
  });

  it('is blamed when it leans and GNSS sees no acceleration', () => {
    const script = { commandedDeg: (t) => [wrongBy(t), 0], replayErrorDeg: (t) => -wrongBy(t) };
    expect(lead(script)).toMatchObject({
      cause: 'estimator',
      start: near(40),
      evidence: expect.stringContaining('logged attitude is the wrong one'),
    });
  });

  it('is cleared when it is the replay that GNSS contradicts', () => {
    const { incidents, cleared } = scripted({ replayErrorDeg: wrongBy });
    expect(incidents).toEqual([]);
    expect(textOf(cleared, 'Estimator')).toMatch(/replay is the wrong one/);
  });

  it('is left open without GNSS, unless it switches lanes and comes back', () => {
    const script = { replayErrorDeg: wrongBy, sensors: { gnss: null } };
    expect(textOf(scripted(script).unchecked, 'Estimator')).toMatch(/Nothing in the log says which/);
    const events = [{ timeS: 50, kind: 'lane-switch', text: 'Estimator switched to lane 1' }];
    expect(lead({ ...script, autopilot: { events } })).toMatchObject({ cause: 'estimator' });
  });

  it('names a source that it refused alone, and none when it refused all', () => {
    const refusing = (...names) => ({
      autopilot: { testRatios: names.map((measurement) => ({ ...series((t) => (t > 40 ? 3 : 0.2)), measurement })) },
    });
    expect(lead(refusing('position'))).toMatchObject({
      cause: 'sensor',
      part: 'gnss',
      confidence: 'low',
      start: near(40),
    });
    expect(lead(refusing('position', 'velocity'))).toBeUndefined();
  });
});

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

describe('vibration', () => {
  const shaken = (levelAt, clipsAt) => ({
    autopilot: { vibration: { level: series(levelAt), limit: 30, clipped: series(clipsAt) } },
  });

  it('is an incident when it clips, and not when it is merely past the limit', () => {
    expect(
      lead(
        shaken(
          (t) => (t > 40 ? 90 : 10),
          (t) => 50 * Math.max(0, t - 40),
        ),
      ),
    ).toMatchObject({ cause: 'vibration', confidence: 'high', start: near(40) });
    expect(
      lead(
        shaken(
          () => 40,
          () => 0,
        ),
      ),
    ).toBeUndefined();
  });
});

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
