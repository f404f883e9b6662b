import { expect, test } from 'vitest';
import { catalogueOf, searchCatalogue, signalLabel } from './catalogue.ts';
import { fromFile, layoutOf, panelsOf, toFile, withField, withoutField } from './layout.ts';
import { chartOf } from './panel-chart.ts';

const topic = (name, fields, instance = 0) => ({
  name,
  instance,
  rows: 10,
  time: { field: 'TimeUS' },
  fields: ['TimeUS', ...fields.split(' ')].map((field) => ({
    name: field,
    type: field === 'Text' ? 'text' : 'float32',
  })),
});
const catalogueWith = (topics) => catalogueOf({ format: 'dataflash', topics, metadata: {} }, []);

const imu = 'GyrX GyrY GyrZ AccX EG EA';
const catalogue = catalogueWith([topic('IMU', imu, 1), topic('IMU', imu), topic('MSG', 'Text')]);
const entry = (field, instance = 0) => catalogue.find({ topic: 'IMU', instance, field });
const names = (panels) => panels.map((panel) => panel.map(({ signal }) => signalLabel(signal)).join(' '));

test('a search takes its words from topic and field, and lists only what can be plotted', () => {
  expect(names(searchCatalogue(catalogue, 'acc IMU:1').map(({ entries }) => entries))).toEqual(['IMU:1.AccX']);
  expect([searchCatalogue(catalogue, 'msg'), searchCatalogue(catalogue, 'time')]).toEqual([[], []]);
});

test.each([
  ['motor', 'RCOU.C1'],
  ['battery', 'BAT.Volt'],
  ['compass', 'MAG.MagX'],
  ['gnss', 'GPS.NSats'],
  ['sticks', 'RCIN.C1'],
])('a search for %s finds %s by its meaning', (search, name) => {
  const topics = ['RCOU.C1', 'BAT.Volt', 'MAG.MagX', 'GPS.NSats', 'RCIN.C1'].map((one) => topic(...one.split('.')));
  expect(names(searchCatalogue(catalogueWith(topics), search).map(({ entries }) => entries))).toEqual([name]);
});

test('radians and degrees on one axis are converted, and radians alone are not', () => {
  const [inRadians, inDegrees] = [entry('GyrX'), { ...entry('GyrY'), unit: 'deg/s' }];
  expect(chartOf([inRadians])).toMatchObject({ unit: 'rad/s', lines: [{ scale: 1 }] });
  expect(chartOf([inRadians, inDegrees])).toMatchObject({
    unit: 'deg/s',
    lines: [{ scale: 180 / Math.PI }, { scale: 1 }],
  });
});

test('a field joins those of its topic and unit, unless it is sent elsewhere', () => {
  const fields = [entry('GyrX'), entry('AccX'), entry('GyrX', 1), entry('EG'), entry('EA')];
  const panels = fields.reduce((some, field) => withField(some, field, 'alike'), []);
  expect(names(panels)).toEqual(['IMU.GyrX IMU:1.GyrX', 'IMU.AccX', 'IMU.EG', 'IMU.EA']);
  expect(names(withField(panels, entry('GyrY'), 1))[1]).toBe('IMU.AccX IMU.GyrY');
  expect(withField(panels, entry('GyrY'), 'new')).toHaveLength(5);
  expect(withoutField(panels, entry('EG'))).toHaveLength(3);
});

test('a layout opens on another flight as far as that has its fields', () => {
  const file = JSON.stringify(toFile(layoutOf([[entry('GyrX'), entry('GyrY'), entry('GyrX')], [entry('AccX')]])));
  expect(names(panelsOf(fromFile(JSON.parse(file)), catalogueWith([topic('IMU', 'GyrX')])))).toEqual(['IMU.GyrX']);
  expect([null, { version: 1, panels: [[{}]] }, { version: 1, faults: [] }].map(fromFile)).toEqual([null, null, null]);
});
