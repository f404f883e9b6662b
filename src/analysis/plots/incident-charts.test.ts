import { describe, expect, test } from 'vitest';
import { simulatedLog } from '../../simulation/testing/simulated-log.ts';
import { catalogueOf } from './catalogue.ts';
import { incidentCharts, incidentSpan } from './incident-charts.ts';
import { LogSignals } from './log-signals.ts';
import { presetsOf } from './presets.ts';

const CRASH = { durationS: 40, rateHz: 50, seed: 2, failure: { part: 'motor', motor: 4, thrust: 0, startS: 20 } };
const incident = { start: 20, end: 22, cause: 'propulsion', part: 'motor 4', plots: ['motors', 'roll'] };

async function open(format) {
  const log = await simulatedLog(CRASH, format);
  const signals = new LogSignals(log);
  return { signals, catalogue: catalogueOf(log, signals.listStandardTopics()) };
}
const [px4, ardupilot, table] = await Promise.all(['ulog', 'dataflash', 'csv'].map(open));
const labels = (chart) => chart.lines.map(({ label }) => label);

describe.each([
  ['PX4', px4],
  ['ArduPilot', ardupilot],
])('a crash in a log of %s', (_, { catalogue }) => {
  test('leads with the charts that its incident names, and singles out the failed motor', () => {
    const charts = incidentCharts(catalogue, incident);
    expect(charts.map(({ title }) => title)).toEqual(['Motor outputs', 'Roll', 'Pitch', 'Height', 'Battery voltage']);
    expect(labels(charts[0])).toEqual(['Motor 1', 'Motor 2', 'Motor 3', 'Motor 4']);
    expect(charts[0].lines.filter(({ colour }) => colour === 'whatIf')).toMatchObject([{ label: 'Motor 4' }]);
    expect(labels(charts[1])).toEqual(['Logged', 'Commanded', 'Replayed']);
  });

  test('shows the rate of the one axis that an incident is about', () => {
    const titles = incidentCharts(catalogue, { part: 'gyro.y', plots: ['rates'] }).map(({ title }) => title);
    expect(titles.filter((title) => title.endsWith('rate'))).toEqual(['Pitch rate']);
  });

  test('has the ready-made plots', () => {
    const offered = presetsOf(catalogue).flatMap(({ name, panels }) => (panels.length > 0 ? name : []));
    expect(offered).toEqual(expect.arrayContaining(['Attitude', 'Motors', 'Height', 'Battery', 'GNSS', 'Compass']));
  });
});

test.each([
  ['Roll', 'Logged', 2],
  ['Height', 'Logged', 1],
  ['Battery voltage', 'Voltage', 0.1],
])('%s has one unit, whichever autopilot logged the flight', (topic, field, tolerance) => {
  const [one, other] = [px4, ardupilot].map(({ signals }) => {
    const { timeS, values } = signals.read({ topic, instance: 0, field });
    const hover = values.filter((_, row) => timeS[row] > 15 && timeS[row] < 19);
    return Math.max(...hover.map(Math.abs));
  });
  expect(one).toBeGreaterThan(tolerance);
  expect(Math.abs(one - other)).toBeLessThan(tolerance);
});

test('a table without an autopilot still shows its attitude beside the replay', () => {
  expect(labels(incidentCharts(table.catalogue)[0])).toEqual(['Logged', 'Replayed']);
  expect(labels(incidentCharts(table.catalogue, undefined, false)[0])).toEqual(['Logged']);
});

test('the span runs from before the incident to after the crash, within the log', () => {
  const account = { outcome: 'crashed', outcomeTime: 25, incidents: [incident] };
  expect(incidentSpan(account, { startS: 0, endS: 100 })).toEqual({ startS: 14, endS: 27 });
  expect(incidentSpan(account, { startS: 18, endS: 26 })).toEqual({ startS: 18, endS: 26 });
  const lasting = { ...account, incidents: [{ ...incident, end: 90 }] };
  expect(incidentSpan(lasting, { startS: 0, endS: 100 })).toEqual({ startS: 14, endS: 27 });
  expect(incidentSpan({ ...account, incidents: [] }, { startS: 0, endS: 100 })).toEqual({ startS: 0, endS: 100 });
});
