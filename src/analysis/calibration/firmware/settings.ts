/** The contract of an autopilot's compass parameters: what they can correct, and the values that do. */
import type { Log } from '../../../formats/log.ts';
import type { Quaternion } from '../../../math/quaternion.ts';
import type { Interval } from '../../../math/series.ts';
import type { PowerSignal } from '../../../scenario/compass-correction.ts';
import type { CompassErrors } from '../errors.ts';
import type { ParameterChange } from '../result.ts';
import type { Candidates } from '../selection.ts';

/** `decimals` is 0 for a choice, such as an orientation. */
export type Setting = Omit<ParameterChange, 'sigma'> & { readonly decimals: number };

/** A parameter's value during the flight; undefined if the firmware has none of that name. */
export type Parameters = (name: string) => number | undefined;

export interface CompassSettings {
  /** The mounting that was flown, chip to body. Null if the autopilot lets none be chosen for this compass. */
  readonly mounting: { readonly turn: Quaternion; readonly level: Quaternion } | null;
  readonly iron: Candidates['iron'];
  readonly power: readonly PowerSignal[];
  /** The values that undo these errors, in groups that are set together. The first is the offsets. */
  undo(errors: CompassErrors): Setting[][];
}

export interface Firmware {
  /** The parameters whose change alters what a compass reads. */
  readonly calibrationNames: RegExp;
  readonly groundStation: string;
  readonly extension: string;
  fileText(changes: readonly ParameterChange[], parameters: Parameters): string;
}

export function parametersAt({ parameters }: Log, atS: number): Parameters {
  const values = new Map<string, number>();
  for (const { name, value, timeS } of parameters) {
    if (Number.isFinite(value) && (!values.has(name) || (timeS ?? -Infinity) <= atS)) values.set(name, value);
  }
  return (name) => values.get(name);
}

/** The stretches of the log between changes of the calibration. */
export function unchangedSpans({ parameters }: Log, names: RegExp, { startS, endS }: Interval): Interval[] {
  const values = new Map<string, number>();
  const edgesS = [startS];
  for (const { name, value, timeS } of parameters.filter((parameter) => names.test(parameter.name))) {
    const isChange = (values.get(name) ?? value) !== value;
    if (isChange && timeS !== null && timeS > startS && timeS < endS) edgesS.push(timeS);
    values.set(name, value);
  }
  return edgesS.sort((one, other) => one - other).map((edgeS, i) => ({ startS: edgeS, endS: edgesS[i + 1] ?? endS }));
}

export function settingsOf(
  parameters: Parameters,
  names: readonly string[],
  values: readonly number[],
  decimals: number,
  unit = '',
): Setting[] {
  return names.map((name, i) => ({ name, logged: parameters(name) ?? 0, value: values[i], decimals, unit }));
}

/**
 * Both autopilots have one switch for all compasses: 0 for none, 1 for throttle and 2 for current. While it is off,
 * the coefficients are ignored.
 */
export const COMPENSATION_TYPES: Readonly<Record<PowerSignal, number>> = { throttle: 1, current: 2 };

export function signalsFor(type: number | undefined): PowerSignal[] {
  return (['current', 'throttle'] as const).filter((signal) => type === 0 || type === COMPENSATION_TYPES[signal]);
}

/** Turns compensation on, and clears the other compasses' stale coefficients, which would come into force with it. */
export function switchOn(
  parameters: Parameters,
  typeName: string,
  signal: PowerSignal | undefined,
  otherNames: readonly string[],
): Setting[] {
  if (!signal || parameters(typeName) !== 0) return [];
  const stale = otherNames.filter((name) => parameters(name));
  return settingsOf(parameters, [typeName, ...stale], [COMPENSATION_TYPES[signal], ...stale.map(() => 0)], 0);
}
