/** A control loop that rings. It is sought in the gyro, since a fast one hides between the rows of a logged attitude. */
import { secondsText } from '../../../base/words.ts';
import { lengthOf, type Interval } from '../../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../../math/vector.ts';
import { largest } from '../../diagnosis/intervals.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { after, before, between, contains, Grid, type Column, type Columns } from '../grid.ts';
import { sentences } from '../words.ts';

const AXES = ['roll', 'pitch', 'yaw'] as const;
/** RMS rates: what counts once it has grown from a calm past, and what counts whatever the past. */
const [LEAST_DEG_S, ALWAYS_DEG_S, GROWTH] = [12, 30, 3];
const LEAST_CYCLES = 4;
/** The moving means that are taken out: one leaves a slow swing, the other a fast one without the manoeuvres. */
const HIGH_PASS_S = [2, 0.25];
/** The autocorrelation a period on. Gusts and manoeuvres stay well below it. */
const LEAST_PERIODICITY = 0.6;

interface Ringing extends Interval {
  readonly axis: number;
  readonly rmsDegS: number;
  readonly usualDegS: number;
  readonly periodS: number;
}

export function detectOscillation(input: DetectorInput): DetectorResult {
  const { record, grid, tracking, sorties, losses } = input;
  const gyro = record.sensors.gyro ?? record.autopilot.rates.achieved;
  if (!gyro || sorties.length === 0) return { detections: [] };
  const fine = new Grid(record.span, 0.02);
  const found = [0, 1, 2].flatMap((axis) => {
    const rate = fine.resample({ timeS: gyro.timeS, values: gyro.axes[axis] });
    return HIGH_PASS_S.flatMap((widthS) => {
      const swing = fine.smooth(rate, widthS).map((mean, row) => DEGREES_PER_RADIAN * (rate[row] - mean));
      return findRinging(input, fine, swing, axis) ?? [];
    });
  });
  if (found.length === 0) return { detections: [] };
  const firstS = Math.min(...found.map(({ startS }) => startS));
  // A body that spins wobbles by itself.
  if (grid.median(tracking.spinDegS, after(firstS, 1)) > 0 && losses.some((loss) => contains(loss, firstS - 0.5)))
    return { detections: [] };
  return {
    detections: [
      describe(
        input,
        largest(
          found.filter(({ startS }) => startS < firstS + 2),
          ({ rmsDegS }) => rmsDegS,
        ),
      ),
    ],
  };
}

function findRinging(input: DetectorInput, fine: Grid, swing: Column, axis: number): Ringing | undefined {
  const { grid, airborne, kinematics } = input;
  const squares = fine.smooth(
    swing.map((value) => value * value),
    1,
  );
  const rms = grid.column((row) => (airborne[row] ? Math.sqrt(squares[fine.rowAt(grid.timeAt(row))]) : NaN));
  for (const regime of [0, 1]) {
    const inRegime = rms.map((value, row) => (kinematics.wingborne[row] === regime ? value : NaN));
    for (const spell of grid.spells((row) => inRegime[row] > LEAST_DEG_S, { leastS: 2, bridgeS: 0.3 })) {
      // A manoeuvre may run into it, so each few seconds are tried in turn.
      for (let startS = spell.startS; startS <= spell.endS - 2; startS += 0.5) {
        const window = between(startS, Math.min(startS + 4, spell.endS));
        const rmsDegS = grid.quantile(rms, window, 0.25);
        const usualDegS = grid.quantile(inRegime, before(startS - 1, 60), 0.3);
        if (!(rmsDegS > ALWAYS_DEG_S || rmsDegS > GROWTH * usualDegS)) continue;
        const periodS = periodOf(fine.slice(swing, window)) * fine.stepS;
        if (!(spell.endS - startS >= LEAST_CYCLES * periodS) || !isInLoop(input, window, axis, periodS)) continue;
        return {
          startS,
          endS: spell.endS,
          axis,
          rmsDegS: grid.quantile(rms, between(startS, spell.endS), 0.75),
          usualDegS,
          periodS,
        };
      }
    }
  }
  return undefined;
}

/** In samples: the first peak of the autocorrelation after it has gone negative. NaN if no peak is high. */
function periodOf(values: Column): number {
  const correlation = (lag: number): number => {
    let [product, early, late] = [0, 0, 0];
    for (let i = lag; i < values.length; i++) {
      product += values[i] * values[i - lag];
      early += values[i - lag] ** 2;
      late += values[i] ** 2;
    }
    return product / Math.sqrt(early * late);
  };
  for (let lag = 1, lowest = 1, previous = 1, firstPeak = 0; lag < values.length / 2; lag++) {
    const current = correlation(lag);
    if (lowest < 0 && current < previous && previous > 0) {
      firstPeak ||= lag - 1;
      if (lowest < -0.4 && previous > LEAST_PERIODICITY) return firstPeak;
    }
    [lowest, previous] = [Math.min(lowest, current), current];
  }
  return NaN;
}

/** Vibration shakes the gyro but hardly the outputs, and rocked sticks swing the command along with the aircraft. */
function isInLoop(
  { grid, record, tracking, kinematics }: DetectorInput,
  window: Interval,
  axis: number,
  periodS: number,
): boolean {
  const { motors, servos, sticks } = record.autopilot;
  const local = new Grid(window);
  const spread = (values: Column): number => local.quantile(values, window, 0.9) - local.quantile(values, window, 0.1);
  const swingOf = (down: Columns): number => spread(grid.slice(down[1 - axis], window));
  const isCommanded =
    axis < 2 ? swingOf(tracking.commandedDown) > swingOf(tracking.down) / 3 : spread(local.resample(sticks.yaw)) > 0.3;
  if (periodS > 0.35 && isCommanded) return false;
  const outputs = kinematics.wingborne[grid.rowAt(window.startS)] ? servos : [...motors, ...servos];
  return outputs.length === 0 ? periodS > 0.1 : outputs.some((output) => spread(local.resample(output)) > 0.1);
}

function describe({ record, losses }: DetectorInput, ringing: Ringing): Detection {
  const { startS, endS, rmsDegS, usualDegS, periodS } = ringing;
  const part = AXES[ringing.axis];
  const hasGrown = rmsDegS > GROWTH * usualDegS;
  const change = record.parameterChanges.findLast(({ timeS }) => timeS > startS - 10 && timeS < startS + 1);
  return {
    startS,
    endS,
    cause: 'control',
    part,
    confidence: hasGrown && change && !losses.some((loss) => loss.startS < startS) ? 'high' : 'low',
    title: `It oscillated in ${part}`,
    evidence: sentences(
      `The ${part} rate swung by ${Math.round(rmsDegS)}°/s RMS at about ${Number((1 / periodS).toPrecision(2))} Hz for ${secondsText(lengthOf(ringing))}${hasGrown ? `, against ${Math.ceil(usualDegS)}°/s before` : ''}, and the command did not ask for it.`,
      change
        ? `${change.name} was set to ${Number(change.value.toPrecision(4))} at ${secondsText(change.timeS)}.`
        : 'Too high a gain does this, and so does a loose or slow part.',
    ),
    plots: ['rates', part, 'motors'],
    symptom: 'oscillation',
    explains: ['attitude', 'shaking', 'missing-thrust', 'automatic-descent', 'inertial-reading', 'estimate'],
  };
}
