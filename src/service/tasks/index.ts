import type { TaskContext } from './task.ts';

/** Loaded on first use, so that a replay does not wait for the report's code. */
export const TASKS = {
  importLog: async () => (await import('./importing.ts')).importLog,
  previewMapping: async () => (await import('./mapping.ts')).previewMapping,
  checkMapping: async () => (await import('./mapping.ts')).checkMapping,
  remapFlight: async () => (await import('./mapping.ts')).remapFlight,
  removeFlight: async () => (await import('./removing.ts')).remove,
  renewSummary: async () => (await import('./renewing.ts')).renewSummary,
  importDemo: async () => (await import('./simulating.ts')).importDemo,
  simulate: async () => (await import('./simulating.ts')).simulate,
  attachReference: async () => (await import('./referencing.ts')).attachReference,
  replay: async () => (await import('./replaying.ts')).replay,
  observability: async () => (await import('./replaying.ts')).observability,
  loadCurves: async () => (await import('./curves.ts')).loadCurves,
  listStandardTopics: async () => (await import('./curves.ts')).listStandardTopics,
  loadTrack: async () => (await import('./curves.ts')).loadTrack,
  diagnose: async () => (await import('./diagnosing.ts')).diagnoseFlight,
  calibrate: async () => (await import('./calibrating.ts')).calibrateFlight,
  investigate: async () => (await import('./investigating.ts')).investigateFlight,
  gatherEvidence: async () => (await import('./investigating.ts')).gatherEvidence,
  planSweep: async () => (await import('./sweeping.ts')).plan,
  sweepRow: async () => (await import('./sweeping.ts')).row,
  endSweep: async () => (await import('./sweeping.ts')).end,
  trial: async () => (await import('./experiment.ts')).trial,
  exportTopic: async () => (await import('./exporting.ts')).exportTopic,
  exportTrack: async () => (await import('./exporting.ts')).exportTrack,
  exportSignals: async () => (await import('./exporting.ts')).exportSignals,
  report: async () => (await import('./reporting.ts')).report,
};

export type TaskName = keyof typeof TASKS;
type TaskOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type RequestOf<Name extends TaskName> = Parameters<TaskOf<Name>>[0];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<TaskOf<Name>>>;
export type PartOf<Name extends TaskName> =
  TaskOf<Name> extends (request: never, context: TaskContext<infer Part>) => unknown ? Part : never;
