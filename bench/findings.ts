/** `node bench/findings.ts [--draws N] [--size X] [--kinds A,B] LOG...` injects faults into logs, and scores `diagnose`. */
import { parseArgs } from 'node:util';
import { diagnose } from '../src/analysis/diagnosis/diagnose.ts';
import type { Finding, FindingKind } from '../src/analysis/diagnosis/finding.ts';
import { usualLength } from '../src/analysis/diagnosis/raw/texture.ts';
import { table } from '../src/cli/terminal.ts';
import { AXES, VECTOR_SENSORS, type Fault, type FaultKind, type VectorSensor } from '../src/faults/fault.ts';
import { formatFault } from '../src/faults/grammar.ts';
import { buildFlight } from '../src/flight/build.ts';
import type { Flight } from '../src/flight/flight.ts';
import { loadLog } from '../src/formats/read-log.ts';
import { Random } from '../src/math/random.ts';
import { indexAtOrAfter } from '../src/math/series.ts';
import { DEFAULT_SCENARIO } from '../src/scenario/scenario.ts';

const FAULT_S = 30;
const IN_TIME_S = 3;
/** rad/s, m/s², and a share of the field. */
const OFFSETS: Record<VectorSensor, number> = { gyro: 0.3, accel: 3, mag: 0.4 };
const NAMED: Partial<Record<FaultKind, FindingKind>> = {
  stuck: 'stuck',
  zero: 'zero',
  off: 'dropout',
  bias: 'bias',
  noise: 'noisy',
  clip: 'clipping',
  scale: 'scale',
  invert: 'inverted',
};
const COLUMNS = ['trials', 'in time', 'of those, right kind', 'late', 'warning only', 'missed', 'wrong axis'] as const;
type Column = (typeof COLUMNS)[number];

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    draws: { type: 'string', default: '2' },
    size: { type: 'string', default: '1' },
    kinds: { type: 'string', default: Object.keys(NAMED).join() },
  },
});
const kinds = options.kinds.split(',') as FaultKind[];
const tally = new Map<FaultKind, Column[]>(kinds.map((kind) => [kind, []]));
let invented = 0;

for (const path of paths) {
  const log = await loadLog([path]);
  const flight = buildFlight(log);
  const findingsWith = (...faults: Fault[]): readonly Finding[] =>
    diagnose(log, flight, { ...DEFAULT_SCENARIO, faults }).findings;
  invented += findingsWith().filter(({ severity }) => severity === 'fault').length;
  const random = new Random(flight.sensors.gyro.timeS.length);
  for (const [kind, outcomes] of tally) {
    for (let draw = 0; draw < Number(options.draws) * VECTOR_SENSORS.length; draw++) {
      const fault = drawFault(flight, VECTOR_SENSORS[draw % VECTOR_SENSORS.length], kind, random);
      const outcome = judge(fault, findingsWith(fault));
      if (outcome[0] !== 'in time') console.error(`${outcome[0]}: ${path} ${formatFault(fault)}`);
      outcomes.push('trials', ...outcome);
    }
  }
}
const rows = [...tally].map(([kind, outcomes]) => [
  kind,
  ...COLUMNS.map((column) => `${outcomes.filter((one) => one === column).length}`),
]);
console.log(table([['fault', ...COLUMNS], ...rows]).join('\n'));
console.log(`\nFaults found in the ${paths.length} logs as they are: ${invented}`);

function drawFault(flight: Flight, sensor: VectorSensor, kind: FaultKind, random: Random): Fault {
  const series = flight.sensors[sensor];
  if (!series) throw new Error(`Every log needs a ${sensor}.`);
  const axis = Math.floor(AXES.length * random.uniform());
  const startS = drawStartS(flight, random);
  const offset = Number(options.size) * OFFSETS[sensor] * (sensor === 'mag' ? usualLength(series) : 1);
  const sign = random.uniform() < 0.5 ? -1 : 1;
  const during = series.axes[axis].subarray(
    ...[startS, startS + FAULT_S].map((atS) => indexAtOrAfter(series.timeS, atS)),
  );
  const peak = during.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const values: Partial<Record<FaultKind, number>> = {
    bias: sign * offset,
    noise: offset / 2,
    scale: 1 + sign / 2,
    clip: peak / 2,
  };
  return { channel: `${sensor}.${AXES[axis]}`, kind, value: values[kind], startS, endS: startS + FAULT_S };
}

/** Of a few times in the longest segment, the one after which the body turns most. */
function drawStartS({ segments, sensors: { gyro } }: Flight, random: Random): number {
  const { startS, endS } = segments.reduce((a, b) => (b.endS - b.startS > a.endS - a.startS ? b : a));
  const turning = (atS: number): number => {
    const [first, end] = [atS, atS + IN_TIME_S].map((timeS) => indexAtOrAfter(gyro.timeS, timeS));
    return gyro.axes.reduce(
      (sum, rates) => rates.subarray(first, end).reduce((part, rate) => part + Math.abs(rate), sum),
      0,
    );
  };
  const times = [0, 1, 2, 3].map(() =>
    Number((startS + 8 + random.uniform() * (endS - startS - FAULT_S - 12)).toFixed(2)),
  );
  return times.reduce((a, b) => (turning(b) > turning(a) ? b : a));
}

function judge({ channel, kind, startS = 0 }: Fault, findings: readonly Finding[]): Column[] {
  const faults = findings.filter(({ severity }) => severity === 'fault');
  if (faults.some((fault) => fault.channel !== channel)) return ['wrong axis'];
  if (faults.length === 0)
    return [
      findings.some((finding) => finding.channel === channel && finding.severity === 'warning')
        ? 'warning only'
        : 'missed',
    ];
  if (Math.abs(faults[0].start - startS) > IN_TIME_S) return ['late'];
  return faults[0].kind === NAMED[kind] ? ['in time', 'of those, right kind'] : ['in time'];
}
