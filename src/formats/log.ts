/** A Log is what the file says: topics of typed columns, named and scaled as in the file. */
import type { LogFormat } from './formats.ts';

export const COLUMN_ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export type NumberType = keyof typeof COLUMN_ARRAYS;
export type NumberColumn =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;
export type Column = NumberColumn | readonly string[];

export interface Field {
  readonly name: string;
  readonly type: NumberType | 'text';
  /** The value is the stored number divided by this, as 100 for hundredths. */
  readonly divisor?: number;
  /** Of the value, where the file gives it. */
  readonly unit?: string;
  /** Added by the reader, as the time that a row without one inherits. Neither listed nor exported. */
  readonly synthetic?: boolean;
}

/** Instances from this on were not written by the vehicle's autopilot, but by a ground station or another vehicle. */
export const FIRST_FOREIGN_INSTANCE = 1000;

export interface Topic {
  readonly name: string;
  readonly instance: number;
  readonly rows: number;
  readonly fields: readonly Field[];
  /** The field that holds each row's time on the log's clock. Null if the topic has none. */
  readonly time: { readonly field: string; readonly ticksPerSecond: number } | null;
}

export interface Parameter {
  readonly name: string;
  readonly value: number;
  /** Null for the value at the start; else when it changed. */
  readonly timeS: number | null;
}

export interface Message {
  readonly timeS: number | null;
  readonly level: 'error' | 'warning' | 'info' | 'debug';
  readonly text: string;
}

/** Data that the logger itself says it lost. */
export interface Dropout {
  readonly timeS: number;
  readonly durationS: number;
}

export type { LogFormat };

/** Whose names the topics and fields carry. A CSV export keeps the vocabulary of the log that it came from. */
export type Vocabulary = 'px4' | 'ardupilot' | 'sdlog2' | 'mavlink' | 'plain';

/** All of a log but its columns. Plain JSON, except that a parameter may be NaN. */
export interface LogContents {
  readonly format: LogFormat;
  readonly vocabulary: Vocabulary;
  readonly topics: readonly Topic[];
  /** Keys as in the file, such as ULog's `ver_sw`. */
  readonly metadata: Readonly<Record<string, string>>;
  readonly parameters: readonly Parameter[];
  readonly messages: readonly Message[];
  readonly dropouts: readonly Dropout[];
  /** What is wrong with the file, a sentence each. */
  readonly warnings: readonly string[];
}

/** The filled cells of a column, and their rows. */
export interface SparseColumn {
  readonly rows: Uint32Array;
  readonly values: Float64Array;
}

export interface Log extends LogContents {
  /** The stored values of one field, in file order, a piece at a time. A piece lasts until the next is asked for. */
  chunks(topic: Topic, field: Field): Iterable<Column>;
  /** A quicker way to a column that is kept without its empty cells. Null for any other. */
  sparse?(topic: Topic, field: Field): SparseColumn | null;
}
