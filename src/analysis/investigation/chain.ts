/** Blames the first link that broke, and lists the rest as what followed. */
import { secondsText } from '../../base/words.ts';
import type { Interval } from '../../math/series.ts';
import type { Detection } from './detector.ts';
import { between, contains } from './grid.ts';
import type { History } from './history/history.ts';
import type { Check, Incident } from './result.ts';
import { impactSentence } from './headline.ts';

/** No onset is known better than this, so within it the order of the chain decides. */
const SIMULTANEOUS_S = 1;
/** An effect may begin this long after its cause has ended. */
const LINGERING_S = 5;
const BACKGROUND_S = 15;
/** What begins later than this into a loss of control is the tumble's doing. Outputs lag the error; a sensor leads it. */
const [GRACE_S, SENSOR_GRACE_S] = [0.6, 0.25];
const HARM = { crash: 2, 'loss-of-control': 1, none: 0 };

/** `detections` are in the order of the chain. The incident that did the most harm leads. */
export function incidentsOf(
  detections: readonly Detection[],
  history: History,
): { incidents: Incident[]; harmless: Check[] } {
  const families = new Map<Detection, Detection[]>();
  for (const detection of detections) {
    const root = rootOf(detection, detections, history);
    families.set(root, [...(families.get(root) ?? []), detection]);
  }
  const harmOf = (family: readonly Detection[]): number => Math.max(...family.map(({ harm }) => HARM[harm ?? 'none']));

  const harmless = [...families].flatMap(([root, family]) =>
    family.length === 1 && root.ifHarmless ? [root.ifHarmless] : [],
  );
  const incidents = [...families]
    .filter(([{ ifHarmless }, family]) => !ifHarmless || family.length > 1)
    .sort(([a, ofA], [b, ofB]) => harmOf(ofB) - harmOf(ofA) || sureness(b) - sureness(a) || a.startS - b.startS)
    .map(([root, family]) => ({
      start: root.startS,
      end: root.endS,
      cause: root.cause,
      part: root.part,
      confidence: root.confidence,
      title: root.title,
      evidence: root.evidence,
      followed: whatFollowed(root, family, history),
      plots: root.plots,
      findingIndex: root.findingIndex ?? null,
    }));
  return { incidents, harmless };
}

function rootOf(detection: Detection, all: readonly Detection[], history: History): Detection {
  const path = [detection];
  for (let cause; (cause = causeOf(path[path.length - 1], all, history)); path.push(cause)) {
    // Where several explain one another, the order of the chain decides.
    if (path.includes(cause)) return all.find((one) => path.indexOf(one) >= path.indexOf(cause as Detection)) ?? cause;
  }
  return path[path.length - 1];
}

function causeOf(effect: Detection, all: readonly Detection[], { losses }: History): Detection | undefined {
  const tumble = tumbleAround(effect, losses);
  if (tumble) return all.find(({ harm, startS }) => harm && startS === tumble.startS);
  const comesFirst = (cause: Detection): boolean => {
    const yields = effect.explains.includes(cause.symptom) && all.indexOf(effect) < all.indexOf(cause);
    return cause.startS < effect.startS + (yields ? -SIMULTANEOUS_S : SIMULTANEOUS_S);
  };
  const distanceS = ({ startS }: Detection): number => Math.abs(startS - effect.startS);
  return all
    .filter(
      (cause) => cause !== effect && !tumbleAround(cause, losses) && comesFirst(cause) && canExplain(cause, effect),
    )
    .sort((a, b) => sureness(b) - sureness(a) || distanceS(a) - distanceS(b))
    .at(0);
}

/** The loss of control that was already under way when it began. */
function tumbleAround({ cause, startS }: Detection, losses: readonly Interval[]): Interval | undefined {
  const graceS = cause === 'sensor' ? SENSOR_GRACE_S : GRACE_S;
  return losses.find((loss) => contains(between(loss.startS + graceS, loss.endS), startS));
}

function canExplain(cause: Detection, effect: Detection): boolean {
  if (!cause.explains.includes(effect.symptom) || cause.endS < effect.startS - LINGERING_S) return false;
  if (cause.confidence === 'high') return true;
  // A doubt does not overrule a certainty. Nor is a doubtful reading that it flew with for long the cause of a fall.
  const isBackground = ['sensor', 'vibration'].includes(cause.cause) && cause.startS < effect.startS - BACKGROUND_S;
  return effect.confidence === 'low' && !(isBackground && effect.symptom !== 'estimate');
}

function sureness({ confidence }: Detection): number {
  return Number(confidence === 'high');
}

function whatFollowed(root: Detection, family: readonly Detection[], { record, sorties }: History): string[] {
  const reach = between(root.startS, Math.max(...family.map(({ endS }) => endS)));
  const effects = family
    .filter((one) => one !== root && !(one.findingIndex !== undefined && one.part === root.part))
    .map(({ startS, title, asEffect }) => ({ timeS: startS, text: asEffect ?? `${title} at ${secondsText(startS)}.` }));
  const isEstimation = root.explains.includes('estimate') && root.cause !== 'propulsion';
  const reactions = record.autopilot.events
    .filter(
      ({ kind, timeS }) => contains(reach, timeS) && (kind === 'failsafe' || (kind === 'lane-switch' && isEstimation)),
    )
    .filter(
      (event, i, events) =>
        events.findIndex(({ kind, text }) => kind === event.kind && (kind === 'lane-switch' || text === event.text)) ===
        i,
    )
    .map(({ timeS, text }) => ({ timeS, text: `${text} at ${secondsText(timeS)}.` }));
  const impacts = sorties.flatMap(({ impact, endS }) =>
    impact && family.some((one) => one.harm === 'crash' && one.endS === endS)
      ? [{ timeS: Infinity, text: impactSentence(impact) }]
      : [],
  );
  return [...effects, ...reactions, ...impacts].sort((a, b) => a.timeS - b.timeS).map(({ text }) => text);
}
