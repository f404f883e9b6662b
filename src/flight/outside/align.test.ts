import { describe, expect, test } from 'vitest';
import { MappingNeeded } from '../../formats/csv/mapping.ts';
import { changed, fileOf, motion, readCsv, textOf, without } from '../../formats/csv/testing/tables.ts';
import { openLogFiles } from '../../formats/files.ts';
import { loadLog } from '../../formats/read-log.ts';
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { angleBetweenRad, conjugate, fromEuler, fromRotationVector, multiply, toEuler } from '../../math/quaternion.ts';
import { Random } from '../../math/random.ts';
import { quaternionAt } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import { corpusPath, describeCorpus } from '../../testing/corpus.ts';
import { buildFlight } from '../build.ts';
import { alignOutsideReference } from './align.ts';

const flightOf = async (table) => buildFlight(await readCsv(textOf(table)));
const TABLE = motion({ durationS: 40, rateHz: 100, noise: 1 });
const truth = (await flightOf(TABLE)).reference;
const flight = await flightOf(changed(without(TABLE, /ref/), /gyro/, (rate) => rate + 0.02));
const [WORLD, BODY] = [multiply(fromEuler(Math.PI / 2, 0, 0), fromEuler(0, 0, 2)), fromEuler(0.3, -1, 2.5)];
const START_S = 7.337;

/** What a tracker with its own clock, frames and jitter sees, as lines made by `write`. */
function tracked(write, { of = truth, drift = 0 } = {}) {
  const [cursor, random, lines] = [new AttitudeCursor(of), new Random(2), []];
  for (let frame = 0; cursor.seek(START_S + (frame / 120) * (1 + drift)); frame++) {
    const jitter = fromRotationVector([0, 0, 0].map(() => 5e-4 * random.normal()));
    lines.push(write(frame / 120, multiply(multiply(WORLD, [...cursor.quaternion]), multiply(BODY, jitter)), frame));
  }
  return lines.join('\n');
}

const align = (text, of = flight, mapping?) => alignOutsideReference(of, [fileOf(text)], { mapping });

function errorDeg(attitude, against = truth) {
  const cursor = new AttitudeCursor(against);
  const errors = attitude.timeS.map((atS, i) =>
    cursor.seek(atS) ? angleBetweenRad(quaternionAt(attitude, i), [...cursor.quaternion]) : NaN,
  );
  return (median(errors) * 180) / Math.PI;
}

describe('the clock and both frames are found', () => {
  test('among several rigid bodies, through dropouts and swapped markers', async () => {
    const header = `Format Version,1.23,Take Name,Test\n\n,Name${',Stand'.repeat(4)}${',Quad'.repeat(4)}\n,ID${',1'.repeat(8)}\n,${',Rotation'.repeat(8)}\nFrame,Time (Seconds),X,Y,Z,W,X,Y,Z,W\n`;
    const rows = tracked((t, [w, x, y, z], frame) =>
      [frame, t, 0, 0, 0, 1, frame % 1000 > 940 ? ',,,' : frame % 500 === 7 ? [w, x, y, z] : [x, y, z, w]].join(),
    );
    const { attitude, description } = await align(header + rows);
    expect(Math.abs(attitude.timeS[0] - START_S)).toBeLessThan(0.001);
    expect(errorDeg(attitude)).toBeLessThan(0.2);
    expect(description).toMatch(/starts at 7\.33\d s.*correlation of 1\.000.*Quad.*file’s −y.*magnetometer/);
  });

  test.each([
    [
      'numbered parts with w last, in microseconds',
      'stamp,q0,q1,q2,q3',
      (t, [w, x, y, z]) => [1e6 * (t + 500), x, y, z, w].join(),
    ],
    ['world to body', 'time_s,qw,qx,qy,qz', (t, q) => [t, conjugate(q)].join()],
    ['Euler angles in radians', 'time;roll;pitch;yaw', (t, q) => [t, ...toEuler(q)].join(';').replaceAll('.', ',')],
    [
      'Euler angles in the order XYZ',
      'time,Rotation X,Rotation Y,Rotation Z',
      (t, q) => [t, toEuler(conjugate(q)).map((angle) => -57.29578 * angle)].join(),
    ],
    ['no header', '', (t, q) => [t, q].join()],
  ])('%s', async (_, header, write) => {
    expect(errorDeg((await align(`${header}\n${tracked(write)}`)).attitude)).toBeLessThan(0.2);
  });

  test('and a clock that runs at another pace', async () => {
    const { attitude, description } = await align(
      `t,qw,qx,qy,qz\n${tracked((t, q) => [t, q].join(), { drift: 1e-3 })}`,
    );
    expect(Number(/(\d+) ppm slow/.exec(description)[1]) / 1000).toBeCloseTo(1, 1);
    expect(errorDeg(attitude)).toBeLessThan(0.2);
  });
});

test('a world that the mapping states is used as it is, unless gravity contradicts it', async () => {
  const inEnu = (q) => multiply(multiply([0, Math.SQRT1_2, Math.SQRT1_2, 0], conjugate(WORLD)), q);
  const text = `t,qw,qx,qy,qz\n${tracked((t, q) => [t, inEnu(q)].join())}`;
  const blind = await flightOf(without(TABLE, /mag|ref/));
  expect(errorDeg((await align(text, blind, { version: 1, worldFrame: 'ENU' })).attitude)).toBeLessThan(0.2);
  await expect(align(text, blind, { version: 1, worldFrame: 'NED' })).rejects.toThrow('Correct worldFrame');
});

describe('what cannot be found is said', () => {
  const text = `t,qw,qx,qy,qz\n${tracked((t, q) => [t, q].join())}`;

  test('heading’s zero without a magnetometer', async () => {
    expect((await align(text, await flightOf(without(TABLE, /mag/)))).description).toContain(
      'zero is taken from the mean of the logged attitude',
    );
    expect((await align(text, await flightOf(without(TABLE, /mag|ref/)))).description).toContain(
      'zero is the file’s own',
    );
  });

  test('another flight', async () => {
    const other = await flightOf(
      motion({ durationS: 40, rates: (t) => [Math.sin(3 * t), Math.cos(0.4 * t), Math.sin(t)] }),
    );
    await expect(align(text, other)).rejects.toThrow('does not turn as this flight’s gyro does');
  });

  test('turning about one axis only', async () => {
    const turntable = await flightOf(motion({ durationS: 30, noise: 1, rates: (t) => [0, 0, Math.sin(0.1 * t * t)] }));
    const seen = tracked((t, q) => [t, q].join(), { of: turntable.reference });
    await expect(align(`t,qw,qx,qy,qz\n${seen}`, turntable)).rejects.toThrow('one axis only');
  });

  test('a body that never moves', async () => {
    await expect(align(`t,qw,qx,qy,qz\n${tracked((t) => `${t},1,0,0,0`)}`)).rejects.toThrow('too still');
  });

  test('unknown columns, which a mapping then names', async () => {
    const unnamed = text.replace('qw,qx,qy,qz', 'alpha,beta,gamma,delta');
    await expect(align(unnamed)).rejects.toThrow(MappingNeeded);
    const columns = { ref_qw: 'alpha', ref_qx: 'beta', ref_qy: 'gamma', ref_qz: 'delta' };
    expect(errorDeg((await align(unnamed, flight, { version: 1, columns })).attitude)).toBeLessThan(0.2);
  });
});

describeCorpus('real motion capture', () => {
  test('starts 0.8 s after the logged attitude, and stays close to it', async () => {
    const real = buildFlight(await loadLog([corpusPath('px4/quad-v1123-mocap.ulg')]));
    const files = await openLogFiles([corpusPath('csv/optitrack-truth-for-quad-v1123-mocap.csv')]);
    const { attitude } = await alignOutsideReference(real, files);
    expect(attitude.timeS[0] - real.reference.timeS[0]).toBeCloseTo(0.8, 1);
    expect(errorDeg(attitude, real.reference)).toBeLessThan(6);
  });
});
