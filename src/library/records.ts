import type { Finding } from '../analysis/diagnosis/finding.ts';
import type { Incident, Investigation } from '../analysis/investigation/result.ts';
import type { FlightSummary } from '../flight/summary.ts';
import type { LogContents, LogFormat } from '../formats/log.ts';

/** What is kept of an investigation of the flight as logged. */
export interface Account {
  readonly investigation: Investigation;
  readonly findings: readonly Finding[];
}

/** What the list shows of an account. */
export interface Triage extends Pick<Investigation, 'outcome' | 'headline'> {
  /** The leading one. */
  readonly incident: Pick<Incident, 'cause' | 'part' | 'confidence'> | null;
}

/** A line of the library's list. */
export interface FlightEntry {
  readonly id: number;
  readonly name: string;
  readonly format: LogFormat;
  /** Of the log's content, unpacked. */
  readonly sha256: string;
  readonly sizeBytes: number;
  readonly importedUtcMs: number;
  readonly firmware: string | null;
  readonly airframe: string | null;
  readonly durationS: number;
  readonly flownUtcMs: number | null;
  readonly replayable: boolean;
  /** Null until this version of Plumbline has investigated the flight. */
  readonly triage: Triage | null;
}

export interface FlightDetails extends FlightEntry, Pick<LogContents, 'topics' | 'metadata' | 'dropouts'> {
  readonly summary: FlightSummary;
  /** Of the file and of the flight together. */
  readonly warnings: readonly string[];
}

export interface Note {
  readonly id: number;
  readonly startS: number;
  /** Null for a note on one moment. */
  readonly endS: number | null;
  readonly text: string;
}

/** Of the key-value store. */
export const NAMESPACES = ['preferences', 'layouts', 'mappings'] as const;
export type Namespace = (typeof NAMESPACES)[number];
