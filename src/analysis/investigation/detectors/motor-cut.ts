/** Motors that were told to stop in the air: by a switch, a disarm, a false landing or the throttle. */
import { secondsText } from '../../../base/words.ts';
import type { Interval } from '../../../math/series.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { after, before, between, contains } from '../grid.ts';
import type { Sortie } from '../history/sorties.ts';
import { loadText, metresText, sentences } from '../words.ts';

/** The share of the usual collective below which rotors carry nothing. */
const IDLE = 0.2;

interface Order {
  readonly timeS: number;
  readonly title: string;
}

export function detectMotorCut(input: DetectorInput): DetectorResult {
  return { detections: input.sorties.flatMap((sortie) => judge(input, sortie) ?? []) };
}

function judge(input: DetectorInput, sortie: Sortie): Detection | null {
  const { grid, kinematics } = input;
  const { collective, heightM, sinkMS, loadG, wingborne } = kinematics;
  const usual = grid.median(collective, sortie);
  const idles = grid.spells((row) => !wingborne[row] && collective[row] < IDLE * usual, {
    within: sortie,
    leastS: 0.4,
    bridgeS: 0.1,
  });
  const falls = ({ startS }: Interval): boolean =>
    grid.max(sinkMS, between(startS, Math.min(startS + 3, sortie.endS))) > 2.5 ||
    grid.min(loadG, after(startS, 1)) < 0.4;
  const orders = ordersIn(input, sortie);
  const ordered = orders.flatMap((order) => {
    const idle = idles.find(({ startS }) => Math.abs(startS - order.timeS) < 1);
    // Outputs are not always logged once disarmed, and a kill switch may act after the logged ones.
    const cut = idle ?? between(order.timeS, sortie.endS);
    const mayBeUnseen = order.title !== FALSE_LANDING && cut.startS < sortie.endS - 0.4;
    return (idle || mayBeUnseen) &&
      (falls(cut) || heightM[grid.rowAt(cut.startS)] > 10) &&
      (idle || sortie.ending !== 'landed')
      ? [{ cut, order }]
      : [];
  });
  const final =
    sortie.ending === 'crashed' ? idles.find((idle) => idle.endS > sortie.endS - 0.3 && falls(idle)) : undefined;
  const { cut, order } = ordered.at(0) ?? { cut: final, order: null };
  if (!cut) return null;

  const stick = grid.median(grid.resample(input.record.autopilot.sticks.throttle), cut);
  const isPilot = !order && stick < 0.1;
  const dropM =
    heightM[grid.rowAt(cut.startS)] - grid.min(heightM, between(cut.startS, Math.min(cut.endS + 2, sortie.endS)));
  const feltG = grid.min(loadG, before(Math.min(cut.endS, cut.startS + 1), 1));
  return {
    ...cut,
    cause: 'commanded',
    part: null,
    confidence: order || isPilot ? 'high' : 'low',
    title: order?.title ?? (isPilot ? 'The throttle was closed in the air' : 'The autopilot cut the thrust in the air'),
    evidence: sentences(
      `The motors were told to stop at ${secondsText(cut.startS)}${isPilot ? ', with the throttle stick at its lowest' : ''}.`,
      order?.title === FALSE_LANDING && 'The autopilot had detected a landing while the aircraft was still in the air.',
      feltG < 0.5 && `The accelerometer then felt ${loadText(feltG)}, which is a fall.`,
      dropM > 1 && `It came down ${metresText(dropM)}.`,
    ),
    plots: ['motors', 'height', 'sticks'],
    symptom: order ? 'motors-cut' : isPilot ? 'piloted-descent' : 'automatic-descent',
    explains: ['attitude', 'automatic-descent', 'piloted-descent', 'missing-thrust'],
  };
}

const FALSE_LANDING = 'A false landing cut the motors';

/** The most direct first: a kill switch or a false landing is followed by a disarm. */
function ordersIn({ record: { autopilot, armed }, grid }: DetectorInput, sortie: Sortie): Order[] {
  const landed = grid.hold(autopilot.landed);
  const disarms = armed
    .filter(({ endS }) => endS < grid.span.endS - 0.05)
    .map(({ endS }) => ({ timeS: endS, title: 'It was disarmed in the air' }));
  const switches = autopilot.events.flatMap(({ kind, timeS, text }) =>
    kind === 'kill' || kind === 'parachute' || text === 'Flight terminated'
      ? [{ timeS, title: kind === 'kill' ? 'The kill switch stopped the motors' : text }]
      : [],
  );
  // An autopilot also marks the aircraft as landed when it is disarmed.
  const landings = grid
    .spells((row) => landed[row] === 1, { within: sortie })
    .filter(({ startS }) => startS > sortie.startS + 1 && !disarms.some(({ timeS }) => Math.abs(timeS - startS) < 0.3))
    .map(({ startS }) => ({ timeS: startS, title: FALSE_LANDING }));
  return [...switches, ...landings, ...disarms].filter(({ timeS }) => contains(sortie, timeS));
}
