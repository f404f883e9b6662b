import { expect, test } from 'vitest';
import { parseFault } from './grammar.ts';
import { PRESETS } from './presets.ts';
import { describeFaults } from './words.ts';

test.each([
  ['mag.y:off@62 mag.x:off@62', 'Without mag X and Y from 62 s'],
  ['mag.x:off mag.y:off mag.z:off', 'Without the magnetometer'],
  ['accel.z:bias=2@45..60', 'With accel Z biased by 2 m/s² from 45 s to 60 s'],
  ['mag.x:drift=0.01@..9', 'With mag X drifting by 0.01 gauss a second until 9 s'],
  ['gnss:off@5 gyro:intermittent=0.2', 'Without GNSS velocity from 5 s and with the gyro cutting out 20% of the time'],
])('%s', (specs, words) => {
  expect(describeFaults(specs.split(' ').map(parseFault), 'gauss')).toBe(words);
});

test("the presets lose the axes of the paper's cases", () => {
  expect(describeFaults(PRESETS.case2.faults)).toBe('Without accel Z and mag X and Z');
  expect(describeFaults(PRESETS.case3.faults)).toBe('Without accel X and Y and mag Y');
});
