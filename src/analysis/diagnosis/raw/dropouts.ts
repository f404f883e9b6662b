/** Samples that are missing from one sensor while the log goes on. */
import { countOf, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { lengthOf, totalS, typicalStepS, type Interval } from '../../../math/series.ts';
import { clusters, hull, overlapS, runsWhere, timesOf } from '../intervals.ts';
import { amountText, otherAxes, spanText, subjectOf, type Instrument, type Suspect } from '../suspect.ts';

const LEAST_AXIS_S = 0.2;
const LEAST_WHOLE_S = 2;
const LEAST_STEPS = 8;
const SAME_SPELL_S = 10;

export function findDropouts(instrument: Instrument, flight: Flight): Suspect[] {
  return [...[0, 1, 2].flatMap((axis) => axisDropouts(instrument, axis)), ...wholeDropouts(instrument, flight)];
}

function axisDropouts({ sensor, series: { timeS, axes } }: Instrument, axis: number): Suspect[] {
  const [values, second, third] = [axis, ...otherAxes(axis)].map((index) => axes[index]);
  // An axis that the log never had is no failure.
  if (values.every(Number.isNaN)) return [];
  const gaps = runsWhere(
    timeS.length,
    (i) => Number.isNaN(values[i]) && !(Number.isNaN(second[i]) && Number.isNaN(third[i])),
  )
    .map(([first, end]) => ({ ...timesOf(timeS, first, end), samples: end - first }))
    .filter((gap) => gap.samples >= 3 && lengthOf(gap) >= LEAST_AXIS_S);
  return clusters(gaps, SAME_SPELL_S).map((spell) => {
    const samples = countOf(
      spell.reduce((sum, gap) => sum + gap.samples, 0),
      'sample',
    );
    const evidence = `${subjectOf({ sensor, axis })} gave no value in ${samples} ${spanText(hull(spell))}, while the sensor’s other axes did.`;
    return { sensor, axis, ...hull(spell), kind: 'dropout', severity: 'fault', plain: true, evidence };
  });
}

function wholeDropouts(
  {
    sensor,
    series: {
      timeS,
      axes: [x, y, z],
    },
  }: Instrument,
  { segments }: Flight,
): Suspect[] {
  const stepS = typicalStepS(timeS);
  const leastS = Math.max(LEAST_WHOLE_S, LEAST_STEPS * stepS);
  const silences: Interval[] = [];
  let lastS = NaN;
  for (let i = 0; i <= timeS.length; i++) {
    if (i < timeS.length && Number.isNaN(x[i]) && Number.isNaN(y[i]) && Number.isNaN(z[i])) continue;
    const atS = i < timeS.length ? timeS[i] : hull(segments).endS;
    if (atS - lastS > leastS) silences.push({ startS: lastS, endS: atS });
    lastS = atS;
  }
  const whileLogging = silences.flatMap((silence) =>
    segments
      .filter((segment) => overlapS(segment, silence) > leastS)
      .map(({ startS, endS }) => ({ startS: Math.max(startS, silence.startS), endS: Math.min(endS, silence.endS) })),
  );
  return clusters(whileLogging, SAME_SPELL_S).map((spell) => ({
    sensor,
    axis: null,
    ...hull(spell),
    kind: 'dropout',
    severity: 'warning',
    plain: true,
    evidence:
      `${subjectOf({ sensor, axis: null })}, which is logged at ${amountText(1 / stepS, 'Hz', 2)}, gave no sample for ` +
      `${secondsText(totalS(spell))} ${spanText(hull(spell))}, while the log went on. ` +
      'The log cannot tell whether the sensor stopped or only its logging did.',
  }));
}
