import type { Flight } from '../../flight/flight.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import { observedChannels } from '../../observability/channels.ts';
import { noiseModelOf } from '../../observability/model/noise.ts';
import { computeObservability, type ObservabilityInput } from '../../observability/observability.ts';
import type { Observability } from '../../observability/result.ts';
import { enabledScalars, prepareInput } from '../../scenario/prepare.ts';
import { firstFaultS, healthyTwin, type Scenario } from '../../scenario/scenario.ts';
import { scoredSpan } from './span.ts';

/** What the sensors that a scenario leaves could see. `estimate` stands in wherever there is no reference. */
export function observe(flight: Flight, scenario: Scenario, estimate: AttitudeSeries, stepS?: number): Observability {
  const { intervals } = scoredSpan(flight, scenario, firstFaultS(scenario));
  return computeObservability({ ...observabilityInput(flight, scenario, estimate), stepS }, scenario.faults, intervals);
}

/** It does not depend on the scenario's faults. */
export function observabilityInput(flight: Flight, scenario: Scenario, estimate: AttitudeSeries): ObservabilityInput {
  const input = prepareInput(flight, healthyTwin(scenario));
  return {
    ...observedChannels(flight.sensors, input.field, enabledScalars(flight, scenario)),
    noise: noiseModelOf(scenario.estimator, input),
    reference: flight.reference,
    estimate,
    segments: flight.segments,
    windowS: scenario.windowS,
  };
}
