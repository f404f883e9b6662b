/** A supply that sags until the motors cannot hold the aircraft, or until the log ends. */
import { percentText, secondsText } from '../../../base/words.ts';
import { totalS } from '../../../math/series.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { after, before, between, contains, hasValues, type Column } from '../grid.ts';
import type { Sortie } from '../history/sorties.ts';
import { sentences, speedText, voltsText } from '../words.ts';

/** A lithium cell under load gives 3.9 V early in a flight and 3.3 V at its end, so slow use explains no more than 15%. */
const [SAGGED, COLLAPSED] = [0.88, 0.8];
/** Less is a logic supply or a monitor that is not connected. */
const LEAST_VOLTAGE_V = 2.5;
/** A punch of throttle is shorter. */
const LOW_S = 5;

export function detectBattery(input: DetectorInput): DetectorResult {
  const { grid, airborne, record, sorties } = input;
  if (sorties.length === 0) return { detections: [] };
  const logged = grid.resample(record.autopilot.battery.voltageV);
  const voltageV = grid.smooth(
    logged.map((value, row) => (airborne[row] ? value : NaN)),
    0.5,
  );
  if (!hasValues(voltageV) || grid.median(voltageV, grid.span) < LEAST_VOLTAGE_V) {
    return { detections: [], unchecked: 'The log has no battery voltage. Fit and set up a power monitor.' };
  }
  const detections = sorties.flatMap((sortie) => judge(input, voltageV, sortie) ?? []);
  const [earlyV, lateV] = [after(sorties[0].startS, 5), before(sorties[sorties.length - 1].endS, 5)].map((interval) =>
    grid.median(voltageV, interval),
  );
  const cleared = `It gave ${voltsText(earlyV)} at the start of the flight and ${voltsText(lateV)} at its end, and no loss of thrust came with a sag.`;
  const { lowVoltageV } = record.autopilot.battery;
  const lowS = totalS(grid.spells((row) => voltageV[row] < (lowVoltageV ?? 0), { leastS: LOW_S }));
  const low =
    lowS > 0 &&
    `It was under the autopilot’s low level of ${voltsText(lowVoltageV ?? 0)} for ${secondsText(lowS)}, though.`;
  return {
    detections,
    cleared: detections.length > 0 || Number.isNaN(earlyV + lateV) ? undefined : sentences(cleared, low),
  };
}

function judge(
  { grid, kinematics, losses, record }: DetectorInput,
  voltageV: Column,
  sortie: Sortie,
): Detection | null {
  const { collective, sinkMS, wingborne } = kinematics;
  const early = after(sortie.startS, Math.min(20, (sortie.endS - sortie.startS) / 2));
  const [earlyV, earlyCollective] = [voltageV, collective].map((column) => grid.median(column, early));
  const currentA = grid.smooth(grid.resample(record.autopilot.battery.currentA), 0.5);
  const usualV = grid.usualBefore(voltageV);
  const usualA = grid.usualBefore(currentA);
  // A punch of throttle pulls the voltage down too, but it draws far more current.
  const isLow = (row: number): boolean =>
    (voltageV[row] < SAGGED * usualV[row] || voltageV[row] < COLLAPSED * earlyV) &&
    !(currentA[row] > 1.7 * usualA[row] && voltageV[row] > 0.75 * usualV[row]);
  const sags = grid
    .spells(isLow, { within: sortie, leastS: 1, bridgeS: 1 })
    .filter(({ startS }) => !losses.some((loss) => contains(loss, startS - 0.3)));

  for (const sag of sags) {
    const isStraining = (row: number): boolean =>
      !wingborne[row] && collective[row] > Math.min(0.9, 1.35 * earlyCollective);
    const sinking = grid
      .spells((row) => isStraining(row) && sinkMS[row] > 0.7, { within: sag, leastS: 1 })
      // Pulling out of a dive, it sinks ever more slowly.
      .find((spell) => grid.mean(sinkMS, spell) > 0.8 * sinkMS[grid.rowAt(spell.startS)]);
    const isLast = sag.endS > sortie.endS - 1.5;
    const isFatal = isLast && sortie.ending !== 'landed';
    const hasUpset = losses.some(({ startS }) => startS > sag.startS && startS < sag.endS + 1);
    const strained = grid
      .spells((row) => isStraining(row) && Math.abs(sinkMS[row]) < 3, { within: sag, leastS: 3 })
      .at(0);
    const isSudden = grid.quantile(voltageV, after(sag.startS, 5), 0.6) < COLLAPSED * usualV[grid.rowAt(sag.startS)];
    if (!sinking && !isFatal && !hasUpset && !strained && !isSudden) continue;

    const startS = grid.knee(voltageV, between(Math.max(sortie.startS + 2, sag.startS - 60), sag.startS + 0.5));
    const [fromV, toV] = [grid.median(voltageV, before(startS, 2)), grid.quantile(voltageV, sag, 0.1)];
    const isAtLimit = sinking !== undefined && grid.max(collective, between(sinking.startS, sag.endS)) > 0.9;
    return {
      startS,
      endS: sag.endS,
      cause: 'power',
      part: 'battery',
      confidence: isAtLimit && toV < COLLAPSED * earlyV ? 'high' : 'low',
      title: 'The battery’s voltage collapsed',
      evidence: sentences(
        `The voltage fell from ${voltsText(fromV)} at ${secondsText(startS)} to ${voltsText(toV)}.`,
        (sinking ?? strained) &&
          `All outputs rose, from ${percentText(earlyCollective)} to ${percentText(grid.max(collective, sag))}.`,
        sinking &&
          `Even so the aircraft sank from ${secondsText(sinking.startS)}, at up to ${speedText(grid.max(sinkMS, sag))}.`,
        isLast && sortie.ending === 'ends-in-air' && 'The log ends as it sags.',
      ),
      plots: ['battery', 'motors', 'height'],
      symptom: 'voltage',
      explains: [
        'missing-thrust',
        'attitude',
        'automatic-descent',
        'piloted-descent',
        'oscillation',
        'aiding-reading',
        'estimate',
      ],
    };
  }
  return null;
}
