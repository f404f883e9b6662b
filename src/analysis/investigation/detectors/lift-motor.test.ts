import { Matrix, pseudoInverse } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { layoutOf } from '../../../flight/autopilot/frames.ts';
import { lead, near, textOf } from '../testing/accounts.ts';
import { falling, ramp, scripted, series } from '../testing/scripted.ts';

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
