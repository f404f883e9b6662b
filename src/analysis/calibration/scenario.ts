import { IN_USE } from '../../flight/in-use.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { CompassCalibration } from './result.ts';

/** The scenario, replayed on this compass with its correction. Unchanged for a compass that has none. */
export function withCompassCorrected(scenario: Scenario, { source, correction }: CompassCalibration): Scenario {
  return correction ? { ...scenario, compass: correction, sources: { ...scenario.sources, mag: source } } : scenario;
}

/** The compass that a scenario names, or else the one that was flown. */
export function compassReplayed(
  compasses: readonly CompassCalibration[],
  { sources }: Scenario,
): CompassCalibration | undefined {
  const isNamed = sources.mag !== undefined && sources.mag !== IN_USE;
  return isNamed
    ? compasses.find(({ source }) => source === sources.mag)
    : (compasses.find(({ flown }) => flown) ?? compasses.at(0));
}
