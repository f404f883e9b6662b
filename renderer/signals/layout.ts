/** A layout is plain JSON: panels of named fields. It holds no flight, so it serves any log with those names. */
import * as z from 'zod/mini';
import type { SignalName } from '../../src/service/protocol.ts';
import { keyOf, signalLabel, topicLabel, type Catalogue, type Entry } from './catalogue.ts';

export type Layout = readonly (readonly SignalName[])[];
export type Panel = readonly Entry[];
/** Where the next field goes: beside its like, into a new panel, or into the panel at this index. */
export type Target = 'alike' | 'new' | number;

/** As many as there are colours. */
export const MOST_IN_PANEL = 8;

const fileSchema = z.object({
  version: z.literal(1),
  panels: z.array(z.array(z.object({ topic: z.string(), instance: z.int(), field: z.string() }))),
});

/** What a flight opens with, under its roll and pitch: its gyro, accelerometer and magnetometer, under the names of any vocabulary. */
const FIRST_PANELS = [
  /^(gyro_rad\[\d\]|Gyro?[XYZ]|gyro_[xyz]|[xyz]gyro)$/,
  /^(accelerometer_m_s2\[\d\]|Acc[XYZ]|accel_[xyz]|[xyz]acc)$/,
  /^(magnetometer_ga\[\d\]|Mag[XYZ]|mag_[xyz]|[xyz]mag)$/,
];

export const toFile = (panels: Layout): object => ({ version: 1, panels });

/** Null for anything that is not a layout. */
export function fromFile(value: unknown): Layout | null {
  return fileSchema.safeParse(value).data?.panels ?? null;
}

export const layoutOf = (panels: readonly Panel[]): Layout => panels.map((panel) => panel.map(({ signal }) => signal));

/** The panels as far as this flight has their fields, each field once. */
export function panelsOf(layout: Layout, catalogue: Catalogue): Panel[] {
  const seen = new Set<string>();
  const isFirst = (signal: SignalName): boolean => seen.size < seen.add(keyOf(signal)).size;
  return withoutEmpty(layout.map((panel) => panel.filter(isFirst).flatMap((signal) => catalogue.find(signal) ?? [])));
}

export function firstPanels({ topics }: Catalogue): Panel[] {
  const busiestFirst = [...topics].sort((a, b) => (b.rows ?? 0) - (a.rows ?? 0));
  const sensors = FIRST_PANELS.flatMap((names) => {
    const found = busiestFirst.map(({ entries }) => entries.filter(({ signal }) => names.test(signal.field)));
    return withoutEmpty(found.filter((panel) => panel.at(0)?.signal.instance === 0)).slice(0, 1);
  });
  const tilt = topics.at(0)?.entries.filter(({ angle }) => angle && angle !== 'yaw') ?? [];
  return withoutEmpty([tilt, ...sensors]);
}

export function withField(panels: readonly Panel[], entry: Entry, target: Target): Panel[] {
  const hasRoom = (panel: Panel): boolean => panel.length < MOST_IN_PANEL;
  const index = panels.findIndex(
    (panel, at) =>
      hasRoom(panel) && (target === 'alike' ? panel.some((other) => areAlike(other, entry)) : at === target),
  );
  return index < 0 ? [...panels, [entry]] : panels.map((panel, at) => (at === index ? [...panel, entry] : panel));
}

export function withoutField(panels: readonly Panel[], { key }: Entry): Panel[] {
  return withoutEmpty(panels.map((panel) => panel.filter((entry) => entry.key !== key)));
}

export function titleOf(panel: Panel): string {
  const [topics, stem] = [topicsOf(panel).join(', '), sharedStem(panel)];
  return stem ? `${topics} · ${stem.replace(/_$/, '')}` : topics;
}

/** What tells each field from the others of its panel, given the title. */
export function labelsOf(panel: Panel): string[] {
  if (topicsOf(panel).length > 1) return panel.map(({ signal }) => signalLabel(signal));
  return panel.map(({ signal }) => signal.field.slice(sharedStem(panel).length) || signal.field);
}

/** Empty where the fields differ in it. */
export function unitOf(panel: Panel): string {
  return panel.every(({ unit }) => unit === panel[0].unit) ? panel[0].unit : '';
}

/** Of one topic and unit; without a unit, only the parts of one vector. */
function areAlike(one: Entry, other: Entry): boolean {
  if (one.signal.topic !== other.signal.topic || one.unit !== other.unit) return false;
  return one.unit !== '' || stemOf(one.signal.field) === stemOf(other.signal.field);
}

function topicsOf(panel: Panel): string[] {
  return [...new Set(panel.map(({ signal }) => topicLabel(signal)))];
}

/** Empty unless the fields are parts of one vector. */
function sharedStem(panel: Panel): string {
  const stems = new Set(panel.map(({ signal }) => stemOf(signal.field)));
  return stems.size === 1 && panel.length > 1 ? [...stems][0] : '';
}

/** `gyro_rad` for `gyro_rad[0]`, `Gyr` for `GyrX`, `mag_` for `mag_x`. */
function stemOf(field: string): string {
  return field.replace(/(?<=.)(\[\d+\]|[XYZ]|(?<=_)[xyz])$/, '');
}

function withoutEmpty(panels: readonly Panel[]): Panel[] {
  return panels.filter((panel) => panel.length > 0);
}
