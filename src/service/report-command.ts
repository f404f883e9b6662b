import { toFile } from '../analysis/plots/layout.ts';
import type { SweepOptions } from '../analysis/sweep/result.ts';
import { formatFault } from '../faults/grammar.ts';
import type { ReferenceSource } from '../flight/flight.ts';
import { scenarioWithoutPlace } from '../report/privacy.ts';
import { DEFAULT_SCENARIO, type Scenario } from '../scenario/scenario.ts';
import type { ReportRequest } from './protocol.ts';

export interface ReportOrigin {
  readonly logName: string;
  /** As JSON. */
  readonly mapping: string | null;
  readonly references: readonly ReferenceSource[];
  readonly sweep: SweepOptions | null;
}

/** The command line that makes a report again from the log alone, for a POSIX shell, or on Windows for PowerShell. */
export function reportCommand(request: ReportRequest, origin: ReportOrigin): string {
  const { scenarios, format, withPosition, panels, panelSpan } = request;
  const { logName, mapping, references, sweep } = origin;
  const [lead, ...compared] = scenarios
    .map((scenario) => (withPosition ? scenario : scenarioWithoutPlace(scenario)))
    .map((scenario) => withOutsideFile(scenario, references));
  const words = [
    ...['plumbline', 'report', asPath(logName), '-o', `report.${format}`],
    ...(mapping ? ['--mapping', mapping] : []),
    ...scenarioFlags(lead),
    ...compared.flatMap((scenario) => ['--compare', JSON.stringify(changesOf(scenario))]),
    ...(sweep ? ['--sweep-from', String(sweep.startS), '--limit', String(sweep.limitDeg)] : ['--no-sweep']),
    ...(panels ? ['--panels', JSON.stringify(toFile(panels))] : []),
    ...(panels && panelSpan ? [`--panel-span=${panelSpan.startS}..${panelSpan.endS}`] : []),
    ...(withPosition ? [] : ['--no-position']),
  ];
  return words.map(process.platform === 'win32' ? powerShellWord : posixWord).join(' ');
}

function posixWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** PowerShell also ends a string at a typographic quote, and reads a bare `a,b` as a list. */
export function powerShellWord(word: string): string {
  return /^(-*[a-z][\w-]*|[\w./]+)$/i.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
}

function scenarioFlags(scenario: Scenario): string[] {
  const { name, seed, motion, field, windowS, startFromReference } = changesOf(scenario);
  const valued = { name, seed, motion, field, window: windowS, ...scenario.sources };
  return [
    ...(scenario.compass ? ['--scenario', JSON.stringify({ compass: scenario.compass })] : []),
    ...['--estimator', scenario.estimator],
    ...scenario.faults.flatMap((fault) => ['--fault', formatFault(fault)]),
    ...Object.entries(valued).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, String(value)])),
    ...Object.entries(scenario.scalars).flatMap(([scalar, isOn]) => [isOn ? '--use' : '--without', scalar]),
    ...Object.entries(scenario.settings).flatMap(([setting, value]) => ['--set', `${setting}=${value}`]),
    ...(startFromReference ? ['--start-from-reference'] : []),
    ...(scenario.scoreWholeLog ? ['--whole-log'] : []),
  ];
}

function changesOf(scenario: Scenario): Partial<Scenario> {
  const isChanged = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(DEFAULT_SCENARIO[key as keyof Scenario]);
  return Object.fromEntries(Object.entries(scenario).filter(isChanged));
}

/** An outside reference's id means nothing in another library, but its file does. */
function withOutsideFile(scenario: Scenario, references: readonly ReferenceSource[]): Scenario {
  const outside = references.find(({ id, kind }) => kind === 'outside' && id === scenario.sources.reference);
  return outside ? { ...scenario, sources: { ...scenario.sources, reference: outside.label } } : scenario;
}

/** So that a name which starts with a dash is not taken for an option. */
function asPath(name: string): string {
  return name.startsWith('-') ? `./${name}` : name;
}
