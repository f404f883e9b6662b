import type { AttitudeSeries, Interval } from '../math/series.ts';
import type { ObservedChannels } from './channels.ts';
import { Integrator } from './integrator.ts';
import type { Observability } from './result.ts';
import { findWeakSpans } from './weak-spans.ts';
import { WindowFigures } from './window-figures.ts';
import { layOutWindows } from './windows.ts';

export interface ObservabilityInput extends ObservedChannels {
  /** `R` is the reference's wherever it has one, and else the estimate's. */
  readonly reference: AttitudeSeries | null;
  readonly estimate: AttitudeSeries | null;
  readonly segments: readonly Interval[];
  readonly windowS: number;
  /** Without it, fine enough for a smooth chart. */
  readonly stepS?: number;
}

/** Both Gramians over sliding windows, and what they mean. */
export function computeObservability(input: ObservabilityInput): Observability {
  const { stepS, windows: intervals } = layOutWindows(input.segments, input.windowS, input.stepS);
  const integrator = new Integrator(intervals, input.reference, input.estimate);
  const figures = new WindowFigures(
    input.scalars.map((scalar) => integrator.integrate(scalar)),
    input.candidates.map((scalar) => integrator.integrateWhole(scalar)),
  );
  const windows = integrator.windows.map((window) => figures.of(window));
  return {
    windowS: input.windowS,
    stepS,
    attitudeFrom: integrator.attitudeFrom,
    windows,
    weakSpans: findWeakSpans(windows, stepS),
    observableShare: windows.filter(({ grade }) => grade === 'observable').length / (windows.length || 1),
  };
}
