/** All that a report says. It is a pure function of this, so the window and the command line give the same file. */
import type { Calibration } from '../analysis/calibration/result.ts';
import type { Angle } from '../analysis/curves/angles.ts';
import type { Curve } from '../analysis/curves/curve.ts';
import type { Diagnosis, Exhibit } from '../analysis/diagnosis/finding.ts';
import type { Investigation } from '../analysis/investigation/result.ts';
import type { Chart, ChartLine } from '../analysis/plots/chart.ts';
import type { ReplayCurve, ReplaySummary, Verdict } from '../analysis/replay/result.ts';
import type { Sweep } from '../analysis/sweep/result.ts';
import type { Track } from '../analysis/track.ts';
import type { FlightSummary } from '../flight/summary.ts';
import type { LogFormat, Message, Parameter } from '../formats/log.ts';
import type { Interval } from '../math/series.ts';
import type { Observability } from '../observability/result.ts';

export interface ReportedLog {
  readonly name: string;
  readonly format: LogFormat;
  readonly sha256: string;
  readonly sizeBytes: number;
  readonly summary: FlightSummary;
  /** Of the file and of the flight together. */
  readonly warnings: readonly string[];
  readonly messages: readonly Message[];
  readonly parameters: readonly Parameter[];
}

/** One that is left out or empty is not drawn. */
export type ReplayCurves = Readonly<Partial<Record<ReplayCurve, Curve>>>;

export interface ReportedReplay {
  readonly summary: ReplaySummary;
  readonly verdict: Verdict;
  readonly observability: Observability;
  readonly curves: ReplayCurves;
  /** Of the same scenario without its faults. Null if it has none. */
  readonly healthyCurves: ReplayCurves | null;
}

export interface ReportedNote {
  readonly startS: number;
  readonly endS: number | null;
  readonly text: string;
}

export interface ReportedChart extends Chart {
  readonly lines: readonly (ChartLine & { readonly curve: Curve })[];
}

/** Charts over one span of time. */
export interface ChartGroup {
  readonly span: Interval;
  readonly charts: readonly ReportedChart[];
  /** For a sensor that failed, its readings against what they should have been. It is drawn first. */
  readonly exhibit?: Exhibit;
}

/** What the analyses found. The curves hold only the samples that are drawn, so no figure may be taken from them. */
export interface Results {
  /** Of the flight as it was logged, without injected faults. So is the diagnosis. */
  readonly investigation: Investigation;
  readonly diagnosis: Diagnosis;
  /** Null for a log that cannot be replayed. */
  readonly calibration: Calibration | null;
  /** For the first few incidents, in their order. */
  readonly incidentCharts: readonly ChartGroup[];
  readonly flightCharts: ChartGroup;
  /** The user's own. */
  readonly panels: ChartGroup;
  /** One for each scenario. Empty for a log that cannot be replayed. */
  readonly replays: readonly ReportedReplay[];
  /** The first scenario's reference. */
  readonly reference: Readonly<Record<Angle, Curve>> | null;
  readonly track: Track | null;
}

export interface ReportContent extends Results {
  /** Plumbline's. */
  readonly version: string;
  readonly madeUtcMs: number;
  /** The command line that makes this report again. Without the position, it is made from `scenarioWithoutPlace`. */
  readonly command: string;
  readonly log: ReportedLog;
  readonly sweep: Sweep | null;
  readonly notes: readonly ReportedNote[];
  /** If false, the report leaves out whatever in this content tells where the flight took place. */
  readonly withPosition: boolean;
}
