import type { Fault } from '../faults/fault.ts';
import { overlap } from '../math/intervals.ts';
import type { AttitudeSeries, Interval } from '../math/series.ts';
import type { ObservedChannels } from './channels.ts';
import { ModelObserver } from './model/model-observer.ts';
import type { NoiseModel } from './model/noise.ts';
import { PaperGramians } from './paper/gramians.ts';
import { NO_BOUND_DEG, type Observability, type ObservabilityWindow, type Tally } from './result.ts';
import { buildTimeline } from './timeline.ts';
import { findWeakSpans } from './weak-spans.ts';
import { tallyOf } from './weakest.ts';
import { isWithin, layOutWindows } from './windows.ts';

export interface ObservabilityInput extends ObservedChannels {
  readonly noise: NoiseModel;
  /** `R` is the reference's wherever it has one, and else the estimate's. */
  readonly reference: AttitudeSeries | null;
  readonly estimate: AttitudeSeries | null;
  readonly segments: readonly Interval[];
  readonly windowS: number;
  /** Without it, fine enough for a smooth chart. */
  readonly stepS?: number;
}

export function modelObserverOf(input: ObservabilityInput): ModelObserver {
  const { windows } = layOutWindows(input.segments, input.windowS, input.stepS);
  return new ModelObserver(buildTimeline(windows, [input.reference, input.estimate]), input, input.noise);
}

/** Where the span is too short to hold a window, it is one itself: any other would see what was there before a fault. */
export function tallyOver(
  scored: readonly Interval[],
  input: ObservabilityInput,
  observer: ModelObserver,
  faults: readonly Fault[],
): Tally {
  const inside = observer.timeline.windows.filter((window) => isWithin(window, scored));
  if (inside.length > 0) return tallyOf(observer.grade(faults, inside));
  const own = modelObserverOf({ ...input, segments: scored.flatMap((interval) => overlap(input.segments, interval)) });
  return tallyOf(own.grade(faults, own.timeline.windows));
}

/** The three Gramians over sliding windows, and what they mean. The observable share is that within `scored`. */
export function computeObservability(
  input: ObservabilityInput,
  faults: readonly Fault[],
  scored: readonly Interval[] = input.segments,
): Observability {
  const { stepS } = layOutWindows(input.segments, input.windowS, input.stepS);
  const observer = modelObserverOf(input);
  const { timeline } = observer;
  const paper = new PaperGramians(timeline, input, faults);
  const windows = observer
    .explain(faults)
    .map(({ grade, weakestAxisName, wouldHelp, ...model }, i): ObservabilityWindow => {
      const window = timeline.windows[i];
      return {
        start: window.startS,
        end: window.endS,
        ...paper.of(window),
        model,
        weakestAxisName,
        grade,
        bestAccuracyDeg: model.accuracyDeg[0] < NO_BOUND_DEG ? model.accuracyDeg[0] : null,
        wouldHelp: wouldHelp && { ...wouldHelp, leastEigenvalue: paper.leastWith(wouldHelp.channel, window) },
      };
    });
  return {
    windowS: input.windowS,
    stepS,
    attitudeFrom: timeline.firstShare >= 0.5 || !input.estimate ? 'reference' : 'estimate',
    windows,
    weakSpans: findWeakSpans(windows, stepS),
    ...tallyOver(scored, input, observer, faults),
  };
}
