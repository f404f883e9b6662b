import { existsSync } from 'node:fs';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { compassReplayed, withCompassCorrected } from '../analysis/calibration/scenario.ts';
import { InputError, UsageError } from '../base/errors.ts';
import { listOf } from '../base/words.ts';
import { ESTIMATOR_NAMES, type EstimatorName, type Settings } from '../estimation/estimator.ts';
import { OPTIONAL_SCALARS } from '../estimation/scalars.ts';
import { FAULT_KINDS } from '../faults/fault.ts';
import { parseFault } from '../faults/grammar.ts';
import { PRESET_NAMES, PRESETS } from '../faults/presets.ts';
import { describeChannels } from '../faults/words.ts';
import { MOTIONS, type Motion, type SourceChoice } from '../flight/flight.ts';
import type { FlightDetails } from '../library/records.ts';
import { getScenarios } from '../library/scenarios.ts';
import { DEFAULT_SCENARIO, type Scenario } from '../scenario/scenario.ts';
import { firstProblem, parseScenario, scenarioSchema } from '../scenario/schema.ts';
import type { Service } from '../service/service.ts';
import type { TaskWorker } from '../service/workers/task-worker.ts';
import { isInlineJson, readJsonArgument } from './json-argument.ts';
import { logCommand, type LogOptions } from './logs.ts';
import { tell, warn } from './terminal.ts';
import { numbers, positiveNumber, repeated, wholeNumber } from './values.ts';

export interface EstimatorOptions {
  readonly estimator?: EstimatorName;
  readonly tuning?: string;
  readonly reset: boolean;
  readonly set?: readonly string[];
}

export interface ScenarioOptions extends LogOptions, EstimatorOptions, SourceChoice {
  readonly scenario?: string;
  readonly name?: string;
  readonly fault?: readonly string[];
  readonly seed?: number;
  readonly motion?: Motion;
  readonly field?: readonly number[];
  readonly use?: readonly string[];
  readonly without?: readonly string[];
  readonly correctCompass?: boolean;
  readonly startFromReference?: boolean;
  readonly window?: number;
  readonly wholeLog?: boolean;
}

export function addEstimatorOptions(command: Command): Command {
  return command
    .addOption(new Option('--estimator <name>', 'the default is robust').choices(ESTIMATOR_NAMES))
    .option(
      '--set <name=value>',
      'change a setting of the estimator; repeatable ("replay --settings" lists them)',
      repeated,
    )
    .option('--tuning <name>', 'for the paper estimator: "printed" is the tuning as published')
    .option('--no-reset', 'for the paper estimator: project onto a rotation without resetting the state');
}

/** A command that takes logs and replays them. */
export function replayingCommand(program: Command, name: string, description: string): Command {
  const scalars = OPTIONAL_SCALARS.join(', ');
  const command = logCommand(program, name, description)
    .optionsGroup('What to fail:')
    .option(
      '--fault <spec>',
      `CHANNEL:KIND[=VALUE][@START[..END]], as mag.x:off@60; repeatable. Kinds: ${FAULT_KINDS.join(', ')}`,
      repeated,
    )
    .option(
      '--scenario <which>',
      `${PRESET_NAMES.map((name) => `${name} (loses ${describeChannels(PRESETS[name].faults.map(({ channel }) => channel))})`).join(', ')}, a JSON file, or a scenario saved with the flight; other options add to it`,
    )
    .option('--name <text>', 'the name of the scenario')
    .option('--seed <n>', 'of the faults that are random', wholeNumber(0))
    .optionsGroup('How to replay:');
  return addEstimatorOptions(command)
    .addOption(new Option('--motion <profile>', 'how the body accelerates (default: from the log)').choices(MOTIONS))
    .option(
      '--field <n,e,d>',
      'the Earth’s field in the magnetometer’s unit (default: from position and date, else the data)',
      numbers(3),
    )
    .option('--use <scalar>', `switch a scalar on: ${scalars}; repeatable`, repeated)
    .option('--without <scalar>', 'switch one off; repeatable', repeated)
    .option('--gyro <id>', 'which gyro ("info" lists them)')
    .option('--accel <id>', 'which accelerometer')
    .option('--mag <id>', 'which magnetometer')
    .option('--airspeed <id>', 'which pitot')
    .option('--gnss <id>', 'which GNSS receiver')
    .option('--baro <id>', 'which barometer')
    .option(
      '--reference <id|file>',
      'what to compare with: one of the log’s attitudes, or a file such as motion capture',
    )
    .option('--correct-compass', 'first correct the magnetometer as "calibrate" would')
    .option('--start-from-reference', 'start at the reference attitude; the result says so')
    .option('--window <s>', 'the length of the observability windows (default: 10)', positiveNumber)
    .option(
      '--whole-log',
      'score the whole log, with the time on the ground and any crash (default: controlled flight)',
    )
    .optionsGroup('Output:')
    .hook('preAction', () => void withOptions(DEFAULT_SCENARIO, command.opts<ScenarioOptions>()));
}

/** The two options that only the paper's filter has name it too. */
export function estimatorOf({ estimator, tuning, reset }: EstimatorOptions): EstimatorName | undefined {
  return estimator ?? (tuning || !reset ? 'paper' : undefined);
}

export function settingsOf({ set = [], tuning, reset }: EstimatorOptions): Settings {
  const pairs = set.map((pair) => {
    const [, name, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!name) throw new UsageError(`--set ${pair} must have the form NAME=VALUE.`);
    return [name, Number.isFinite(Number(value)) ? Number(value) : value];
  });
  return { ...Object.fromEntries(pairs), ...(tuning && { tuning }), ...(!reset && { reset }) };
}

/** The scenario that the options describe. A reference that is a file is aligned with the flight and stored first. */
export async function scenarioFor(
  service: Service,
  worker: TaskWorker,
  flight: FlightDetails,
  options: ScenarioOptions,
): Promise<Scenario> {
  const named = options.scenario ? namedScenario(service, flight, options.scenario) : DEFAULT_SCENARIO;
  const scenario = await withReferenceStored(worker, flight, withOptions(named, options));
  return options.correctCompass ? withCorrection(worker, flight, scenario) : scenario;
}

async function withCorrection(worker: TaskWorker, flight: FlightDetails, scenario: Scenario): Promise<Scenario> {
  const { summary, compasses } = await worker.run('calibrate', { flightId: flight.id, scenario });
  const compass = compassReplayed(compasses, scenario);
  if (compass?.correction) tell(`${flight.name}: ${compass.label}: ${compass.summary}`);
  else warn([`No correction was made. ${compass ? `${compass.label}: ${compass.summary}` : summary}`], flight.name);
  return compass ? withCompassCorrected(scenario, compass) : scenario;
}

async function withReferenceStored(worker: TaskWorker, flight: FlightDetails, scenario: Scenario): Promise<Scenario> {
  const { reference } = scenario.sources;
  if (!reference || flight.summary.sources.reference.some(({ id }) => id === reference) || !existsSync(reference))
    return scenario;
  const file = { name: path.basename(reference), paths: [reference] };
  const { source, alignment } = await worker.run('attachReference', { flightId: flight.id, ...file });
  tell(`${file.name}: ${alignment}`);
  return { ...scenario, sources: { ...scenario.sources, reference: source.id } };
}

function namedScenario({ library }: Service, flight: FlightDetails, which: string): Scenario {
  const preset = PRESET_NAMES.find((name) => name === which);
  if (preset) return { ...DEFAULT_SCENARIO, name: PRESETS[preset].label, faults: PRESETS[preset].faults };
  if (isInlineJson(which) || existsSync(which)) return readJsonArgument(which, parseScenario);
  const { saved } = getScenarios(library, flight.id);
  const found = saved.find(({ name }) => name === which);
  if (found) return found;
  const known = listOf([...PRESET_NAMES, ...saved.map(({ name }) => `"${name}"`), 'a JSON file'], 'or');
  throw new InputError(`${which}: There is no such scenario or file. Use ${known}.`);
}

function withOptions(base: Scenario, options: ScenarioOptions): Scenario {
  const { name, seed, motion, field, startFromReference, window: windowS } = options;
  const { gyro, accel, mag, airspeed, gnss, baro, reference } = options;
  const estimator = estimatorOf(options);
  const switched = (names: readonly string[] = [], isOn: boolean): object => {
    const unknown = names.find((given) => !OPTIONAL_SCALARS.some((scalar) => scalar === given));
    if (unknown !== undefined)
      throw new UsageError(`There is no scalar "${unknown}". Use ${listOf(OPTIONAL_SCALARS, 'or')}.`);
    return Object.fromEntries(names.map((scalar) => [scalar, isOn]));
  };
  // A scenario's settings belong to its own estimator.
  const keptSettings = estimator && estimator !== base.estimator ? {} : base.settings;
  const checked = scenarioSchema.safeParse({
    ...base,
    ...given({ name, estimator, seed, motion, field, startFromReference, windowS, scoreWholeLog: options.wholeLog }),
    faults: [...base.faults, ...(options.fault ?? []).map((spec) => parseFault(spec))],
    scalars: { ...base.scalars, ...switched(options.use, true), ...switched(options.without, false) },
    // A correction belongs to its own compass.
    ...(base.compass && mag && mag !== (base.sources.mag ?? mag) && { compass: undefined }),
    settings: { ...keptSettings, ...settingsOf(options) },
    sources: { ...base.sources, ...given({ gyro, accel, mag, airspeed, gnss, baro, reference }) },
  });
  if (!checked.success) throw new UsageError(firstProblem(checked.error));
  return checked.data;
}

function given(values: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}
