/** A standard topic is a group of signals under one name and unit, whichever autopilot wrote the log. */
import type { Autopilot } from '../../../flight/autopilot/autopilot.ts';
import type { Assembly } from '../../../flight/build.ts';
import type { Series, VectorSeries } from '../../../math/series.ts';

export interface StandardSource {
  readonly autopilot: Autopilot;
  readonly sensors: Assembly['sensors'];
  /** Roll, pitch and yaw. */
  readonly referenceDeg: VectorSeries | null;
  /** The first of these `topic.field` names that the log has. */
  field(...names: string[]): Series | null;
}

export type Role = 'commanded' | 'logged' | 'limit';

export interface StandardLine {
  readonly name: string;
  /** Null where the log lacks it. */
  readonly series: Series | null;
  /** Takes the series to the topic's unit. */
  readonly scale?: number;
  readonly role?: Role;
}

export interface StandardTopic {
  readonly unit: string;
  /** The values are angles from −180° to 180°. */
  readonly wraps?: boolean;
  lines(source: StandardSource): readonly StandardLine[];
}

export const PERCENT = 100;

export function axisOf(vectors: VectorSeries | null, axis: number): Series | null {
  return vectors && { timeS: vectors.timeS, values: vectors.axes[axis] };
}

export function axisLines(vectors: VectorSeries | null, names: readonly string[] = ['X', 'Y', 'Z']): StandardLine[] {
  return names.map((name, axis) => ({ name, series: axisOf(vectors, axis) }));
}

export function trackingLines(commanded: Series | null, achieved: Series | null, scale = 1): StandardLine[] {
  return [
    { name: 'Logged', role: 'logged', series: achieved, scale },
    { name: 'Commanded', role: 'commanded', series: commanded, scale },
  ];
}

/** A level line, for as long as the signal that it limits was logged. */
export function limitLine(name: string, level: number | null, limited: Series | null): StandardLine {
  const timeS = level === null ? undefined : limited?.timeS;
  const series = timeS ? { timeS, values: new Float32Array(timeS.length).fill(level ?? NaN) } : null;
  return { name, role: 'limit', series };
}
