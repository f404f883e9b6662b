/** The API between the window and the service. Both sides are typed from these tables. */
import type { Calibration } from '../analysis/calibration/result.ts';
import type { Diagnosis, Exhibit } from '../analysis/diagnosis/finding.ts';
import type { ReplayCurve, ReplaySummary, Verdict } from '../analysis/replay/result.ts';
import type { OnsetSweep, Sweep, SweepOptions, SweepRow } from '../analysis/sweep/result.ts';
import type { Envelope } from '../analysis/curves/envelope.ts';
import type { RangeFigures } from '../analysis/curves/range-figures.ts';
import type { ListedTopic } from '../analysis/plots/catalogue.ts';
import type { SignalName } from '../analysis/plots/chart.ts';
import type { Spectrum } from '../analysis/spectrum.ts';
import type { Track } from '../analysis/track.ts';
import type { AxisChannel } from '../faults/fault.ts';
import type { ReferenceSource } from '../flight/flight.ts';
import type { Mapping, MappingPreview } from '../formats/csv/mapping.ts';
import type { Message, Parameter } from '../formats/log.ts';
import type { Account, FlightDetails, FlightEntry, Namespace, Note } from '../library/records.ts';
import type { Interval } from '../math/series.ts';
import type { Observability } from '../observability/result.ts';
import type { Scenario } from '../scenario/scenario.ts';

export interface OfFlight {
  readonly flightId: number;
}

export interface OfScenario extends OfFlight {
  readonly scenario: Scenario;
}

/** Anything that a chart can draw. */
export type CurveRef =
  /** A field as the file has it, or a line of a standard topic. */
  | ({ readonly kind: 'signal' } & OfFlight & SignalName)
  /** A sensor's axis in SI units, from the default source. */
  | ({ readonly kind: 'channel'; readonly channel: AxisChannel } & OfFlight)
  /** In degrees. `source` is the id of a reference; without it, the flight's first. */
  | ({ readonly kind: 'reference'; readonly angle: 'roll' | 'pitch' | 'yaw'; readonly source?: string } & OfFlight)
  /** In degrees: the replay that the flight's account rests on. In the IMU's axes, unless `inControllerFrame`. */
  | ({
      readonly kind: 'independent';
      readonly angle: 'roll' | 'pitch' | 'yaw';
      readonly inControllerFrame?: boolean;
    } & OfFlight)
  /** A result is a pure function of these two, so one that has left the cache is computed again. */
  | ({ readonly kind: 'replay'; readonly curve: ReplayCurve } & OfScenario);

export interface CurveQuery extends Interval {
  readonly curves: readonly CurveRef[];
}

/** A file that the service has made, and keeps until it is saved. */
export interface Download {
  readonly downloadId: string;
  readonly fileName: string;
}

/** Files that the user picked, dropped or uploaded. The window never handles a path. */
export interface OfSelection {
  readonly selectionId: string;
}

export interface Failure {
  readonly kind: 'input' | 'usage' | 'cancelled' | 'internal';
  readonly message: string;
  /** Present where a mapping would let the file open. */
  readonly preview?: MappingPreview;
}

/** One log of a selection: a single file, or several CSV files that belong together. */
export type ImportOutcome = { readonly name: string; readonly logIndex: number } & (
  { readonly flight: FlightEntry; readonly alreadyStored: boolean } | { readonly failure: Failure }
);

export interface ReplayAnswer {
  readonly summary: ReplaySummary;
  readonly observability: Observability;
  readonly verdict: Verdict;
}

export interface ReportRequest extends OfFlight {
  /** The first leads the report; the rest are compared with it. */
  readonly scenarios: readonly Scenario[];
  readonly format: 'html' | 'pdf' | 'json';
  /** Null leaves the sweep out. */
  readonly sweep: Partial<SweepOptions> | null;
  readonly withPosition: boolean;
  /** The user's own panels of signals, drawn over `panelSpan` or else the whole log. */
  readonly panels?: readonly (readonly SignalName[])[];
  readonly panelSpan?: Interval;
}

interface Call<Request, Response> {
  readonly request: Request;
  readonly response: Response;
}

/** `POST /api/calls/NAME`: answered at once, or once a worker has loaded what they need. */
export interface Calls {
  listFlights: Call<object, FlightEntry[]>;
  getFlight: Call<OfFlight, FlightDetails>;
  /** Null until the flight has been through `triage`. */
  getAccount: Call<OfFlight, Account | null>;
  removeFlight: Call<OfFlight, null>;
  listMessages: Call<OfFlight, Message[]>;
  listParameters: Call<OfFlight, Parameter[]>;
  /** The scenario last edited, and those saved by name. */
  getScenarios: Call<OfFlight, { draft: Scenario | null; saved: Scenario[] }>;
  saveDraft: Call<OfScenario, null>;
  /** Replaces the one of the same name. */
  saveScenario: Call<OfScenario, null>;
  removeScenario: Call<OfFlight & { name: string }, null>;
  /** Checks the text of a scenario file. */
  parseScenario: Call<{ text: string }, Scenario>;
  listNotes: Call<OfFlight, Note[]>;
  /** Adds a note, or with an id changes it. */
  saveNote: Call<OfFlight & Omit<Note, 'id'> & { id?: number }, Note>;
  removeNote: Call<OfFlight & { id: number }, null>;
  /** The key-value store: named JSON values that belong to no flight. */
  listShelf: Call<{ shelf: Namespace }, Record<string, unknown>>;
  /** A value of null removes the name. */
  putOnShelf: Call<{ shelf: Namespace; name: string; value: unknown }, null>;
  /** The reference's roll, pitch and yaw over the whole flight, kept from the import so that it shows at once. */
  getOverview: Call<OfFlight, Envelope[]>;
  /** One for each curve, to be drawn `width` pixels wide. A curve that does not exist is empty. */
  getEnvelopes: Call<CurveQuery & { width: number }, Envelope[]>;
  /** Each curve's nearest sample to each of `count` evenly spaced times from start to end. NaN in a gap. */
  getSamples: Call<CurveQuery & { count: number }, Float64Array[]>;
  /** With `within`, of the samples in those parts of the range. */
  getRangeFigures: Call<CurveQuery & { within?: readonly Interval[] }, (RangeFigures | null)[]>;
  getSpectra: Call<CurveQuery, (Spectrum | null)[]>;
  /** The signals that have one name and unit in every log, as far as this one has them. */
  listStandardTopics: Call<OfFlight, ListedTopic[]>;
  getTrack: Call<OfFlight, Track | null>;
  cancelJob: Call<{ jobId: string }, null>;
}

interface Job<Request, Response, Part = never> extends Call<Request, Response> {
  readonly part: Part;
}

/** `POST /api/jobs/NAME?id=…`: work in workers, which reports progress and can be cancelled. */
export interface Jobs {
  /** With `logIndex`, only that log of the selection. */
  importLogs: Job<OfSelection & { logIndex?: number; mapping?: Mapping }, ImportOutcome[], ImportOutcome>;
  /** What the values of a CSV table say against a mapping, a sentence each. Nothing is stored. */
  checkMapping: Job<{ table: OfFlight | (OfSelection & { logIndex: number }); mapping: Mapping }, string[]>;
  /** A stored CSV table's columns and its mapping. */
  previewMapping: Job<OfFlight, MappingPreview>;
  /** Gives a stored CSV table another mapping, and so a new id. */
  remapFlight: Job<OfFlight & { mapping: Mapping }, FlightEntry>;
  /** The demo flight with its what-if, or the demo crash. */
  importDemo: Job<{ crash?: boolean }, { flight: FlightEntry; scenario: Scenario }>;
  /** Aligns an outside recording, such as motion capture, with the flight, and stores it as a reference. */
  attachReference: Job<OfFlight & OfSelection & { mapping?: Mapping }, { source: ReferenceSource; alignment: string }>;
  /** The part comes as soon as the curves can be drawn. */
  replay: Job<OfScenario, ReplayAnswer, ReplaySummary>;
  diagnose: Job<OfScenario, Diagnosis>;
  /** What happened in the flight, and why, with the scenario's faults and sources. */
  investigate: Job<OfScenario, Account>;
  /** The account of the flight as logged: the one that is kept, or else a new one. `withEvidence` loads that too, from the same work. */
  triage: Job<OfFlight & { withEvidence?: boolean }, Account>;
  /** The chart of each finding of that account. Afterwards the `independent` curves are answered at once. */
  loadEvidence: Job<OfFlight, readonly Exhibit[]>;
  /** Of the scenario, only its motion profile and its sources count. */
  calibrate: Job<OfScenario, Calibration>;
  sweep: Job<OfScenario & Partial<SweepOptions>, Sweep, { row: SweepRow; total: number }>;
  /** Moves the scenario's faults over the flight. */
  sweepOnset: Job<OfScenario & { limitDeg?: number }, OnsetSweep, { row: SweepRow; total: number }>;
  exportReport: Job<ReportRequest, Download>;
  /** A row a gyro sample. */
  exportEstimate: Job<OfScenario, Download>;
  exportSignals: Job<OfFlight & Interval & { signals: readonly SignalName[] }, Download>;
  /** With the account's incidents and last position as waypoints, once the flight has been through `triage`. */
  exportTrack: Job<OfFlight & { format: 'kml' | 'gpx' }, Download>;
  /** Small files that the window makes itself, such as a scenario or a mapping. */
  exportText: Job<{ fileName: string; text: string }, Download>;
}

/** What a response is a stream of. The last is a result or a failure. */
export type ApiEvent =
  | { readonly progress: number }
  | { readonly part: unknown }
  | { readonly result: unknown }
  | { readonly failure: Failure };
