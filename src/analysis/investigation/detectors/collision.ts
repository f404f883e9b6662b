/** A blow that came while the aircraft was under control, and took that control away. */
import { secondsText } from '../../../base/words.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { after, before, between, contains } from '../grid.ts';
import { findBlows } from '../history/impact.ts';
import { loadText, metresText, sentences, speedText } from '../words.ts';

export function detectCollision(input: DetectorInput): DetectorResult {
  const { grid, kinematics, losses, sorties } = input;
  const upsets = losses.flatMap((loss) =>
    findBlows(input, between(loss.startS - 0.5, Math.min(loss.startS + 0.1, loss.endS - 0.2)))
      .slice(0, 1)
      .map(({ startS }) => between(startS, loss.endS)),
  );
  // Flying level, it met something that stood in its way.
  const strikes = sorties.flatMap(({ impact }) =>
    impact &&
    impact.peakG > 0 &&
    impact.sinkMS < 1.5 &&
    impact.groundSpeedMS > 2 &&
    !losses.some((loss) => contains(loss, impact.timeS))
      ? [between(impact.timeS, impact.timeS)]
      : [],
  );
  const detections = [...upsets, ...strikes].map((interval): Detection => {
    const { startS } = interval;
    const [speedMS, heightM] = [kinematics.groundSpeedMS, kinematics.heightM].map((column) =>
      grid.median(column, before(startS, 0.5)),
    );
    const isStrike = strikes.includes(interval);
    return {
      ...interval,
      cause: 'collision',
      part: null,
      confidence: 'low',
      title: 'It struck something',
      evidence: sentences(
        `A blow of ${loadText(grid.max(kinematics.peakLoadG, after(startS, 0.3)))} came at ${secondsText(startS)}, while the aircraft still followed its command.`,
        speedMS > 1 && `It was moving at ${speedText(speedMS)}.`,
        heightM > 2 && `It was ${metresText(heightM)} above the place of take-off.`,
        !isStrike && 'A propeller or an arm that broke would feel the same.',
      ),
      plots: ['vibration', 'roll', 'pitch', 'height'],
      symptom: isStrike ? 'automatic-descent' : 'blow',
      explains: ['attitude', 'missing-thrust', 'shaking', 'inertial-reading', 'automatic-descent', 'piloted-descent'],
    };
  });
  return { detections };
}
