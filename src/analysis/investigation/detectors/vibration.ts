/** Shaking that clips the accelerometer or moves the estimate. Shaking that does neither is only on the timeline. */
import { countOf, secondsText } from '../../../base/words.ts';
import { lengthOf, type Interval } from '../../../math/series.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { between, contains, hasValues, type Column } from '../grid.ts';
import { sentences, spanText } from '../words.ts';

const LEAST_S = 3;
/** Fewer clipped samples a second are knocks. */
const LEAST_CLIPS_HZ = 2;

export function detectVibration(input: DetectorInput): DetectorResult {
  const { grid, airborne, record } = input;
  const { vibration } = record.autopilot;
  const level = grid.resample(vibration.level).map((value, row) => (airborne[row] ? value : NaN));
  if (!hasValues(level)) return { detections: [] };
  const spells = grid.spells((row) => level[row] > vibration.limit, { leastS: LEAST_S, bridgeS: 1.5 });
  const detections = spells.flatMap((spell) => judge(input, level, spell) ?? []).slice(0, 1);
  const usual = `Its usual level was ${levelText(grid.median(level, grid.span))}, against a limit of ${levelText(vibration.limit)}.`;
  const cleared =
    spells.length > 0 ? `${usual} It passed the limit, but neither clipped nor upset the estimate.` : usual;
  return { detections, cleared: detections.length > 0 ? undefined : cleared };
}

function judge({ grid, record: { autopilot } }: DetectorInput, level: Column, spell: Interval): Detection | null {
  const { limit, clipped } = autopilot.vibration;
  const [during, usual] = [grid.median(level, spell), grid.median(level, between(grid.span.startS, spell.startS - 1))];
  const clips = grid.range(grid.hold(clipped), spell) || 0;
  const isClipping = clips > LEAST_CLIPS_HZ * lengthOf(spell);
  const failsafe = autopilot.events.find(({ text, timeS }) => /vibration/i.test(text) && contains(spell, timeS));
  const rejected = autopilot.testRatios.find(
    (ratio) =>
      ['velocity', 'height'].includes(ratio.measurement) && grid.quantile(grid.resample(ratio), spell, 0.9) > 1,
  );
  const isNew = during > 2 * limit && during > 3 * usual;
  if (!isClipping && !failsafe && !rejected && !(during > 2 * limit)) return null;
  return {
    ...spell,
    cause: 'vibration',
    part: null,
    confidence: during > 2 * limit && isClipping && (isNew || failsafe || rejected) ? 'high' : 'low',
    title: isClipping ? 'Vibration clipped the accelerometer' : 'Heavy vibration',
    evidence: sentences(
      `Vibration was ${levelText(during)} ${spanText(spell)}, against a limit of ${levelText(limit)}${isNew ? ` and ${levelText(usual)} before` : ''}.`,
      clips > 0 && `The accelerometer clipped ${countOf(clips, 'time')}.`,
      rejected && `The estimator rejected its ${rejected.measurement} measurements meanwhile.`,
      failsafe && `The autopilot’s vibration failsafe came on at ${secondsText(failsafe.timeS)}.`,
      'Check the propellers, the motors’ bearings and the autopilot’s mounting.',
    ),
    plots: ['vibration', 'height', 'test-ratios'],
    symptom: 'shaking',
    explains: [
      'inertial-reading',
      'estimate',
      'automatic-descent',
      'blow',
      ...(isNew ? (['oscillation'] as const) : []),
    ],
  };
}

const levelText = (levelMS2: number): string => `${Number(levelMS2.toPrecision(2))} m/s²`;
