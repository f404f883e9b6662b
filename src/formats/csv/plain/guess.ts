/** A first guess at columns whose names are not those of plain CSV. It is shown to the user, never acted on. */
import { median, quantile } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import { rolesOf, type Quantity } from '../roles.ts';
import { isClockTime } from '../table/dates.ts';
import { parseNumber } from '../table/numbers.ts';
import { sampleOf, type Table } from '../table/table.ts';
import { isCounter, isNamedLikeTime } from './counters.ts';
import { assigned, likelyColumns, type Columns } from './names.ts';

const GUESSED: readonly Quantity[] = ['gyro', 'accel', 'mag', 'quaternion', 'euler', 'velocity'];
const MOST_CANDIDATES = 32;

const isLive = ({ typical }: Lengths): boolean => typical > 0;
/** Gravity and the Earth's field keep their length however the body turns. */
const isSteady = ({ typical, spread }: Lengths): boolean => typical > 0 && spread < 1;
const SUITS: Partial<Record<Quantity, (lengths: Lengths) => boolean>> = {
  accel: isSteady,
  mag: isSteady,
  quaternion: ({ typical, spread }) => Math.abs(typical - 1) < 0.05 && spread < 0.05,
  euler: ({ typical }) => typical <= Math.hypot(360, 360, 360),
};

/** For the roles that `known` says nothing of. */
export function guessColumns(table: Table, known: Columns): Columns {
  const taken = new Set(Object.values(known));
  const time = known.time ?? guessTime(table);
  const free = table.columns.map(({ name }) => name).filter((name) => name !== time && !taken.has(name));
  const found = table.row ? byNames(table, free) : byValues(table, free);
  const isOpen = (quantity: Quantity): boolean => rolesOf(quantity).every((role) => known[role] === undefined);
  const guess: Columns = time && !known.time ? { time } : {};
  for (const quantity of GUESSED) {
    const isAttitude = quantity === 'quaternion' || quantity === 'euler';
    if (isAttitude && (guess.ref_qw || !isOpen('quaternion') || !isOpen('euler'))) continue;
    if (isOpen(quantity)) Object.assign(guess, assigned(quantity, found[quantity] ?? []));
  }
  return guess;
}

/** The first column that counts the rows. */
export function findCounter(table: Table): string | undefined {
  return table.columns.find(({ name }) => isCounter(name, numbersOf(table, name)))?.name;
}

/** The first column that rises and is no counter, with a preference for one that is named like a time. */
function guessTime(table: Table): string | undefined {
  const rising = table.columns.filter(({ name }, column) => {
    const values = numbersOf(table, name);
    const steps = values.slice(1).map((value, row) => value - values[row]);
    if (sampleOf(table, column).some(isClockTime)) return true;
    return quantile(steps, 0.05) >= 0 && quantile(steps, 0.5) > 0 && !isCounter(name, values);
  });
  return (rising.find(({ name }) => isNamedLikeTime(name)) ?? rising.at(0))?.name;
}

/** Of the columns that are named like a quantity, the first whose values suit it. */
function byNames(table: Table, names: readonly string[]): Partial<Record<Quantity, string[]>> {
  return Object.fromEntries(
    GUESSED.map((quantity) => {
      const sets = likelyColumns(names, quantity).slice(0, MOST_CANDIDATES);
      const lengths = sets.map((set) => lengthsOf(table, set));
      const suited = sets.find((_, i) => (SUITS[quantity] ?? isLive)(lengths[i]));
      // A slow sensor may have no value in the first rows, and a failed one is still that sensor.
      const isAttitude = quantity === 'quaternion' || quantity === 'euler';
      return [quantity, suited ?? sets.find((_, i) => !isAttitude || !isLive(lengths[i]))];
    }),
  );
}

/** Takes the columns in threes and fours: a quaternion has length 1, gravity its own, and a gyro's varies most. */
function byValues(table: Table, names: readonly string[]): Partial<Record<Quantity, string[]>> {
  const triples: (Lengths & { names: string[] })[] = [];
  let quaternion: string[] | undefined;
  for (let at = 0; at + 3 <= Math.min(names.length, 40);) {
    const four = lengthsOf(table, names.slice(at, at + 4));
    const isUnit = at + 4 <= names.length && Math.abs(four.typical - 1) < 0.002 && four.spread < 0.002;
    const taken = names.slice(at, (at += isUnit ? 4 : 3));
    if (isUnit) quaternion ??= taken;
    else triples.push({ names: taken, ...lengthsOf(table, taken) });
  }
  const sensors = triples.filter(({ typical }) => typical >= 0).slice(0, 3);
  const unlikeGravity = ({ typical, spread }: Lengths): number =>
    Math.min(Math.abs(Math.log(typical / GRAVITY_M_S2)), 0.1 + Math.abs(Math.log(typical))) + spread / 4;
  const accel = sensors.length > 1 ? sensors.sort((a, b) => unlikeGravity(a) - unlikeGravity(b)).shift() : undefined;
  const [gyro, mag] = sensors.sort((a, b) => b.spread - a.spread);
  const ifSteady = (triple?: Lengths & { names: string[] }): string[] | undefined =>
    triple && isSteady(triple) ? triple.names : undefined;
  return { gyro: gyro?.names, accel: ifSteady(accel), mag: ifSteady(mag), quaternion };
}

interface Lengths {
  readonly typical: number;
  /** As a share of the typical length. */
  readonly spread: number;
}

function lengthsOf(table: Table, names: readonly string[]): Lengths {
  const axes = names.map((name) => numbersOf(table, name));
  const all = axes[0].map((_, row) => Math.hypot(...axes.map((axis) => axis[row])));
  // Zeros are what many tools write until a sensor or an estimate starts.
  const lengths = all.some((length) => length > 0) ? all.filter((length) => length > 0) : all;
  const typical = median(lengths);
  return { typical, spread: (quantile(lengths, 0.9) - quantile(lengths, 0.1)) / typical || 0 };
}

function numbersOf({ columns, dataRows }: Table, name: string): number[] {
  const column = columns.findIndex((each) => each.name === name);
  const { decimalMark, cellUnit } = columns[column];
  return dataRows.map(({ cells }) => parseNumber(cells[column] ?? '', decimalMark, cellUnit) ?? NaN);
}
