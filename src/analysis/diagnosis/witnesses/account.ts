/** The best account of the flight: the smoother's replay with some suspects left out while they are suspect. */
import type { Progress } from '../../../base/progress.ts';
import { collectInto, emptyEstimate, thinnedTimes } from '../../../estimation/estimate.ts';
import type { Estimate } from '../../../estimation/estimator.ts';
import { ESTIMATORS } from '../../../estimation/estimators.ts';
import type { Fault } from '../../../faults/fault.ts';
import type { Flight } from '../../../flight/flight.ts';
import { typicalStepS } from '../../../math/series.ts';
import { prepareInput } from '../../../scenario/prepare.ts';
import type { Scenario } from '../../../scenario/scenario.ts';
import { switchedOff } from '../exhibit.ts';
import { padded } from '../intervals.ts';
import { channelOf, type Suspect } from '../suspect.ts';

const KEPT_STEP_S = 0.015;

/** From a little before its start to a little after its end, since neither is known exactly. */
export function leavingOut(suspect: Suspect): Fault {
  return switchedOff(channelOf(suspect), padded(suspect, suspect.plain ? 0.05 : 0.3));
}

/** A sensor at the end of its range still says more than none. */
export function isLeftOut({ kind, severity }: Suspect): boolean {
  return kind !== 'clipping' || severity === 'fault';
}

export function replayAccount(
  flight: Flight,
  scenario: Scenario,
  suspects: readonly Suspect[],
  progress: Progress,
): Estimate {
  const input = prepareInput(flight, { ...scenario, faults: suspects.filter(isLeftOut).map(leavingOut) });
  const { timeS } = input.sensors.gyro;
  const stride = Math.max(1, Math.floor(KEPT_STEP_S / typicalStepS(timeS)) || 1);
  const estimate = emptyEstimate(thinnedTimes(timeS, stride));
  const collect = collectInto(estimate, stride);
  ESTIMATORS.smoother.start(input).advance(timeS.length, (block, firstSample) => {
    collect(block, firstSample);
    progress(firstSample / timeS.length);
  });
  return estimate;
}
