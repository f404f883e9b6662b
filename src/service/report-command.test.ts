import { expect, it } from 'vitest';
import { powerShellWord } from './report-command.ts';

it.each([
  ['--no-sweep', '--no-sweep'],
  ['flight.ulg', 'flight.ulg'],
  ['0.2,0,0.4', "'0.2,0,0.4'"],
  ["Jo's $(vol) d’été.ulg", "'Jo''s $(vol) d’’été.ulg'"],
])('writes %s for PowerShell as %s', (word, quoted) => {
  expect(powerShellWord(word)).toBe(quoted);
});
