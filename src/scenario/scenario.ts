import type { EstimatorName, Settings } from '../estimation/estimator.ts';
import type { OptionalScalar } from '../estimation/scalars.ts';
import type { Fault } from '../faults/fault.ts';
import type { Motion, SourceChoice } from '../flight/flight.ts';
import type { Vector3 } from '../math/vector.ts';
import type { CompassCorrection } from './compass-correction.ts';

/** Plain JSON. A result is a pure function of a Flight and a Scenario. Null means "from the log". */
export interface Scenario {
  readonly version: 1;
  readonly name: string;
  readonly estimator: EstimatorName;
  readonly faults: readonly Fault[];
  /** Of the faults that are random. */
  readonly seed: number;
  readonly motion: Motion | null;
  /** North, east and down, in the magnetometer's unit. */
  readonly field: Vector3 | null;
  /** Optional scalars that the user switched on or off. */
  readonly scalars: Readonly<Partial<Record<OptionalScalar, boolean>>>;
  /** The estimator's settings that the user changed. */
  readonly settings: Settings;
  readonly sources: SourceChoice;
  /** Applied to the magnetometer before any fault. Without it, the compass is replayed as logged. */
  readonly compass?: CompassCorrection;
  readonly startFromReference: boolean;
  /** The length of the observability windows. */
  readonly windowS: number;
  /** Errors, verdicts and sweeps are scored over controlled flight, unless this is set. */
  readonly scoreWholeLog?: boolean;
}

export const DEFAULT_SCENARIO: Scenario = {
  version: 1,
  name: '',
  estimator: 'robust',
  faults: [],
  seed: 1,
  motion: null,
  field: null,
  scalars: {},
  settings: {},
  sources: {},
  startFromReference: false,
  windowS: 10,
};

/** The same scenario with nothing failed: what a what-if is set beside. */
export function healthyTwin(scenario: Scenario): Scenario {
  return { ...scenario, name: '', faults: [] };
}

/** Equal for scenarios that give the same estimate, whatever their names and the order of their keys. */
export function estimateKey(scenario: Scenario): string {
  const seed = scenario.faults.length ? scenario.seed : 0;
  return JSON.stringify(
    { ...scenario, seed, name: '', windowS: 0, scoreWholeLog: false },
    (_, value: unknown): unknown =>
      typeof value === 'object' && value !== null && !Array.isArray(value)
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value,
  );
}

/** Equal for scenarios that also give the same figures. */
export function resultKey(scenario: Scenario): string {
  return `${estimateKey(scenario)} ${scenario.windowS} ${scenario.scoreWholeLog ?? false}`;
}

/** When the first fault begins; −∞ for one that has no start, and ∞ without faults. */
export function firstFaultS({ faults }: Scenario): number {
  return Math.min(...faults.map((fault) => fault.startS ?? -Infinity));
}
