import type { Flight } from '../../flight/flight.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import { observedChannels } from '../../observability/channels.ts';
import { computeObservability } from '../../observability/observability.ts';
import type { Observability } from '../../observability/result.ts';
import { earthFieldOf, enabledScalars } from '../../scenario/prepare.ts';
import type { Scenario } from '../../scenario/scenario.ts';

/** What the sensors that a scenario leaves could see. `estimate` stands in wherever there is no reference. */
export function observe(flight: Flight, scenario: Scenario, estimate: AttitudeSeries, stepS?: number): Observability {
  const field = earthFieldOf(flight, scenario)?.vector ?? null;
  return computeObservability({
    ...observedChannels(flight, field, enabledScalars(flight, scenario), scenario.faults),
    reference: flight.reference,
    estimate,
    segments: flight.segments,
    windowS: scenario.windowS,
    stepS,
  });
}
