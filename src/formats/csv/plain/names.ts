/** Which column plays which role, as far as the names tell. */
import type { Mapping } from '../mapping.ts';
import { keyOf, QUANTITY_NAMES, rolesOf, unitsOf, type Quantity, type Role } from '../roles.ts';
import { findUnit, isFieldUnit } from '../units.ts';

export type Columns = NonNullable<Mapping['columns']>;

/** Names that mean one thing only, best first. A role's own name comes before them. */
const SYNONYMS: Partial<Record<Role, readonly string[]>> = {
  time: ['timestamp', 't', 'datetime', 'elapsed', 'elapsedtime', 'timeutc', 'utc', 'date'],
  lat: ['latitude'],
  lon: ['longitude', 'lng'],
  alt: ['altitude'],
};

const XYZ = [
  ['x', 'y', 'z'],
  ['0', '1', '2'],
  ['1', '2', '3'],
];
const WXYZ = [
  ['w', 'x', 'y', 'z'],
  ['0', '1', '2', '3'],
  ['1', '2', '3', '4'],
];
const ANGLES = [
  ['roll', 'pitch', 'yaw'],
  ['roll', 'pitch', 'heading'],
  ['phi', 'theta', 'psi'],
];

/** What other tools call a vector: the words for its axes, and what is left of the name without them. */
const HABITS: readonly { quantity: Quantity; axes: readonly string[][]; stem: RegExp }[] = [
  {
    quantity: 'gyro',
    axes: XYZ,
    stem: /^(?!.*(bias|cov)).*(gyr|angular(vel|rate)|angvel|rotationrate|omega)|^(g|w|wrss|rate)(dps|rads|degs)?$/,
  },
  { quantity: 'gyro', axes: ANGLES, stem: /^(rate|speed|gyro)/ },
  { quantity: 'gyro', axes: [['p', 'q', 'r']], stem: /^(rads|degs|dps)?$/ },
  { quantity: 'accel', axes: XYZ, stem: /^(?!.*(bias|cov|angular|accuracy)).*acc|^(a|f|arss)(g|ms2)?$/ },
  { quantity: 'mag', axes: XYZ, stem: /^(?!.*(bias|cov|image)).*(mag|compass)|^(m|b|h)(ut)?$/ },
  { quantity: 'quaternion', axes: WXYZ, stem: /quat|orient|rot|att|^(q|qrs|r|)$|q$|r$/ },
  { quantity: 'euler', axes: ANGLES, stem: /^(?!.*(rate|speed|gyro|des|sp$|setpoint|cmd|command|target|err))/ },
  { quantity: 'euler', axes: XYZ.slice(0, 1), stem: /euler|angle|rotation$|orientation$/ },
  {
    quantity: 'velocity',
    axes: [
      ['n', 'e', 'd'],
      ['north', 'east', 'down'],
    ],
    stem: /^(gps|gnss)?v(el|elocity)?(ms)?$/,
  },
];

/** Those of plain CSV, in any letter case and with or without a unit: `Gyro X`, `gyro_x_dps`. */
export function plainColumns(names: readonly string[]): Columns {
  const keys = names.map(keyOf);
  const columns: Partial<Record<Role, string>> = {};
  for (const quantity of QUANTITY_NAMES) {
    for (const role of rolesOf(quantity)) {
      const matches = plainKeys(role).map((plain) =>
        keys.findIndex(
          (key) => key === plain || (key.startsWith(plain) && isUnitOf(quantity, key.slice(plain.length))),
        ),
      );
      const match = matches.find((index) => index >= 0);
      if (match !== undefined) columns[role] = names[match];
    }
  }
  return columns;
}

/** The unit that ends a name, as in `time_ms`, `TimeUS` or `gx_dps`. */
export function unitInName(name: string, quantity: Quantity): string | undefined {
  const key = keyOf(name);
  const plain = rolesOf(quantity).flatMap(plainKeys);
  if (plain.includes(key)) return undefined;
  const endings = plain.filter((start) => key.startsWith(start)).map((start) => key.slice(start.length));
  const words = name.split(/[_\s]+/);
  if (words.length > 1) endings.push(words.slice(-2).join(''), words[words.length - 1]);
  return endings.map((ending) => findUnit(unitsOf(quantity), ending)).find(Boolean);
}

/** Every set of columns whose names suggest the quantity, each in the order of its roles. */
export function likelyColumns(names: readonly string[], quantity: Quantity): string[][] {
  const keys = names.map(keyOf);
  const nameByKey = new Map(keys.map((key, i) => [key, names[i]]));
  const sets: string[][] = [];
  for (const { axes, stem } of HABITS.filter((habit) => habit.quantity === quantity)) {
    for (const words of axes) {
      for (const key of keys.filter((each) => each.length < 100)) {
        for (let at = key.indexOf(words[0]); at >= 0; at = key.indexOf(words[0], at + 1)) {
          const [before, after] = [key.slice(0, at), key.slice(at + words[0].length)];
          const set = words.flatMap((word) => nameByKey.get(before + word + after) ?? []);
          const isQuaternion = quantity === 'euler' && nameByKey.has(`${before}w${after}`);
          if (set.length === words.length && !isQuaternion && stem.test(before + after)) sets.push(set);
        }
      }
    }
  }
  return sets;
}

export function assigned(quantity: Quantity, names: readonly string[]): Columns {
  return Object.fromEntries(names.map((name, i) => [rolesOf(quantity)[i], name]));
}

function plainKeys(role: Role): string[] {
  return [keyOf(role), ...(SYNONYMS[role] ?? [])];
}

function isUnitOf(quantity: Quantity, text: string): boolean {
  return quantity === 'mag' ? isFieldUnit(text) : findUnit(unitsOf(quantity), text) !== undefined;
}
