/** Each loss of control, as far as it explains itself: by outputs at their limits, or not at all. */
import { degreesText, listOf, secondsText } from '../../../base/words.ts';
import { lengthOf, totalS, type Interval } from '../../../math/series.ts';

import { hull, largest } from '../../diagnosis/intervals.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { between, Grid, hasValues } from '../grid.ts';
import { axisOfError } from '../history/tracking.ts';
import { sentences, spanText } from '../words.ts';

const LEAST_SPIN_S = 2;

export function detectLossOfControl(input: DetectorInput): DetectorResult {
  const { grid, tracking, losses, sorties, airborne, kinematics } = input;
  if (sorties.length === 0) return { detections: [] };
  const errorDeg = tracking.errorDeg.map((error, row) => (airborne[row] ? error : NaN));
  if (!hasValues(errorDeg) && losses.length === 0) {
    return {
      detections: [],
      unchecked: 'The log has no commanded attitude for this flight, so a loss of control cannot be seen.',
    };
  }
  const detections = [...losses.map((loss) => describeLoss(input, loss)), ...findSpin(input)];
  const lagS = tracking.lagS[Math.round(grid.mean(kinematics.wingborne, hull(sorties)))];
  const cleared = `The logged tilt stayed within ${degreesText(grid.quantile(errorDeg, grid.span, 0.99))} of its command 99% of the time${lagS > 0 ? `, allowing for its usual lag of ${Number(lagS.toFixed(2))} s` : ''}.`;
  return { detections, cleared: detections.length > 0 ? undefined : cleared };
}

function describeLoss(input: DetectorInput, loss: Interval): Detection {
  const { grid, tracking, sorties, record } = input;
  const early = between(loss.startS, Math.min(loss.endS, loss.startS + 1.5));
  const axis = axisOfError(tracking, grid, early);
  const peakDeg = grid.max(tracking.errorDeg, loss);
  const left = `left its commanded ${peakDeg ? `attitude by up to ${degreesText(peakDeg)}` : 'rates'}`;
  const ending = sorties.find(({ endS }) => endS === loss.endS)?.ending;
  const spinDegS = grid.median(tracking.spinDegS, loss);
  const spin = spinDegS > 0 ? `, and spun at ${Math.round(spinDegS)}°/s` : '';
  const recovery = ending ? spin : `, and recovered after ${secondsText(lengthOf(loss))}`;
  const saturated = saturatedIn(input, early);
  const hasOutputs = record.autopilot.motors.length + record.autopilot.servos.length > 0;
  return {
    ...loss,
    cause: saturated.length > 0 ? 'control' : 'unknown',
    part: saturated.length > 0 ? axis : null,
    confidence: 'low',
    title: saturated.length > 0 ? `It ran out of control authority in ${axis}` : 'Control was lost',
    evidence: sentences(
      `The aircraft ${left}, first in ${axis}${recovery}.`,
      saturated.length > 0
        ? `${listOf(saturated)} reached the limit, and the torque that was missing points at no single motor. Too much speed, wind or weight does this, and so does a damaged part.`
        : `The log does not say why. Next time log ${hasOutputs ? '' : 'the outputs, '}ESC telemetry and the IMU at a high rate.`,
    ),
    asEffect: `From ${secondsText(loss.startS)} the aircraft ${left}${recovery}.`,
    plots: [axis, axis === 'roll' ? 'pitch' : 'roll', 'motors', 'height'],
    symptom: 'attitude',
    explains: ['motors-cut', 'automatic-descent', 'piloted-descent'],
    harm: ending === 'crashed' ? 'crash' : 'loss-of-control',
  };
}

/** The outputs that were at a limit for a third of a second or more. */
function saturatedIn({ record: { autopilot } }: DetectorInput, interval: Interval): string[] {
  const grid = new Grid(interval);
  return [...autopilot.motors.filter(({ role }) => role === 'lift'), ...autopilot.servos]
    .filter((output) => {
      const values = grid.resample(output);
      return totalS(grid.spells((row) => Math.abs(values[row]) > output.limits[1] - 0.03)) > 0.3;
    })
    .map(({ label }) => label);
}

/** A mixer gives up yaw first, so a multirotor short of thrust spins while it still holds its tilt. */
function findSpin(input: DetectorInput): Detection[] {
  const { grid, airborne, tracking, record, losses } = input;
  if (!record.autopilot.rates.commanded) return [];
  const isLost = grid.mask(losses);
  const isSpinning = (row: number): boolean => airborne[row] > 0 && !isLost[row] && tracking.spinDegS[row] > 0;
  const spins = grid.spells(isSpinning, { leastS: LEAST_SPIN_S, bridgeS: 0.5 });
  if (spins.length === 0) return [];
  const longest = largest(spins, lengthOf);
  const rateText = `${Math.round(grid.median(tracking.spinDegS, longest))}°/s`;
  const saturated = saturatedIn(input, longest);
  return [
    {
      ...hull(spins),
      cause: 'control',
      part: 'yaw',
      confidence: 'low',
      title: 'It spun in yaw',
      evidence: sentences(
        `It turned at ${rateText} against its command ${spanText(longest)}${spins.length > 1 ? `, the longest of ${spins.length} spins` : ''}.`,
        saturated.length > 0 &&
          `${listOf(saturated)} had no more to give. A twisted motor mount or too much weight does this.`,
      ),
      asEffect: `From ${secondsText(spins[0].startS)} it spun in yaw, at ${rateText}.`,
      plots: ['yaw', 'rates', 'motors'],
      symptom: 'attitude',
      explains: [],
    },
  ];
}
