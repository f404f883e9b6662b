/** The verdict on a replay without faults: how well it agrees with the reference. */
import { capitalised, degreesText, secondsText } from '../../../base/words.ts';
import type { Flight, Reference } from '../../../flight/flight.ts';
import { overlap } from '../../../math/intervals.ts';
import type { ErrorFigures, ReplaySummary, Verdict } from '../result.ts';
import { REFERENCE_NAMES, toneOf } from './terms.ts';
import type { Weakness } from './weakness.ts';

/** A heading difference is a constant offset if it is this large, and this share of the RMS. */
const OFFSET = { leastDeg: 2, share: 0.7 };
/** Outside the polar regions a declination is within this, and over one flight it does not change. */
const DECLINATION = { mostDeg: 25, mostSpreadDeg: 3, mostSpreadShare: 0.35 };

export function asLoggedVerdict(flight: Flight, summary: ReplaySummary, weakness: Weakness | null): Verdict {
  const { reference } = flight;
  const { error } = summary;
  const seen = weakness ? ` ${capitalised(weakness.text)}.` : '';
  if (!error || !reference)
    return { tone: 'unknown', headline: `There is no reference to measure the replay against.${seen}`, details: [] };

  const { kind } = reference.source;
  const aiding = headingAidingText(reference, summary);
  const hasOwnNorth = kind === 'vision' || (aiding !== null && reference.headingAiding?.source === 'vision');
  const knowsNorth = flight.sensors.mag !== null;
  const isOffset = Math.abs(error.headingOffsetDeg) > Math.max(OFFSET.leastDeg, OFFSET.share * error.headingRmsDeg);
  // A reference with a north of its own is judged by what is left once that is taken out.
  const dropsOffset = hasOwnNorth && isOffset;
  const headingDeg = dropsOffset ? headingSpreadDeg(error) : error.headingRmsDeg;
  const heading = `${degreesText(headingDeg)} in heading${dropsOffset ? ' beyond a constant offset' : ''}`;
  const follows = toneOf(error.tiltRmsDeg, knowsNorth ? headingDeg : 0, false) === 'good';
  const details = [
    aiding,
    kind === 'vision' && 'The north of a vision system can be any direction.',
    knowsNorth && isOffset && offsetText(error, summary.field?.origin === 'data' && !hasOwnNorth),
    (kind === 'autopilot' || kind === 'backup') &&
      `${capitalised(REFERENCE_NAMES[kind])} is an estimate too, not truth.`,
  ];
  return {
    tone: toneOf(error.tiltRmsDeg, knowsNorth ? headingDeg : 0, weakness !== null),
    headline:
      `The replay ${follows ? 'follows' : 'differs from'} ${REFERENCE_NAMES[kind]} ${follows ? 'to' : 'by'} ` +
      `${degreesText(error.tiltRmsDeg)} in tilt${knowsNorth ? ` and ${heading}` : ''}, RMS.${seen}`,
    details: details.filter((detail) => typeof detail === 'string'),
  };
}

/** Null where the reference took its heading from a compass all through the span. */
function headingAidingText({ headingAiding }: Reference, { scored }: ReplaySummary): string | null {
  const aided = overlap(headingAiding?.intervals ?? [], scored);
  if (aided.length === 0) return null;
  const [startS, endS] = [aided[0].startS, aided[aided.length - 1].endS];
  const isThroughout = startS === scored.startS && endS === scored.endS;
  const when = isThroughout ? '' : ` from ${secondsText(startS)} to ${secondsText(endS)}`;
  return headingAiding?.source === 'vision'
    ? `The autopilot’s heading came from external vision${when}, whose north can be any direction.`
    : `The autopilot’s heading came from its GNSS antennas${when}, and not from a compass.`;
}

function headingSpreadDeg({ headingRmsDeg, headingOffsetDeg }: ErrorFigures): number {
  return Math.sqrt(Math.max(headingRmsDeg ** 2 - headingOffsetDeg ** 2, 0));
}

function offsetText(error: ErrorFigures, usesMagneticNorth: boolean): string {
  const offsetDeg = Math.abs(error.headingOffsetDeg);
  const isSteady =
    headingSpreadDeg(error) <= Math.min(DECLINATION.mostSpreadDeg, DECLINATION.mostSpreadShare * offsetDeg);
  const fits = usesMagneticNorth && isSteady && offsetDeg <= DECLINATION.mostDeg;
  const cause = fits
    ? ' That would fit a declination: with no position in the log, the replay uses magnetic north.'
    : '';
  return `Most of the heading difference is a constant ${degreesText(offsetDeg)}.${cause}`;
}
