import path from 'node:path';
import * as z from 'zod';
import { mappingSchema } from '../../formats/csv/mapping.ts';
import { getEntry } from '../../library/flights.ts';
import { scenarioSchema } from '../../scenario/schema.ts';
import { stageOf } from '../control.ts';
import { stemOf } from '../downloads.ts';
import { writeAtomically } from '../export/atomic-file.ts';
import type { Download, Jobs, OfFlight } from '../protocol.ts';
import type { Service } from '../service.ts';
import { checkMapping } from '../use-cases/check-mapping.ts';
import { importSelection } from '../use-cases/import-selection.ts';
import { writeReport } from '../use-cases/report.ts';
import { sweep, sweepOnset } from '../use-cases/sweep.ts';
import { triage } from '../use-cases/triage.ts';
import { endpoint, INTERVAL, OF_FLIGHT, OF_SCENARIO, SIGNAL_NAME, type Endpoint } from './endpoint.ts';

const OF_SELECTION = { selectionId: z.string(), mapping: mappingSchema.optional() };
const TABLE = z.union([z.object(OF_FLIGHT), z.object({ selectionId: z.string(), logIndex: z.int() })]);
const LIMIT = { limitDeg: z.number().positive().optional() };
const SWEEP_OPTIONS = { ...LIMIT, startS: z.number().optional() };
const REPORT = {
  ...OF_FLIGHT,
  scenarios: z.array(scenarioSchema).min(1),
  format: z.enum(['html', 'pdf', 'json']),
  sweep: z.object(SWEEP_OPTIONS).nullable(),
  withPosition: z.boolean(),
  panels: z.array(z.array(z.object(SIGNAL_NAME))).optional(),
  panelSpan: z.object(INTERVAL).optional(),
};

export function jobs(service: Service): { [Name in keyof Jobs]: Endpoint<Jobs[Name]['response'], Jobs[Name]['part']> } {
  const { library, workers, pool, curves, selections, downloads } = service;
  const download = ({ flightId }: OfFlight, ending: string, writeTo: (target: string) => unknown): Promise<Download> =>
    downloads.make(`${stemOf(getEntry(library, flightId).name)}-${ending}`, writeTo);

  return {
    importLogs: endpoint({ ...OF_SELECTION, logIndex: z.int().optional() }, (request, control) =>
      importSelection(service, request, control),
    ),
    checkMapping: endpoint({ table: TABLE, mapping: mappingSchema }, (request, control) =>
      checkMapping(service, request, control),
    ),
    previewMapping: endpoint(OF_FLIGHT, (request, control) => workers.import.run('previewMapping', request, control)),
    remapFlight: endpoint({ ...OF_FLIGHT, mapping: mappingSchema }, (request, control) =>
      workers.import.run('remapFlight', request, control),
    ),
    importDemo: endpoint({ crash: z.boolean().optional() }, (request, control) =>
      workers.import.run('importDemo', request, control),
    ),
    attachReference: endpoint({ ...OF_FLIGHT, ...OF_SELECTION }, ({ flightId, selectionId, mapping }, control) => {
      const paths = selections.pathsOf(selectionId);
      return workers.import.run(
        'attachReference',
        { flightId, name: path.basename(paths[0]), paths, mapping },
        control,
      );
    }),

    replay: endpoint(OF_SCENARIO, (request, control) => curves.replay(request, control)),
    diagnose: endpoint(OF_SCENARIO, (request, control) => workers.findings.run('diagnose', request, control)),
    calibrate: endpoint(OF_SCENARIO, (request, control) => workers.findings.run('calibrate', request, control)),
    investigate: endpoint(OF_SCENARIO, (request, control) => workers.findings.run('investigate', request, control)),
    triage: endpoint({ ...OF_FLIGHT, withEvidence: z.boolean().optional() }, (request, control) =>
      triage(service, request, control),
    ),
    loadEvidence: endpoint(OF_FLIGHT, (request, control) => curves.loadEvidence(request, control)),
    sweep: endpoint({ ...OF_SCENARIO, ...SWEEP_OPTIONS }, (request, control) => sweep(pool, request, control)),
    sweepOnset: endpoint({ ...OF_SCENARIO, ...LIMIT }, (request, control) => sweepOnset(pool, request, control)),

    exportReport: endpoint(REPORT, (request, control) =>
      download(request, `report.${request.format}`, (target) => writeReport(service, pool, request, target, control)),
    ),
    exportEstimate: endpoint(OF_SCENARIO, (request, control) =>
      download(request, 'estimate.csv', (csvTarget) =>
        pool[0].run('replay', { ...request, csvTarget }, stageOf(control, 0, 1)),
      ),
    ),
    exportSignals: endpoint(
      { ...OF_FLIGHT, ...INTERVAL, signals: z.array(z.object(SIGNAL_NAME)).min(1) },
      (request, control) =>
        download(request, 'signals.csv', (target) => pool[0].run('exportSignals', { ...request, target }, control)),
    ),
    exportTrack: endpoint({ ...OF_FLIGHT, format: z.enum(['kml', 'gpx']) }, (request, control) =>
      download(request, `track.${request.format}`, (target) =>
        pool[0].run('exportTrack', { ...request, target }, control),
      ),
    ),
    exportText: endpoint({ fileName: z.string().min(1), text: z.string() }, ({ fileName, text }) =>
      downloads.make(fileName, (target) => writeAtomically(target, (write) => write(text))),
    ),
  };
}
