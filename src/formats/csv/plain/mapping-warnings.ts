/** The warnings of a table that come from its mapping, and go when it gets another. */
import { listOf } from '../../../base/words.ts';
import { columnsOf, type Mapping } from '../mapping.ts';
import { rolesOf, type Quantity } from '../roles.ts';

export const SENSORS = ['gyro', 'accel', 'mag'] as const;
const VECTORS: readonly Quantity[] = [...SENSORS, 'quaternion', 'euler', 'velocity', 'position', 'landmark'];

const OVERRULED = 'It was read as the mapping says.';
const UNUSED = 'A mapping can put them to use.';
const MISSING = 'There is no column';

export function mappingWarnings(mapping: Mapping, objections: readonly string[]): string[] {
  return [...objections.map((objection) => `${objection} ${OVERRULED}`), ...missingAxes(mapping)];
}

export function unusedWarning(firstColumn: string): string {
  return `${firstColumn} and the columns that go with it are kept as signals only. ${UNUSED}`;
}

export function isAboutMapping(warning: string): boolean {
  return warning.endsWith(OVERRULED) || warning.endsWith(UNUSED) || warning.startsWith(MISSING);
}

function missingAxes(mapping: Mapping): string[] {
  return VECTORS.flatMap((quantity) => {
    const names = columnsOf(mapping, quantity);
    const missing = rolesOf(quantity).filter((_, i) => !names[i]);
    if (missing.length === 0 || missing.length === names.length) return [];
    const present = listOf(names.flatMap((name) => name ?? []));
    const outcome = (SENSORS as readonly string[]).includes(quantity)
      ? `only ${present} can be used`
      : `${present} cannot be used`;
    return [`${MISSING} ${listOf(missing, 'or')}, so ${outcome}.`];
  });
}
