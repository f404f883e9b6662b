import { GRAVITY_M_S2, RADIANS_PER_DEGREE } from '../../math/vector.ts';

interface Unit {
  /** To the first unit of its kind. */
  readonly factor: number;
  /** As `spellingOf` leaves them. */
  readonly spellings: RegExp;
}

export type UnitTable = Readonly<Record<string, Unit>>;

const FOOT_M = 0.3048;

/** The first unit of each kind is that of plain CSV. */
export const UNITS = {
  time: {
    s: { factor: 1, spellings: /^s$/ },
    ms: { factor: 1e-3, spellings: /^(ms|millis)$/ },
    us: { factor: 1e-6, spellings: /^(us|micros)$/ },
    ns: { factor: 1e-9, spellings: /^(ns|nanos)$/ },
    min: { factor: 60, spellings: /^min(utes?)?$/ },
    days: { factor: 86_400, spellings: /^days?$/ },
  },
  rate: {
    'rad/s': { factor: 1, spellings: /^rad(s1?)?$/ },
    'deg/s': { factor: RADIANS_PER_DEGREE, spellings: /^(deg(s1?)?|dps)$/ },
    'mrad/s': { factor: 1e-3, spellings: /^mrads1?$/ },
    'mdeg/s': { factor: RADIANS_PER_DEGREE / 1000, spellings: /^(mdegs1?|mdps)$/ },
    rpm: { factor: Math.PI / 30, spellings: /^rpm$/ },
  },
  acceleration: {
    'm/s2': { factor: 1, spellings: /^(mp?s2|mss)$/ },
    g: { factor: GRAVITY_M_S2, spellings: /^gs?$/ },
    mg: { factor: GRAVITY_M_S2 / 1000, spellings: /^(mg|millig)$/ },
    'ft/s2': { factor: FOOT_M, spellings: /^(fts2|ftss|fps2)$/ },
  },
  angle: {
    deg: { factor: 1, spellings: /^deg$/ },
    rad: { factor: 1 / RADIANS_PER_DEGREE, spellings: /^rad$/ },
    '1e-7 deg': { factor: 1e-7, spellings: /^(dege7|1e7deg|e7)$/ },
  },
  speed: {
    'm/s': { factor: 1, spellings: /^(mp?s|ms1)$/ },
    'cm/s': { factor: 0.01, spellings: /^cms1?$/ },
    'km/h': { factor: 1 / 3.6, spellings: /^(kmp?h|kph)$/ },
    kn: { factor: 1852 / 3600, spellings: /^(kn|kts?|knots?)$/ },
    mph: { factor: 0.44704, spellings: /^mph$/ },
    'ft/s': { factor: FOOT_M, spellings: /^(fts1?|fps)$/ },
  },
  length: {
    m: { factor: 1, spellings: /^m$/ },
    cm: { factor: 0.01, spellings: /^cm$/ },
    mm: { factor: 1e-3, spellings: /^mm$/ },
    ft: { factor: FOOT_M, spellings: /^(ft|feet)$/ },
  },
  current: {
    A: { factor: 1, spellings: /^(a|amps?|amperes?)$/ },
    mA: { factor: 1e-3, spellings: /^ma$/ },
  },
} as const satisfies Record<string, UnitTable>;

/** Only a magnetic field's direction and relative size matter, so its unit is known but never converted. */
const FIELD_SPELLINGS = /^(m?ga?|(milli)?gauss|[mun]?t|(micro|nano)?teslas?|au)$/;

/** The name in `table` of a unit however it is spelt: `°/s`, `degrees per second`, `dps`. */
export function findUnit(table: UnitTable, text: string): string | undefined {
  const spelling = spellingOf(text);
  return Object.keys(table).find((name) => table[name].spellings.test(spelling));
}

export function isFieldUnit(text: string): boolean {
  return FIELD_SPELLINGS.test(spellingOf(text));
}

export function isAnyUnit(text: string): boolean {
  return isFieldUnit(text) || Object.values(UNITS).some((table) => findUnit(table, text));
}

function spellingOf(text: string): string {
  return text
    .replace(/[°º]/g, 'deg')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/μ/g, 'u')
    .replace(/degrees?/, 'deg')
    .replace(/radians?/, 'rad')
    .replace(/met(re|er)s?/, 'm')
    .replace(/sec(ond)?s?/g, 's')
    .replace(/(?<![a-z])per(?![a-z])|[^a-z0-9]/g, '');
}
