/** What a second sensor of the same kind says of the first: it bears a finding out, clears it, or outvotes it. */
import { listOf, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { totalS, type Interval } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { axesOf, covers, subjectOf, type Detection, type OneAxis, type Place } from '../detection.ts';
import { clusters, hull, indicesOf, runsWhere, valuesIn } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, sentences, spanText } from '../wording.ts';
import type { Spare } from './spares.ts';

const { spanS, reachedQuantile, steadyShare } = THRESHOLDS.redundancy;
const DIFFERENT_FIELDS = 'Two compasses may lie in different fields.';
const DIFFERENT_SHAKING = 'Vibration or a blow can move one sound sensor more than another.';

type Spell = OneAxis & Interval;

/** The difference that is reached for a fifth of the time. NaN where the two share none, or the spare has failed. */
function differenceDuring({ differences, detections, instrument }: Spare, where: Place & Interval): number {
  if (differences.length === 0 || detections.some((found) => covers(found, { ...where, instrument }))) return NaN;
  return Math.max(
    ...axesOf(where).map((axis) => quantile(valuesIn(differences[axis], where).map(Math.abs), reachedQuantile)),
  );
}

function agreeing(spares: readonly Spare[], where: Place & Interval): Spare[] {
  const same = spares.filter(
    (spare) => spare.replayed === where.instrument && differenceDuring(spare, where) < where.instrument.tolerance,
  );
  return same.length > 1 ? same : same.filter(({ isOtherChip }) => isOtherChip);
}

const namesOf = (spares: readonly Spare[]): string => listOf(spares.map(({ instrument }) => instrument.source));

/** Null where a second sensor clears it, or says more by its difference. */
export function crossCheck(found: Detection, spares: readonly Spare[], { sensors }: Flight): Detection | null {
  const { sensor, unit } = found.instrument;
  const same = found.undoing ? agreeing(spares, found) : [];
  if (same.length > 0) {
    // Two chips can share a supply or a driver. Only GNSS is independent enough to overrule both, and seldom about heading.
    const hasWitness = sensors.gnss && sensor !== 'mag' && (sensor === 'accel' || found.axis !== 2 || found.isSudden);
    const evidence = `${found.evidence} ${namesOf(same)} read the same, so the cause is common to them.`;
    if (hasWitness && !found.doubt && (found.strength ?? 0) > THRESHOLDS.model.overwhelmingThresholds)
      return { ...found, evidence };
    const doubt = `${namesOf(same)} read the same, so a field was switched on along that axis, or the fault is common to them.`;
    return sensor === 'mag' && found.isSudden ? { ...found, doubt } : null;
  }
  const other = spares.find((one) => one.replayed === found.instrument && differenceDuring(one, found) > one.tolerance);
  if (!other || found.saturated || found.kind === 'noisy') return found;
  // The difference between the two sizes and dates it better than an unsure fit does.
  if (found.doubt && found.strength !== undefined && sensor !== 'mag') return null;
  const size = amountText(differenceDuring(other, found), unit);
  return { ...found, evidence: `${found.evidence} It differs from ${other.instrument.source} by as much as ${size}.` };
}

/** Lasting differences that no finding accounts for. `isChecked` says whether the model tests would have seen the replayed axis fail. */
export function findDisagreements(
  spares: readonly Spare[],
  known: readonly Detection[],
  isChecked: (where: Place & Interval) => boolean,
): Detection[] {
  const found: Detection[] = [];
  for (const spare of spares) {
    spare.differences.forEach(({ timeS, values }, axis) => {
      const runs = runsWhere(timeS, (i) => Math.abs(values[i]) > spare.tolerance).filter(
        ({ first, end }) => end - first >= THRESHOLDS.leastSamples,
      );
      for (const episode of clusters(runs, THRESHOLDS.episodeGapS).filter((group) => totalS(group) >= spanS)) {
        const where = { instrument: spare.replayed, axis, ...hull(episode) };
        const isKnown = [...known, ...spare.detections, ...found].some(
          (other) => covers(other, where) || covers(other, { ...where, instrument: spare.instrument }),
        );
        const size = median(indicesOf(episode).map((i) => Math.abs(values[i])));
        if (!isKnown) found.push(isolate(spare, spares, where, size, isChecked(where)));
      }
    });
  }
  return found;
}

function isolate(spare: Spare, spares: readonly Spare[], where: Spell, size: number, isChecked: boolean): Detection {
  const { sensor, unit } = where.instrument;
  const others = spares.filter((one) => one !== spare && one.replayed === spare.replayed && one.differences.length > 0);
  const meanOf = ({ differences }: Spare): number => median(valuesIn(differences[where.axis], where));
  const kind = Math.abs(meanOf(spare)) > steadyShare * size ? 'bias' : 'inconsistent';
  const amount = `by ${amountText(size, unit)} ${spanText(where)}`;
  const mayBeVibration = kind !== 'bias' || (sensor === 'accel' && size < 2 * spare.tolerance);
  const doubt = sensor === 'mag' ? DIFFERENT_FIELDS : mayBeVibration ? DIFFERENT_SHAKING : undefined;
  const withSpare = others.filter(
    (one) =>
      one.isOtherChip &&
      Math.abs(meanOf(one) - meanOf(spare)) < size / 3 &&
      differenceDuring(one, where) > one.tolerance,
  );
  const differed = `${subjectOf(where)} differed ${amount} from ${namesOf([spare, ...withSpare])}`;
  if (withSpare.length > 0) return { ...where, kind, doubt, evidence: `${differed}, which agreed with each other.` };

  const withReplayed = agreeing(others, where);
  if (withReplayed.length === 0 && !isChecked)
    return { ...where, kind: 'inconsistent', evidence: `${differed}.`, doubt: 'The log cannot say which is right.' };
  const left = spare.flown.find(({ endS }) => Math.abs(endS - where.startS) < spanS);
  const place = { instrument: spare.instrument, axis: where.axis };
  const evidence = sentences(
    `${subjectOf(place)} differed from the one in use ${amount}.`,
    `That one agreed with ${withReplayed.length > 0 ? namesOf(withReplayed) : 'the other sensors'}.`,
    left && `The autopilot flew on ${spare.instrument.source} until ${secondsText(left.endS)}.`,
  );
  return { ...where, ...place, kind, evidence, doubt, wasFlown: left !== undefined };
}
