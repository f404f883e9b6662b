import { UsageError } from '../base/errors.ts';
import { listOf } from '../base/words.ts';
import type { Setting, Settings, SettingValue } from './estimator.ts';

const SWITCH_WORDS = new Map([
  ['on', true],
  ['true', true],
  ['off', false],
  ['false', false],
]);

/** The value of every setting in `table`: the user's change, which may still be text, or else its default. */
export function resolveSettings(table: readonly Setting[], changes: Settings): Settings {
  const values = Object.fromEntries(table.map((setting) => [setting.name, setting.defaultValue]));
  for (const [name, value] of Object.entries(changes)) {
    const setting = table.find((candidate) => candidate.name === name);
    if (!setting) {
      const names = listOf(Object.keys(values), 'or');
      throw new UsageError(`This estimator has no setting "${name}". Choose from ${names}.`);
    }
    values[name] = checkedValue(setting, value);
  }
  return values;
}

function checkedValue(setting: Setting, value: SettingValue): SettingValue {
  const refuse = (wanted: string): never => {
    throw new UsageError(`The setting ${setting.name} must be ${wanted}, not "${value}".`);
  };
  if (typeof setting.defaultValue === 'boolean') return SWITCH_WORDS.get(String(value)) ?? refuse('on or off');
  if (typeof setting.defaultValue === 'string') {
    const { choices } = setting;
    return !choices || choices.includes(String(value)) ? String(value) : refuse(listOf(choices, 'or'));
  }
  const number = typeof value === 'boolean' || String(value).trim() === '' ? NaN : Number(value);
  const [low, high] = setting.range ?? [-Infinity, Infinity];
  if (Number.isFinite(number) && number >= low && number <= high) return number;
  return refuse(setting.range ? `a number from ${low} to ${high} ${setting.unit}`.trim() : 'a number');
}
