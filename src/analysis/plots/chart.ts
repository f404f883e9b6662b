/** What a chart shows, as plain JSON, so that the window and the report draw the same one. */
import type { Colour } from '../../base/palette.ts';
import type { Angle } from '../curves/angles.ts';

/** A field of the log, or a line of one of the `STANDARD_TOPICS`. */
export interface SignalName {
  readonly topic: string;
  readonly instance: number;
  readonly field: string;
}

export interface ChartLine {
  readonly label: string;
  readonly colour: Colour;
  readonly style: 'line' | 'wide' | 'thin' | 'dashed';
  /** A replayed angle is in the controller's frame, as the logged and commanded ones are. */
  readonly source: SignalName | { readonly replayed: Angle };
  /** Takes the source's values to the line's unit. */
  readonly scale: number;
  readonly unit: string;
}

export interface Chart {
  readonly title: string;
  /** Empty where the lines differ in it. */
  readonly unit: string;
  /** The values are angles from −180° to 180°. */
  readonly wraps: boolean;
  /** The scale covers at least this much, so that a steady signal looks steady. */
  readonly leastSpan?: number;
  /** Drawn in this order. */
  readonly lines: readonly ChartLine[];
}
