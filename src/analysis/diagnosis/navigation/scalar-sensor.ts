/** What the tests of GNSS, airspeed, barometer and rangefinder share. */
import { capitalised } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import type { Interval, Series } from '../../../math/series.ts';
import { charted, switchedOff, type ChartedFinding, type ChartLine } from '../chart.ts';
import type { Finding } from '../finding.ts';
import { hull, isDuring, without } from '../intervals.ts';
import { findSilences, silenceText } from '../samples/dropouts.ts';

const SENSORS = {
  gnss: { name: 'GNSS', quantity: 'Speed over the ground', unit: 'm/s' },
  airspeed: { name: 'the airspeed sensor', quantity: 'Airspeed', unit: 'm/s' },
  baro: { name: 'the barometer', quantity: 'Height', unit: 'm' },
  range: { name: 'the rangefinder', quantity: 'Height', unit: 'm' },
} as const;
export type NavigationSensor = keyof typeof SENSORS;

export interface Symptom extends Interval, Pick<Finding, 'kind' | 'title' | 'evidence'> {
  /** What else could have caused it. That makes it a warning. */
  readonly doubt?: string | false;
  /** Where it is the other sensor of the chart that is suspect. */
  readonly channel?: NavigationSensor;
}

/** `expected` is what the other sensors say that it should have read. On the ground, nothing is more than a note. */
export function findingOf(
  shown: NavigationSensor,
  { armed, sensors }: Flight,
  symptom: Symptom,
  measured: Series,
  expected?: Series & { label: string },
): ChartedFinding {
  const { kind, title, doubt, channel = shown } = symptom;
  const { quantity, unit } = SENSORS[shown];
  const severity = !isDuring(armed, symptom) ? 'note' : doubt ? 'warning' : 'fault';
  const evidence = doubt ? `${symptom.evidence} ${doubt}` : symptom.evidence;
  const replayWithout = kind === 'dropout' || sensors.gyro.timeS.length === 0 ? [] : [switchedOff(channel, symptom)];
  const lines: ChartLine[] = [
    { label: 'Measured', role: 'measured', ...measured },
    ...(expected ? [{ ...expected, role: 'expected' } as const] : []),
  ];
  const wording = { channel, kind, severity, title, evidence, replayWithout } as const;
  return charted(symptom, wording, { title: quantity, unit, lines });
}

export function findLosses(channel: NavigationSensor, flight: Flight, series: Series): ChartedFinding[] {
  const { segments, armed } = flight;
  const name = capitalised(SENSORS[channel].name);
  const flying = armed.length > 0 ? without(segments, without(segments, armed)) : segments;
  const doubt = `The log cannot tell whether ${channel === 'gnss' ? 'the reception, the receiver or its logging failed' : 'the sensor stopped or only its logging did'}.`;
  return findSilences(series.timeS, [series.values], flying).map((episode) => {
    const title = `${capitalised(name.replace('The ', ''))} lost`;
    const evidence = `${name}, ${silenceText(series.timeS, episode)}`;
    return findingOf(channel, flight, { ...hull(episode), kind: 'dropout', title, evidence, doubt }, series);
  });
}
