/** From the changes that the search accepted to what is held against each axis, in words. */
import { listOf, secondsText } from '../../../base/words.ts';
import type { Fault } from '../../../faults/fault.ts';
import { lengthOf, type Interval } from '../../../math/series.ts';
import { extremes, lastingLengths } from '../blocks.ts';
import { channelOf, nameOf, subjectOf, type Detection, type Instrument, type OneAxis } from '../detection.ts';
import { clusters, hull, largest } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, sentences, spanText } from '../wording.ts';
import { NO_CORRECTION, type Correction } from './correction.ts';
import { isClose, type Verdict } from './decide.ts';
import type { Outcome } from './trial.ts';

const { sureThresholds, overwhelmingThresholds, tumbleShare, leadInS, rivalShare, onsetRatio } = THRESHOLDS.model;

/** The time over which one correction of one axis stood. */
interface Piece extends Interval, Correction {
  readonly verdict: Verdict;
}

/** Over `span`, one and the same chip was read. */
export function describeVerdicts(
  instrument: Instrument,
  all: readonly Verdict[],
  span: Interval,
  threshold: number,
): Detection[] {
  const own = all.filter(
    ({ sensor, startS }) => sensor === instrument.sensor && startS >= span.startS && startS < span.endS,
  );
  return [0, 1, 2].flatMap((axis) => {
    const changes = own.filter((one, i) => one.corrections[axis] !== (own[i - 1]?.corrections[axis] ?? NO_CORRECTION));
    const pieces = changes.flatMap((verdict, i): Piece[] => {
      const [correction, endS] = [verdict.corrections[axis], changes.at(i + 1)?.startS ?? span.endS];
      const isSound = kindOf(correction) === 'bias' && Math.abs(correction.offset) < instrument.tolerance;
      return isSound ? [] : [{ ...correction, verdict, startS: verdict.startS, endS }];
    });
    return clusters(pieces, 0).map((episode) => describe({ instrument, axis }, fromTheOnset(episode), span, threshold));
  });
}

/** A slight misfit that came before a plain fault on the same axis does not date it. */
function fromTheOnset(episode: readonly Piece[]): readonly Piece[] {
  const [{ verdict: first }] = episode;
  const onset = episode.findIndex(({ verdict }) => verdict.isSudden && verdict.logOdds > onsetRatio * first.logOdds);
  return first.isSudden ? episode : episode.slice(Math.max(onset, 0));
}

function describe(place: OneAxis, episode: readonly Piece[], span: Interval, threshold: number): Detection {
  const { sensor, unit } = place.instrument;
  const [{ verdict }, longest, interval] = [episode[0], largest(episode, lengthOf), hull(episode)];
  const { logOdds, rival, otherKind, isSudden, stepped, isStep, hypothesis } = verdict;
  const isFromStart = interval.startS - span.startS < THRESHOLDS.model.shortestS;
  const kind = kindOf(longest);
  const strength =
    episode.reduce((sum, piece) => sum + (piece.verdict.lastingLogOdds ?? piece.verdict.logOdds), 0) / threshold;
  const isAlone = hypothesis.axes.length === 1;
  const isOverwhelming = isAlone && strength > overwhelmingThresholds;
  const isSignOrScale =
    kind === 'inverted' || (kind === 'scale' && !isClose(verdict, otherKind) && strength > 2 * sureThresholds);
  // Motion can match a small error by chance, so the step must show on the axis with the largest.
  const hasStepped = stepped.includes(largest(hypothesis.axes, (axis) => Math.abs(verdict.corrections[axis].offset)));
  // Where neither is the true fault, both still explain much. Only a step of offset or sign then says which axis it was.
  const isRivalled =
    ((kind === 'scale' || !hasStepped) && !isFromStart && (rival?.logOdds ?? 0) > rivalShare * logOdds) ||
    isClose(verdict, rival);
  const otherWay =
    episode.length === 1 && isClose(verdict, otherKind) ? otherKind.corrections[place.axis] : NO_CORRECTION;
  const evidence = sentences(
    `${subjectOf(place)} ${errorText(longest, unit)} ${spanText(interval)}${isFromStart ? ', from its first sample' : ''}.`,
    episode.length > 1 && `That is its error from ${secondsText(longest.startS)}; before or after, it was another.`,
    otherWay !== NO_CORRECTION && `This flight cannot tell that from an axis that ${errorText(otherWay, unit)}.`,
    `With it undone, the sensors agree better than chance allows${isRivalled ? '' : ', and no other axis explains as much'}.`,
    `The evidence for it scores ${Math.round(logOdds)}, where ${Math.round(threshold)} is needed` +
      (rival && rival.logOdds >= 1 ? `; a fault of ${placesOf(rival)} scores ${Math.round(rival.logOdds)}.` : '.'),
  );
  const rates = lastingLengths(place.instrument.series, 1, { ...interval, endS: interval.startS + leadInS }).values;
  const isTumbling =
    sensor === 'gyro' && kind === 'bias' && Math.abs(episode[0].offset) < tumbleShare * extremes(rates)[1];
  const gains = hypothesis.axes.map((axis) => verdict.corrections[axis].gain);
  const isUneven = kind === 'scale' && Math.max(...gains) > (1 + THRESHOLDS.tolerance.scale) * Math.min(...gains);
  const isHeading = sensor === 'gyro' && place.axis === 2;
  const mayBeMotion = sensor === 'accel' && !isOverwhelming && !isFromStart && !isSignOrScale;
  const doubt = [
    isRivalled && 'The two are too close to say which it is.',
    sensor === 'mag' && !isAlone && 'Another axis changed with it, as when a magnet or a current is switched on.',
    isUneven && 'A wrong range would change every axis by one factor, and these differ.',
    kind === 'scale' && !isAlone && strength < overwhelmingThresholds && 'That is too little to blame several axes.',
    isTumbling && strength < overwhelmingThresholds && 'In so fast a turn, a sound gyro may be off by as much.',
    !isSudden && strength < sureThresholds && 'That is too little to be sure of.',
    !isSudden && isHeading && strength < overwhelmingThresholds && 'A compass that drifts would look the same.',
    !(isAlone ? isSudden : hasStepped) &&
      mayBeMotion &&
      'It did not begin as a step, so it may be motion that the model does not allow for.',
  ].find((text) => text !== false);
  const undoing = episode.flatMap((piece) => undoingFaults(place, piece));
  return {
    ...place,
    ...interval,
    kind,
    evidence,
    doubt,
    strength,
    undoing,
    isSudden: isSudden && isAlone,
    isStep: isStep && isAlone,
  };
}

function kindOf({ gain }: Correction): 'bias' | 'scale' | 'inverted' {
  return gain < 0 ? 'inverted' : Math.abs(1 / gain - 1) > THRESHOLDS.tolerance.scale ? 'scale' : 'bias';
}

function errorText(correction: Correction, unit: string): string {
  const { gain, offset } = correction;
  if (gain === -1) return 'had the wrong sign';
  if (kindOf(correction) !== 'bias') return `read ${amountText(1 / gain)} times the true value`;
  return `read ${amountText(Math.abs(offset), unit)} too ${offset < 0 ? 'high' : 'low'}`;
}

function placesOf({ hypothesis: { instrument, axes } }: Outcome): string {
  return listOf((axes.length === 3 ? [null] : axes).map((axis) => nameOf({ instrument, axis })));
}

function undoingFaults(place: OneAxis, { gain, offset, startS, endS }: Piece): Fault[] {
  const where = { channel: channelOf(place), startS, endS };
  return [
    { ...where, kind: 'scale', value: gain },
    { ...where, kind: 'bias', value: offset },
  ];
}
