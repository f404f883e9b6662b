import { describe, expect, it } from 'vitest';
import { buildFlight } from '../../flight/build.ts';
import { read } from '../../formats/testing/bytes.ts';
import { parseFailure } from '../../simulation/failure.ts';
import { simulatedBytes } from '../../simulation/testing/simulated-log.ts';
import { investigate } from './investigate.ts';
import { near } from './testing/accounts.ts';
import { falling, ramp, scripted } from './testing/scripted.ts';

/** The parameters that make a quadrotor's log that of a VTOL in a hover, with a pusher that is never started. */
const AS_VTOL = {
  ulog: { MAV_TYPE: 22, VT_TYPE: 2, CA_AIRFRAME: 2, CA_ROTOR_COUNT: 5, CA_ROTOR4_AX: 1, CA_ROTOR4_AZ: 0 },
  dataflash: {
    Q_ENABLE: 1,
    Q_FRAME_CLASS: 1,
    Q_FRAME_TYPE: 1,
    Q_M_SPIN_MIN: 0.15,
    Q_M_SPIN_MAX: 0.95,
    SERVO5_FUNCTION: 70,
  },
};

it.each(['ulog', 'dataflash'])('names the lift motor that stops in a hover, in a %s', async (format) => {
  const bytes = simulatedBytes(
    { durationS: 60, rateHz: 50, seed: 3, failure: parseFailure('motor.2:stop@25') },
    format,
  );
  // ArduPlane writes QTUN while its lift motors are in control, and numbers its modes otherwise.
  const renamed = bytes.toString('latin1').replace('CTUN', 'QTUN').replace('MODE', 'NONE');
  const quad = await read(format === 'dataflash' ? Buffer.from(renamed, 'latin1') : bytes);
  const parameters = [
    ...quad.parameters.filter(({ name }) => !(name in AS_VTOL[format]) && !/^(FRAME|MOT)_/.test(name)),
    ...Object.entries(AS_VTOL[format]).map(([name, value]) => ({ name, value, timeS: null })),
  ];
  const log = { ...quad, parameters };
  expect(buildFlight(log).vehicle.motion).toBe('vtol');
  expect(investigate(log)).toMatchObject({
    outcome: 'crashed',
    incidents: [{ title: 'Motor 2 (rear left) lost thrust', confidence: 'high', start: near(25) }],
  });
});

describe('a VTOL that is on its wings from 20 s to 50 s', () => {
  const record = { vehicle: { motion: 'vtol', wingborne: [{ startS: 20, endS: 50 }] } };
  const speedMS = (t) => 20 * (ramp(t, 20, 26) - ramp(t, 46, 56));
  /** The rotors stop in the cruise, and the wing's pitching moment loads the front pair on either side of it. */
  const sound = (t, motor) =>
    t > 81 ? 0 : (1 - ramp(t, 24, 27) + ramp(t, 48, 50)) * (0.5 + ((motor % 2 ? 0.15 : -0.15) * speedMS(t)) / 20);
  const failing = (fromS, outputs) => (t, motor) => (t < fromS || t > 81 ? sound(t, motor) : outputs[motor - 1]);

  it('has nothing amiss when its transitions load the motors unevenly', () => {
    expect(scripted({ record, speedMS, output: sound })).toMatchObject({ outcome: 'landed', incidents: [] });
  });

  it.each([12, 22, 49, 51, 60])('falls towards a motor that gives nothing at %i s', (fromS) => {
    const { incidents, outcome } = scripted({
      record,
      ...falling(Math.max(fromS, 15), 6),
      speedMS: (t) => speedMS(Math.min(t, fromS)) * (1 - ramp(t, fromS, fromS + 3)),
      output: failing(fromS, [0.5, 0.5, 0, 1]),
      errorDeg: (t) => [50 * ramp(t, fromS, fromS + 0.8), 50 * ramp(t, fromS, fromS + 0.8)],
    });
    expect([outcome, incidents]).toMatchObject([
      'crashed',
      [{ part: 'motor 4', confidence: 'high', start: near(fromS) }],
    ]);
  });

  it('lands on a motor that weakened in the cruise', () => {
    const { incidents, outcome } = scripted({ record, speedMS, output: failing(49, [0.5, 0.5, 0.5, 0.8]) });
    expect([outcome, incidents]).toMatchObject(['landed', [{ part: 'motor 4', start: near(49) }]]);
  });
});
