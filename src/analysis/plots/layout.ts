/** A layout is plain JSON: panels of named fields. It holds no flight, so it serves any log with those names. */
import * as z from 'zod/mini';
import { keyOf, standardEntries, type Catalogue, type Entry } from './catalogue.ts';
import type { SignalName } from './chart.ts';
import type { StandardName } from './standard/index.ts';
import { commonUnitOf } from './units.ts';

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

const FIRST_TOPICS: readonly StandardName[] = ['Gyro', 'Accelerometer', 'Magnetic field'];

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

/** What a flight opens with: its roll and pitch, and its sensors. */
export function firstPanels(catalogue: Catalogue): Panel[] {
  const tilt = standardEntries(catalogue, 'Reference attitude').filter(({ signal }) => signal.field !== 'yaw');
  return withoutEmpty([tilt, ...FIRST_TOPICS.map((name) => standardEntries(catalogue, name))]);
}

export function withField(panels: readonly Panel[], entry: Entry, target: Target): Panel[] {
  const find = (fits: (other: Entry, at: number) => boolean): number =>
    panels.findIndex((panel, at) => panel.length < MOST_IN_PANEL && panel.some((other) => fits(other, at)));
  const ofItsTopic = find((other) => other.signal.topic === entry.signal.topic && areAlike(other, entry));
  // A standard topic is a panel of its own: roll and yaw are both in degrees, and would hide each other.
  const alike = ofItsTopic >= 0 || entry.isStandard ? ofItsTopic : find((other) => areAlike(other, entry));
  const index = target === 'alike' ? alike : find((_, at) => at === target);
  return index < 0 ? [...panels, [entry]] : panels.map((panel, at) => (at === index ? [...panel, entry] : panel));
}

export function withoutField(panels: readonly Panel[], { key }: Entry): Panel[] {
  return withoutEmpty(panels.map((panel) => panel.filter((entry) => entry.key !== key)));
}

/** Of one quantity; without a unit, only the parts of one vector or the lines of one standard topic. */
function areAlike(one: Entry, other: Entry): boolean {
  if (commonUnitOf(one.unit) !== commonUnitOf(other.unit)) return false;
  if (one.unit !== '') return true;
  const [stem, otherStem] = [one, other].map(({ signal, isStandard }) => (isStandard ? '' : stemOf(signal.field)));
  return one.signal.topic === other.signal.topic && stem === otherStem;
}

/** `gyro_rad` for `gyro_rad[0]`, `Gyr` for `GyrX`, `mag_` for `mag_x`, `Chan` for `Chan3`. */
export function stemOf(field: string): string {
  return field.replace(/(?<=\D)(\[\d+\]|\d+|[XYZ]|(?<=_)[xyz])$/, '');
}

export function withoutEmpty(panels: readonly Panel[]): Panel[] {
  return panels.filter((panel) => panel.length > 0);
}
