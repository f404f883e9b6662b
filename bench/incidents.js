/** `node bench/incidents.js [--seed N] [--cases TEXT]` flies new failures in the simulator, and scores `investigate`. */
import { parseArgs } from 'node:util';
import { investigate } from '../src/analysis/investigation/investigate.ts';
import { table } from '../src/cli/terminal.ts';
import { AXES } from '../src/faults/fault.ts';
import { Random } from '../src/math/random.ts';
import { parseFailure } from '../src/simulation/failure.ts';
import { FRAMES, SIMULATED_FRAMES } from '../src/simulation/flying/frames.ts';
import { simulatedLog } from '../src/simulation/testing/simulated-log.ts';

const DURATION_S = 100;
/** How long before and after the failure its incident may start. */
const [EARLY_S, LATE_S] = [2, 5];
const OUTCOMES = ['right', 'late', 'missed', 'wrong', 'sure and wrong'];

const motors = SIMULATED_FRAMES.flatMap((frame) => FRAMES[frame].map((_, i) => ({ frame, number: i + 1 })));
const motorCases = (name, kindOf) =>
  motors.map(({ frame, number }) => ({
    name,
    frame,
    part: `motor ${number}`,
    spec: (random) => `motor.${number}:${kindOf(random)}`,
  }));
const gyroCases = (name, kindOf) =>
  [...AXES, ...AXES].map((axis) => ({
    name,
    part: `gyro.${axis}`,
    spec: (random) => `gyro.${axis}:${kindOf(random)}`,
  }));
const within = (random, low, high) => Number((low + (high - low) * random.uniform()).toFixed(2));
const CASES = [
  ...motorCases('motor stops', () => 'stop'),
  ...motorCases('motor keeps 20% to 50%', (random) => `thrust=${within(random, 0.2, 0.5)}`),
  ...motorCases('motor keeps 50% to 75%', (random) => `thrust=${within(random, 0.5, 0.75)}`),
  ...['stuck', 'zero', 'invert'].flatMap((kind) => gyroCases(`gyro ${kind}`, () => kind)),
  ...gyroCases('gyro offset', (random) => `bias=${within(random, 0.15, 1) * (random.uniform() < 0.5 ? -1 : 1)}`),
  ...gyroCases(
    'gyro scale',
    (random) => `scale=${random.uniform() < 0.5 ? within(random, 0.2, 0.5) : within(random, 2, 3)}`,
  ),
  ...SIMULATED_FRAMES.map((frame) => ({ name: 'flat battery', frame, part: 'battery', spec: () => 'battery:flat' })),
  ...[...SIMULATED_FRAMES, ...SIMULATED_FRAMES].map((frame) => ({ name: 'healthy', frame })),
];

const { values: options } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, cases: { type: 'string', default: '' } },
});
const tally = [];
for (const [index, { name, frame: given, part, spec }] of CASES.entries()) {
  if (!new RegExp(options.cases).test(name)) continue;
  const random = new Random(Number(options.seed), `case ${index}`);
  const pick = (choices) => choices[Math.floor(choices.length * random.uniform())];
  const [frame, format, rateHz] = [given ?? pick(SIMULATED_FRAMES), pick(['ulog', 'dataflash']), pick([25, 50, 100])];
  const [seed, startS] = [Math.floor(1e6 * random.uniform()), within(random, 25, 70)];
  const windMS = [within(random, -5, 5), within(random, -5, 5)];
  const failure = spec && `${spec(random)}@${startS}`;
  const flown = { durationS: DURATION_S, rateHz, seed, frame, windMS, failure: failure && parseFailure(failure) };
  const account = investigate(await simulatedLog(flown, format));
  const outcome = judge(account.incidents.at(0), part, startS);
  if (outcome !== 'right')
    console.error(`${outcome}: ${format} ${rateHz} ${seed} ${frame} ${windMS} ${failure} | ${account.headline}`);
  tally.push({ name, outcome });
}

const rows = Object.entries(Object.groupBy(tally, ({ name }) => name)).map(([name, cases]) => [
  name,
  ...OUTCOMES.map((outcome) => `${cases.filter((one) => one.outcome === outcome).length}`),
]);
console.log(table([['failure', ...OUTCOMES], ...rows]).join('\n'));

function judge(lead, part, startS) {
  if (!lead) return part ? 'missed' : 'right';
  if (lead.part !== part) return lead.confidence === 'high' ? 'sure and wrong' : 'wrong';
  return lead.start > startS - EARLY_S && lead.start < startS + LATE_S ? 'right' : 'late';
}
