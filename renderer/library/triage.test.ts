import { expect, test } from 'vitest';
import { searchFlights } from './flight-words.ts';
import { filterFlights, FILTERS, ORDERS, toneOf, triageText } from './triage.ts';

const flight = (name, outcome, cause, part = null, confidence = 'high') => ({
  name,
  triage: outcome && { outcome, incident: cause ? { cause, part, confidence } : null },
});
const fleet = [
  flight('a', null),
  flight('b', 'landed'),
  flight('c', 'landed', 'sensor', 'gyro.x', 'low'),
  flight('d', 'ends-in-air'),
  flight('e', 'crashed', 'propulsion', 'motor 4'),
  flight('f', 'crashed', 'unknown', null, 'low'),
];
const names = (flights) => flights.map(({ name }) => name).join('');
const filtered = (label) =>
  names(
    filterFlights(
      fleet,
      FILTERS.find((filter) => filter.label === label),
    ),
  );

test('a row names the outcome and the part, shows doubt, and is good only for a sound landing', () => {
  expect(fleet.slice(1).map(({ triage }) => [triageText(triage), toneOf(triage)])).toEqual([
    ['Landed', 'good'],
    ['Landed · gyro X?', 'caution'],
    ['Ends in the air', 'unknown'],
    ['Crashed · motor 4', 'bad'],
    ['Crashed · cause unknown', 'bad'],
  ]);
});

test('a flight that is not investigated yet passes no filter, not even “No incident”', () => {
  expect(['Crashed', 'Any incident', 'Sensor', 'No incident'].map(filtered)).toEqual(['ef', 'cef', 'c', 'bd']);
});

test('a landing after an incident sorts before a log that only ends in the air', () => {
  expect(names([...fleet].sort(ORDERS.Outcome))).toBe('efcdba');
  expect(names([...fleet].sort(ORDERS.Cause))).toBe('cefdba');
});

test('a search finds an outcome, a cause or a part', () => {
  expect(['crashed', 'propulsion', 'gyro'].map((words) => names(searchFlights(fleet, words)))).toEqual([
    'ef',
    'e',
    'c',
  ]);
});
