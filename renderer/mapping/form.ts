/** The dialog's state is the mapping itself. These are the edits that take more than setting one key. */
import { columnsOf, mergeMappings, type Mapping, type MappingPreview } from '../../src/formats/csv/mapping.ts';
import { QUANTITY_NAMES, ROLES, rolesOf, unitsOf, type Quantity, type Role } from '../../src/formats/csv/roles.ts';
import { listOf } from '../../src/base/words.ts';

export type AttitudeForm = 'none' | 'w-first' | 'w-last' | 'euler';

const AXIS_WORDS: Partial<Record<Role, string>> = {
  vel_n: 'north',
  vel_e: 'east',
  vel_d: 'down',
};

/** `x` for `gyro_x`; nothing for a quantity of one column. */
export function axisOf(quantity: Quantity, role: Role): string {
  return rolesOf(quantity).length === 1 ? '' : (AXIS_WORDS[role] ?? role.replace(/^[a-z]+_q?/, ''));
}

export function isUsed(mapping: Mapping, quantity: Quantity): boolean {
  return columnsOf(mapping, quantity).some(Boolean);
}

/** A column has one role, so it leaves the one that it had. */
export function withColumn(mapping: Mapping, role: Role, column: string | null): Mapping {
  const freed = ROLES.filter((other) => column !== null && mapping.columns?.[other] === column);
  return mergeMappings(mapping, {
    columns: { ...Object.fromEntries(freed.map((other) => [other, null])), [role]: column },
  });
}

export function attitudeFormOf(mapping: Mapping, columns: readonly string[]): AttitudeForm {
  if (!isUsed(mapping, 'quaternion')) return isUsed(mapping, 'euler') ? 'euler' : 'none';
  const [w, x] = columnsOf(mapping, 'quaternion').map((name) => columns.indexOf(name ?? ''));
  return w > x && x >= 0 ? 'w-last' : 'w-first';
}

/** Between the two orders of a quaternion, its columns are dealt out again in the order of the file. */
export function withAttitudeForm(mapping: Mapping, form: AttitudeForm, columns: readonly string[]): Mapping {
  const chosen = columns.filter((name) => columnsOf(mapping, 'quaternion').includes(name));
  const [w, x, y, z] = rolesOf('quaternion');
  const order = form === 'w-last' ? [x, y, z, w] : [w, x, y, z];
  const isQuaternion = form === 'w-first' || form === 'w-last';
  const quaternion = order.map((role, i) => [role, isQuaternion ? (chosen[i] ?? null) : null]);
  const euler = form === 'euler' ? [] : rolesOf('euler').map((role) => [role, null]);
  return mergeMappings(mapping, { columns: Object.fromEntries([...quaternion, ...euler]) });
}

/** Spells out all that the dialog showed, since what a mapping states is not questioned again. */
export function completed(mapping: Mapping, roles: MappingPreview['roles']): Mapping {
  if (roles === 'none') return { ...mapping, columns: undefined, units: undefined };
  const units = QUANTITY_NAMES.filter((quantity) => isUsed(mapping, quantity)).flatMap((quantity) => {
    const unit = mapping.units?.[quantity] ?? Object.keys(unitsOf(quantity))[0];
    return unit === undefined ? [] : [[quantity, unit]];
  });
  const required: readonly Quantity[] = ['gyro', 'accel', 'mag', 'quaternion'];
  const unused = roles === 'attitude' ? [] : required.flatMap(rolesOf).map((role) => [role, null]);
  return {
    ...(roles !== 'attitude' && { bodyFrame: 'FRD', worldFrame: 'NED' }),
    ...mapping,
    columns: { ...Object.fromEntries(unused), ...mapping.columns },
    units: Object.fromEntries(units),
    rateHz: mapping.columns?.time ? undefined : mapping.rateHz,
  };
}

/** What keeps the mapping from being used, as a sentence; null if nothing does. */
export function obstacleOf(mapping: Mapping, { columns, roles }: MappingPreview): string | null {
  if (roles === 'none') return null;
  const absent = Object.values(mapping.columns ?? {}).flatMap((name) =>
    name && !columns.includes(name) ? [name] : [],
  );
  if (absent.length > 0) return `This file has no ${listOf(absent.slice(0, 3), 'or')}.`;
  if (!mapping.columns?.time && !mapping.rateHz) return 'Choose the time column, or give the rate.';
  const isWhole = (quantity: Quantity): boolean => columnsOf(mapping, quantity).every(Boolean);
  const hasAttitude = isWhole('quaternion') || isWhole('euler');
  const wantsAttitude = roles === 'attitude' || isUsed(mapping, 'quaternion') || isUsed(mapping, 'euler');
  if (roles !== 'attitude' && !isWhole('gyro')) return 'Choose the gyro’s three columns.';
  return wantsAttitude && !hasAttitude ? 'Choose every column of the attitude.' : null;
}
