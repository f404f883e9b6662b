import * as z from 'zod';
import { ANGLES } from '../../analysis/curves/angles.ts';
import type { Curve } from '../../analysis/curves/curve.ts';
import { envelopeOf } from '../../analysis/curves/envelope.ts';
import { rangeFigures } from '../../analysis/curves/range-figures.ts';
import { samplesOf } from '../../analysis/curves/samples.ts';
import { REPLAY_CURVES } from '../../analysis/replay/result.ts';
import { spectrumOf } from '../../analysis/spectrum.ts';
import { AXES, VECTOR_SENSORS } from '../../faults/fault.ts';
import { getAccount } from '../../library/derived.ts';
import { getDetails, listFlights } from '../../library/flights.ts';
import { listValues, putValue } from '../../library/key-value-store.ts';
import type { Library } from '../../library/library.ts';
import { listNotes, removeNote, saveNote } from '../../library/notes.ts';
import { getOverview } from '../../library/overview.ts';
import { NAMESPACES } from '../../library/records.ts';
import { getScenarios, removeScenario, saveDraft, saveScenario } from '../../library/scenarios.ts';
import { listMessages, listParameters } from '../../library/stored-log.ts';
import { parseScenario } from '../../scenario/schema.ts';
import { ensureCurrent } from '../named-logs.ts';
import type { Calls, CurveQuery, OfFlight } from '../protocol.ts';
import type { Service } from '../service.ts';
import { endpoint, INTERVAL, OF_FLIGHT, OF_SCENARIO, SIGNAL_NAME, type Endpoint } from './endpoint.ts';

const axisChannel = z.templateLiteral([z.enum(VECTOR_SENSORS), '.', z.enum(AXES)]);
const curveRef = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('signal'), ...OF_FLIGHT, ...SIGNAL_NAME }),
  z.object({ kind: z.literal('channel'), ...OF_FLIGHT, channel: axisChannel }),
  z.object({ kind: z.literal('reference'), ...OF_FLIGHT, angle: z.enum(ANGLES), source: z.string().optional() }),
  z.object({
    kind: z.literal('independent'),
    ...OF_FLIGHT,
    angle: z.enum(ANGLES),
    inControllerFrame: z.boolean().optional(),
  }),
  z.object({ kind: z.literal('replay'), ...OF_SCENARIO, curve: z.enum(REPLAY_CURVES) }),
]);
const CURVE_QUERY = { ...INTERVAL, curves: z.array(curveRef).max(256) };
const NOTE = { id: z.int().optional(), startS: z.number(), endS: z.number().nullable(), text: z.string() };
const IN_NAMESPACE = { shelf: z.enum(NAMESPACES) };

const nothing = (done: Promise<void>): Promise<null> => done.then(() => null);

export function calls(
  { library, curves, workers }: Service,
  cancelJob: (jobId: string) => void,
): { [Name in keyof Calls]: Endpoint<Calls[Name]['response']> } {
  const forEach = <Answer>(query: CurveQuery, answer: (curve: Curve) => Answer): Promise<Answer[]> =>
    Promise.all(query.curves.map(async (ref) => answer(await curves.get(ref))));
  const ofCurrentFlight =
    <Answer>(read: (library: Library, flightId: number) => Answer) =>
    ({ flightId }: OfFlight): Promise<Answer> =>
      ensureCurrent(library, workers.curves, flightId).then(() => read(library, flightId));

  return {
    listFlights: endpoint({}, () => listFlights(library)),
    getFlight: endpoint(OF_FLIGHT, ofCurrentFlight(getDetails)),
    getAccount: endpoint(OF_FLIGHT, ({ flightId }) => getAccount(library, flightId)),
    removeFlight: endpoint(OF_FLIGHT, ({ flightId }) => workers.import.run('removeFlight', { flightId })),
    listMessages: endpoint(OF_FLIGHT, ({ flightId }) => listMessages(library, flightId)),
    listParameters: endpoint(OF_FLIGHT, ({ flightId }) => listParameters(library, flightId)),

    getScenarios: endpoint(OF_FLIGHT, ({ flightId }) => getScenarios(library, flightId)),
    saveDraft: endpoint(OF_SCENARIO, ({ flightId, scenario }) => nothing(saveDraft(library, flightId, scenario))),
    saveScenario: endpoint(OF_SCENARIO, ({ flightId, scenario }) => nothing(saveScenario(library, flightId, scenario))),
    removeScenario: endpoint({ ...OF_FLIGHT, name: z.string() }, ({ flightId, name }) =>
      nothing(removeScenario(library, flightId, name)),
    ),
    parseScenario: endpoint({ text: z.string() }, ({ text }) => parseScenario(text)),

    listNotes: endpoint(OF_FLIGHT, ({ flightId }) => listNotes(library, flightId)),
    saveNote: endpoint({ ...OF_FLIGHT, ...NOTE }, ({ flightId, ...note }) => saveNote(library, flightId, note)),
    removeNote: endpoint({ ...OF_FLIGHT, id: z.int() }, ({ flightId, id }) =>
      nothing(removeNote(library, flightId, id)),
    ),
    listShelf: endpoint(IN_NAMESPACE, ({ shelf }) => listValues(library, shelf)),
    putOnShelf: endpoint({ ...IN_NAMESPACE, name: z.string(), value: z.unknown() }, ({ shelf, name, value }) =>
      nothing(putValue(library, shelf, name, value)),
    ),

    getOverview: endpoint(OF_FLIGHT, ofCurrentFlight(getOverview)),
    getEnvelopes: endpoint({ ...CURVE_QUERY, width: z.number().min(1).max(20_000) }, (query) =>
      forEach(query, (curve) => envelopeOf(curve, query, Math.ceil(query.width))),
    ),
    getSamples: endpoint({ ...CURVE_QUERY, count: z.int().min(1).max(200_000) }, (query) =>
      forEach(query, (curve) => samplesOf(curve, query, query.count)),
    ),
    getRangeFigures: endpoint({ ...CURVE_QUERY, within: z.array(z.object(INTERVAL)).max(1000).optional() }, (query) =>
      forEach(query, (curve) => rangeFigures(curve, query)),
    ),
    getSpectra: endpoint(CURVE_QUERY, (query) => forEach(query, (curve) => spectrumOf(curve, query))),
    listStandardTopics: endpoint(OF_FLIGHT, (request) => workers.curves.run('listStandardTopics', request)),
    getTrack: endpoint(OF_FLIGHT, (request) => workers.curves.run('loadTrack', request)),

    cancelJob: endpoint({ jobId: z.string() }, ({ jobId }) => {
      cancelJob(jobId);
      return null;
    }),
  };
}
