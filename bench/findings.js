/** `node bench/findings.js [--motion M] [--cases TEXT] [--seed N] LOG...` writes lasting faults into copies of logs, and scores `diagnose`. */
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { usualLength } from '../src/analysis/diagnosis/blocks.ts';
import { diagnose } from '../src/analysis/diagnosis/diagnose.ts';
import { largest } from '../src/analysis/diagnosis/intervals.ts';
import { withFaults } from '../src/analysis/diagnosis/testing/write-faults.ts';
import { controlledFlight } from '../src/analysis/investigation/history/history.ts';
import { table } from '../src/cli/terminal.ts';
import { AXES, VECTOR_SENSORS } from '../src/faults/fault.ts';
import { buildFlight } from '../src/flight/build.ts';
import { MOTIONS } from '../src/flight/flight.ts';
import { makeLog } from '../src/flight/testing/logs.ts';
import { read } from '../src/formats/testing/bytes.ts';
import { Random } from '../src/math/random.ts';
import { lengthOf } from '../src/math/series.ts';
import { DEFAULT_SCENARIO } from '../src/scenario/scenario.ts';

const IN_TIME_S = 5;
/** rad/s, m/s², and a share of the field. */
const OFFSETS = { gyro: 0.2, accel: 3, mag: 0.4 };
const OUTCOMES = ['found', 'late', 'warning', 'missed', 'wrong axis'];

const bias = (offset) => `bias=${offset}`;
const CASES = [
  { name: 'stuck', effect: () => 'stuck' },
  { name: 'zero', effect: () => 'zero' },
  { name: 'noise', effect: (offset) => `noise=${Math.abs(offset)}` },
  { name: 'offset', effect: bias },
  { name: 'offset on two axes', effect: bias, axes: 2 },
  { name: 'offset from the first sample', effect: bias, isFromStart: true },
  { name: 'scale', effect: (offset) => `scale=${offset > 0 ? 1.5 : 0.5}` },
  { name: 'wrong sign', effect: () => 'invert' },
];

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    motion: { type: 'string' },
    cases: { type: 'string', default: '' },
    seed: { type: 'string', default: '0' },
  },
});
const scenario = { ...DEFAULT_SCENARIO, motion: MOTIONS.find((motion) => motion === options.motion) ?? null };
const cases = CASES.filter(({ name }) => new RegExp(options.cases).test(name));
const tally = [];
let invented = 0;

for (const path of paths) {
  const bytes = path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path);
  const flight = buildFlight(await read(bytes));
  const asLogged = await findingsIn(bytes);
  invented += asLogged.filter(({ severity }) => severity === 'fault').length;
  const flown = controlledFlight(flight).find((spell) => lengthOf(spell) > 30) ?? largest(flight.segments, lengthOf);
  for (const { name, effect, axes = 1, isFromStart } of cases) {
    for (const sensor of VECTOR_SENSORS) {
      const series = flight.sensors[sensor];
      if (!series) continue;
      const random = new Random(bytes.length + Number(options.seed), `${name} ${sensor}`);
      const first = Math.floor(3 * random.uniform());
      const channels = Array.from({ length: axes }, (_, i) => `${sensor}.${AXES[(first + i) % 3]}`);
      const offset = (random.uniform() < 0.5 ? -1 : 1) * OFFSETS[sensor] * (sensor === 'mag' ? usualLength(series) : 1);
      const startS = isFromStart
        ? series.timeS[0]
        : Number((flown.startS + (0.3 + 0.3 * random.uniform()) * lengthOf(flown)).toFixed(1));
      const specs = channels.map(
        (channel) => `${channel}:${effect(Number(offset.toFixed(3)))}${isFromStart ? '' : `@${startS}`}`,
      );
      const findings = await findingsIn(withFaults(bytes, specs));
      const added = findings.filter(
        (one) => !asLogged.some(({ title, severity }) => title === one.title && severity === one.severity),
      );
      const outcome = judge(channels, startS, added);
      if (outcome !== 'found')
        console.error(
          `${outcome}: ${path} ${specs.join('+')}`,
          ...added
            .filter(({ severity }) => severity === 'fault')
            .map(({ title, start }) => `[${title} ${start.toFixed(0)}]`),
        );
      tally.push({ name, sensor, outcome });
    }
  }
}

const count = (name, holds) => tally.filter((row) => row.name === name && holds(row)).length;
const rows = cases.map(({ name }) => [
  name,
  ...VECTOR_SENSORS.map(
    (sensor) =>
      `${count(name, (row) => row.sensor === sensor && row.outcome === 'found')}/${count(name, (row) => row.sensor === sensor)}`,
  ),
  ...OUTCOMES.slice(1).map((outcome) => `${count(name, (row) => row.outcome === outcome)}`),
]);
console.log(table([['fault', ...VECTOR_SENSORS, ...OUTCOMES.slice(1)], ...rows]).join('\n'));
console.log(`\nFaults found in the ${paths.length} logs as they are: ${invented}`);

/** The spare sensors are hidden, since they would give the answer away. */
async function findingsIn(bytes) {
  const log = await read(bytes);
  return diagnose(makeLog('px4', []), buildFlight(log), scenario).findings;
}

function judge(channels, startS, findings) {
  const faults = findings.filter(({ severity }) => severity === 'fault');
  const named = new Set(faults.map(({ channel }) => channel));
  if ([...named].some((channel) => !channels.includes(channel))) return 'wrong axis';
  if (named.size === channels.length) return Math.abs(faults[0].start - startS) > IN_TIME_S ? 'late' : 'found';
  return findings.some(
    ({ channel, severity }) => severity !== 'note' && channels.some((one) => one.startsWith(channel)),
  )
    ? 'warning'
    : 'missed';
}
