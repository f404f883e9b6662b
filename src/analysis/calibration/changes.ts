/** A fit as the autopilot's parameters, and what is left for the user to do. */
import { degreesText } from '../../base/words.ts';
import { angleBetweenRad, IDENTITY } from '../../math/quaternion.ts';
import { DEGREES_PER_RADIAN, norm } from '../../math/vector.ts';
import type { CompassFit } from './compass-fit.ts';
import { errorsOf } from './errors.ts';
import type { CompassSettings, Setting } from './firmware/settings.ts';
import { isFree } from './priors.ts';
import type { ParameterChange } from './result.ts';
import { THRESHOLDS } from './thresholds.ts';
import { sigmasOf } from './validation.ts';

export function changesOf(fitted: CompassFit, settings: CompassSettings | null): ParameterChange[] {
  if (!settings || (fitted.orientation.mounting !== null && !settings.mounting)) return [];
  const undo = (shared: Float64Array): Setting[][] => settings.undo(errorsOf(fitted, shared));
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;
  const isChanged = ({ logged, value, decimals }: Setting): boolean =>
    rounded(logged, decimals) !== rounded(value, decimals);
  const groups = undo(fitted.fit.shared);
  const sigmas = sigmasOf(fitted.fit, fitted.folds, (shared) =>
    undo(shared).flatMap((group) => group.map(({ value }) => value)),
  );
  const kept = new Set(groups.filter((group) => group.some(isChanged)).flat());
  return groups.flat().flatMap((setting, i) => {
    const { name, logged, value, decimals, unit } = setting;
    const sigma =
      rounded(Number(sigmas[i].toPrecision(2)), decimals) ||
      (sigmas[i] > 1e-9 ? rounded(10 ** -decimals, decimals) : null);
    return kept.has(setting)
      ? [{ name, logged: rounded(logged, decimals), value: rounded(value, decimals), sigma, unit }]
      : [];
  });
}

export function adviceOn(fitted: CompassFit, settings: CompassSettings | null): string[] {
  const { misalignment, orientation, interference, delayS } = errorsOf(fitted, fitted.fit.shared);
  const { power, strength } = fitted.recording;
  const share = interference ? (norm(interference.perUnit) * (power[interference.signal]?.rms ?? 0)) / strength : 0;
  const advice = [
    !settings && 'The log does not hold this compass’s parameters, so no values can be given for the autopilot.',
    settings &&
      !settings.mounting &&
      orientation.mounting !== null &&
      'The autopilot takes this compass to turn with its board, so no orientation can be set for it. Mark it as external, or' +
        ' mend the board’s orientation, and calibrate again.',
    isFree(fitted.freedom, 'alignment') &&
      `It sits ${degreesText(angleBetweenRad(misalignment, IDENTITY) * DEGREES_PER_RADIAN)} askew, which the parameters do not` +
        ' correct: straighten its mount.',
    delayS !== 0 &&
      `Its samples are ${Math.abs(Math.round(1000 * delayS))} ms ${delayS > 0 ? 'late' : 'early'}, which only a replay corrects.`,
    share > THRESHOLDS.strongInterference &&
      `The motors add a field of ${Math.round(100 * share)}% of the Earth’s. Moving the compass away from the power wires is a better cure than compensation.`,
  ];
  return advice.filter((sentence) => typeof sentence === 'string');
}
