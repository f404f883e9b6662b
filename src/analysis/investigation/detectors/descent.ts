/** A crash with the attitude under control: it was told to come down, or it had not the thrust to stay up. */
import { degreesText, percentText, secondsText } from '../../../base/words.ts';
import type { Interval } from '../../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../../math/vector.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { before, between, contains } from '../grid.ts';
import type { Sortie } from '../history/sorties.ts';
import { metresText, sentences, speedText } from '../words.ts';

/** The modes of both families in which the pilot's sticks set the height. */
const PILOTED =
  /^q?(stabili[sz]e|acro|alt|manual|position|poshold|loiter|hover|sport|drift|flowhold|fbw|cruise|training|rattitude)/i;

export function detectDescent(input: DetectorInput): DetectorResult {
  const crashes = input.sorties.filter(
    ({ impact, endS }) => impact && !input.losses.some((loss) => loss.endS === endS),
  );
  return { detections: crashes.map((sortie) => describe(input, sortie)) };
}

function describe(input: DetectorInput, sortie: Sortie): Detection {
  const { grid, kinematics, tracking, record } = input;
  const { sinkMS, heightM, collective, wingborne } = kinematics;
  const lastS = sortie.endS - 0.3;
  const fastestMS = grid.max(sinkMS, before(lastS, 2));
  const descent = between(
    grid.onset(lastS, (row) => sinkMS[row] > Math.max(0.5, fastestMS / 8), 30),
    lastS,
  );
  const dropM = heightM[grid.rowAt(descent.startS)] - heightM[grid.rowAt(sortie.endS)];
  const errorDeg = grid.quantile(tracking.errorDeg, descent, 0.9);
  const fell =
    dropM > 1 &&
    `It came down ${metresText(dropM)} in ${secondsText(sortie.endS - descent.startS)}, at up to ${speedText(fastestMS)}.`;
  const followed = errorDeg < 15 && `Its attitude stayed within ${degreesText(errorDeg)} of the command.`;
  const common = {
    startS: descent.startS,
    endS: sortie.endS,
    part: null,
    explains: [],
    harm: 'crash',
    asEffect: `From ${secondsText(descent.startS)} it came down${dropM > 1 ? ` ${metresText(dropM)}` : ''}.`,
    plots: ['height', 'sticks', 'motors', 'pitch'],
  } as const;

  const isOnWings = wingborne[grid.rowAt(lastS)] > 0;
  const order = orderToDescend(input, sortie, descent, isOnWings);
  if (!isOnWings && !order && grid.median(collective, descent) > 0.9) {
    return {
      ...common,
      cause: 'control',
      confidence: 'low',
      title: 'It sank at full thrust',
      evidence: sentences(
        fell,
        'Every output was near its limit. Too much weight, a weak supply or its own downwash does this.',
      ),
      symptom: 'automatic-descent',
    };
  }
  const mode = record.modes.find((one) => contains(one, lastS))?.name;
  const isPiloted = mode !== undefined && PILOTED.test(mode);
  if (order && !(errorDeg >= 15)) {
    const hasSticks = record.autopilot.sticks.throttle !== null;
    return {
      ...common,
      cause: 'commanded',
      confidence: isPiloted && hasSticks && fell && followed ? 'high' : 'low',
      title: `The ${isPiloted ? 'sticks' : 'autopilot'} began the descent into the ground`,
      evidence: sentences(`${order}${mode ? `, in ${mode} mode` : ''}.`, fell, followed),
      asEffect: `From ${secondsText(descent.startS)} it followed its commands into the ground.`,
      symptom: isPiloted ? 'piloted-descent' : 'automatic-descent',
    };
  }
  return {
    ...common,
    cause: 'unknown',
    confidence: 'low',
    title: fell ? 'It came down' : 'It overturned or struck the ground',
    evidence: sentences(
      fell,
      followed,
      'The log does not say why. Next time log the commanded attitude, the outputs, the sticks and the battery.',
    ),
    symptom: 'automatic-descent',
  };
}

/** The command that asked for the descent, in words. */
function orderToDescend(
  { grid, kinematics, tracking, record }: DetectorInput,
  sortie: Sortie,
  descent: Interval,
  isOnWings: boolean,
): string | null {
  const { collective, sinkMS } = kinematics;
  if (isOnWings) {
    const diveDeg = DEGREES_PER_RADIAN * Math.asin(grid.median(tracking.commandedDown[0], descent));
    if (diveDeg > 5) return `The nose was commanded ${degreesText(diveDeg)} down`;
    return grid.median(grid.resample(record.autopilot.sticks.pitch), descent) < -0.2
      ? 'The stick was held forward'
      : null;
  }
  const askedMS = -grid.median(grid.resample(record.autopilot.climbRate.commanded), descent);
  if (askedMS > Math.max(0.5, 0.6 * grid.median(sinkMS, descent)) && !(grid.median(collective, descent) > 0.9))
    return `A descent of ${speedText(askedMS)} was commanded`;
  // Only the upward part of the thrust carries the weight.
  const lift = grid.column((row) => collective[row] * tracking.commandedDown[2][row]);
  const [usual, during] = [grid.median(lift, between(sortie.startS, descent.startS)), grid.median(lift, descent)];
  return during < 0.92 * usual
    ? `The throttle and the tilt asked for ${percentText(during / usual)} of the output that had held it up`
    : null;
}
