import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { BODY_FRAMES, EULER_ORDERS, WORLD_FRAMES } from './frames.ts';
import { QUANTITY_NAMES, ROLES, rolesOf, unitsOf, type Quantity, type Role } from './roles.ts';

export const DELIMITERS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Spaces' } as const;
export type Delimiter = keyof typeof DELIMITERS;
export type DecimalMark = '.' | ',';

/** What the columns of a CSV file mean, as plain JSON. Whatever is left out is taken from the file. */
export interface Mapping {
  readonly version: 1;
  /** The column of each role. Null leaves a role unused. */
  readonly columns?: Readonly<Partial<Record<Role, string | null>>>;
  /** A unit's name, or the number by which to multiply to get plain CSV's unit. */
  readonly units?: Readonly<Partial<Record<Quantity, string | number>>>;
  /** For a file without a time column: its rows a second. */
  readonly rateHz?: number;
  readonly bodyFrame?: string;
  /** Where the magnetometer's axes differ from the body's. */
  readonly magFrame?: string;
  readonly worldFrame?: string;
  /** The accelerometer reads gravity rather than specific force: at rest it points down. */
  readonly accelReversed?: boolean;
  /** The attitude turns the world into the body. */
  readonly attitudeInverted?: boolean;
  readonly eulerOrder?: (typeof EULER_ORDERS)[number];
  readonly delimiter?: Delimiter;
  readonly decimalMark?: DecimalMark;
  /** As `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  readonly dateOrder?: 'day-first' | 'month-first';
  /** Of dates that carry none: `UTC`, `+02:00` or `Europe/Berlin`. */
  readonly timeZone?: string;
  /** For a telemetry log of several vehicles: the system id of the one to read as the flight. */
  readonly mavlinkSystem?: number;
}

export const UTC_OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?$/i;

const frameOf = (frames: object): z.ZodType<string> =>
  z.enum(Object.keys(frames), `expected a right-handed frame, such as ${Object.keys(frames).slice(0, 3).join(', ')}`);

function unitOf(quantity: Quantity): z.ZodType<string | number> {
  const names = Object.keys(unitsOf(quantity));
  return z.union([z.enum(names), z.number().positive()], `expected ${[...names, 'or a factor'].join(', ')}`);
}

export const mappingSchema: z.ZodType<Mapping> = z.strictObject({
  version: z.literal(1).default(1),
  columns: z.partialRecord(z.enum(ROLES), z.string().nullable()).optional(),
  units: z.strictObject(Object.fromEntries(QUANTITY_NAMES.map((name) => [name, unitOf(name).optional()]))).optional(),
  rateHz: z.number().positive().optional(),
  bodyFrame: frameOf(BODY_FRAMES).optional(),
  magFrame: frameOf(BODY_FRAMES).optional(),
  worldFrame: frameOf(WORLD_FRAMES).optional(),
  accelReversed: z.boolean().optional(),
  attitudeInverted: z.boolean().optional(),
  eulerOrder: z.enum(EULER_ORDERS).optional(),
  delimiter: z.enum(Object.keys(DELIMITERS) as Delimiter[]).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  encoding: z
    .string()
    .refine((name) => succeeds(() => new TextDecoder(name)), 'expected an encoding, such as windows-1251')
    .optional(),
  dateOrder: z.enum(['day-first', 'month-first']).optional(),
  timeZone: z
    .string()
    .refine(
      (timeZone) => UTC_OFFSET.test(timeZone) || succeeds(() => new Intl.DateTimeFormat('en', { timeZone })),
      'expected a time zone, such as UTC, +02:00 or Europe/Berlin',
    )
    .optional(),
  mavlinkSystem: z.int().min(1).max(255).optional(),
});

/** Checks the text of a mapping file. */
export function parseMapping(text: string): Mapping {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new InputError('The mapping is not valid JSON. Export one from the mapping dialog, or see docs/csv.md.');
  }
  const parsed = mappingSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`The mapping is wrong${path.length ? ` at ${path.join('.')}` : ''}: ${message}.`);
}

/** The column of each role of a quantity, or null. */
export function columnsOf(mapping: Mapping, quantity: Quantity): (string | null)[] {
  return rolesOf(quantity).map((role) => mapping.columns?.[role] ?? null);
}

/** What to multiply a quantity by to get plain CSV's unit. */
export function factorOf(mapping: Mapping, quantity: Quantity): number {
  const unit = mapping.units?.[quantity] ?? 1;
  return typeof unit === 'number' ? unit : unitsOf(quantity)[unit].factor;
}

/** `changes` laid over `base`, role by role and unit by unit. */
export function mergeMappings(base: Mapping, changes: Partial<Mapping> = {}): Mapping {
  return {
    ...base,
    ...changes,
    columns: { ...base.columns, ...changes.columns },
    units: { ...base.units, ...changes.units },
  };
}

/** The start of a file whose columns are not known, with a first guess at them. Plain JSON. */
export interface MappingPreview {
  readonly fileName: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly guess: Mapping;
  /** Why the user is asked, without the advice that only the command line needs. */
  readonly reason?: string;
  /** Which roles to ask for. An outside reference has only time and attitude; a tool's export needs none. */
  readonly roles?: 'all' | 'attitude' | 'none';
  /** The table is a flight of the library, so how its file was written is settled. */
  readonly isStored?: boolean;
}

/** The file is a table, but the user must say what it holds. */
export class MappingNeeded extends InputError {
  override name = 'MappingNeeded';
  readonly preview: MappingPreview;

  constructor(message: string, preview: MappingPreview) {
    super(message);
    this.preview = preview;
  }
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
