/** A wing that was flown too slowly, and then dropped a tip or its nose against the command. */
import { secondsText } from '../../../base/words.ts';
import { overlapS } from '../../diagnosis/intervals.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { before, between, hasValues } from '../grid.ts';
import { axisOfError } from '../history/tracking.ts';
import { sentences, speedText } from '../words.ts';

export function detectStall(input: DetectorInput): DetectorResult {
  const { record, grid, airborne, kinematics, tracking, losses, sorties } = input;
  const isOnWings = (row: number): boolean => airborne[row] > 0 && kinematics.wingborne[row] > 0;
  const airspeedMS = grid
    .smooth(grid.resample(record.sensors.airspeed), 0.5)
    .map((speed, row) => (isOnWings(row) ? speed : NaN));
  if (!hasValues(airspeedMS)) {
    return {
      detections: [],
      unchecked: airborne.some((_, row) => isOnWings(row)) ? 'The log has no airspeed.' : undefined,
    };
  }
  const leastMS = record.autopilot.leastAirspeedMS ?? 0.7 * grid.median(airspeedMS, grid.span);
  // The speed of a stall grows with the root of the load.
  const loadG = grid.smooth(kinematics.loadG, 1);
  const isSlow = (row: number): boolean => airspeedMS[row] < leastMS * Math.sqrt(Math.max(1, loadG[row] || 1));
  const mushes = grid.spells((row) => isSlow(row) && kinematics.sinkMS[row] > 3 && tracking.errorDeg[row] > 10, {
    leastS: 1,
  });

  const detections = grid.spells(isSlow, { leastS: 0.5, bridgeS: 1 }).flatMap((slow): Detection[] => {
    const drop =
      losses.find(({ startS }) => startS > slow.startS && startS < slow.endS + 1) ??
      mushes.find((mush) => overlapS(mush, slow) > 0);
    if (!drop) return [];
    const part = axisOfError(tracking, grid, between(drop.startS, Math.min(drop.endS, drop.startS + 1)));
    const endS = Math.min(Math.max(slow.endS, drop.endS), sorties.at(-1)?.endS ?? Infinity);
    return [
      {
        startS: Math.max(slow.startS, drop.startS - 3),
        endS,
        cause: 'control',
        part,
        confidence: 'low',
        title: 'It stalled',
        evidence: sentences(
          `Its airspeed fell to ${speedText(grid.min(airspeedMS, before(drop.startS + 0.5, 3)))}, where ${speedText(leastMS)} is the least for level flight.`,
          `At ${secondsText(drop.startS)} it dropped ${part === 'roll' ? 'a wing' : 'its nose'} against the command, and sank at up to ${speedText(grid.max(kinematics.sinkMS, between(drop.startS, endS)))}.`,
        ),
        plots: ['pitch', 'roll', 'height', 'sticks'],
        symptom: 'attitude',
        explains: ['attitude', 'automatic-descent', 'piloted-descent', 'oscillation'],
      },
    ];
  });
  const cleared = `Its airspeed was usually ${speedText(grid.median(airspeedMS, grid.span))}, and it never left its command while below ${speedText(leastMS)}.`;
  return { detections: detections.slice(0, 3), cleared: detections.length > 0 ? undefined : cleared };
}
