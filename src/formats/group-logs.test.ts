import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { groupLogs } from './group-logs.ts';

const PLAIN = 'time_s,gyro_x\n0.1,1\n';
const TOPIC = 'timestamp,x\n1000,1\n';
const MESSAGE = 'timestamp,TimeUS,x\n1.7e9,1000,1\n';

async function grouped(files, picked = ['.']) {
  const root = mkdtempSync(path.join(tmpdir(), 'plumbline-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), content);
  }
  const groups = await groupLogs(picked.map((name) => path.join(root, name)));
  return groups.map(({ name, paths }) => [name, paths.length]);
}

test('a card’s folders hold a log a file, and the same names are told apart', async () => {
  const files = {
    'log/05-01/10_00.ulg': 'x',
    'log/05-02/10_00.ulg': 'x',
    'log/05-02/9.BIN': 'x',
    'a.csv': PLAIN,
    'b.csv': PLAIN,
  };
  expect((await grouped(files)).map(([name]) => name)).toEqual([
    'a.csv',
    'b.csv',
    '05-01/10_00.ulg',
    '9.BIN',
    '05-02/10_00.ulg',
  ]);
});

test('each export is one log, named for the log or else for its folder', async () => {
  const files = {
    'px4/a_sensor_combined_0.csv': TOPIC,
    'px4/a_wind_0.csv': TOPIC,
    'px4/a_2_sensor_combined_0.csv': TOPIC,
    'px4/a_2_wind_0.csv': TOPIC,
    'px4/a_2_wind_1.csv': TOPIC,
    'survey/IMU.csv': MESSAGE,
    'survey/XKF1.csv': MESSAGE,
  };
  expect(await grouped(files)).toEqual([
    ['a_2', 3],
    ['a', 2],
    ['survey', 2],
  ]);
  expect(await grouped(files, ['survey/IMU.csv', 'survey/XKF1.csv', 'survey/IMU.csv'])).toEqual([['survey', 2]]);
});

test('what is plainly no log is skipped in a folder, but kept when it is picked', async () => {
  const files = {
    'f/a.ulg': 'x',
    'f/._a.ulg': 'x',
    'f/photo.jpg': 'x',
    'f/build.log': 'done\n',
    'f/crew.csv': 'name,role\nA,pilot\n',
  };
  expect(await grouped(files)).toEqual([['a.ulg', 1]]);
  expect(await grouped(files, ['f/photo.jpg', 'f/crew.csv', 'gone.ulg'])).toEqual([
    ['photo.jpg', 1],
    ['crew.csv', 1],
    ['gone.ulg', 1],
  ]);
});

test('a folder without logs is handed on, to be refused by name', async () => {
  expect(await grouped({ 'photos/a.jpg': 'x' }, ['photos'])).toEqual([['photos', 1]]);
});
