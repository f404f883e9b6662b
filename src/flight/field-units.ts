import type { Mapping } from '../formats/csv/mapping.ts';
import { QUANTITY_NAMES, rolesOf, unitsOf } from '../formats/csv/roles.ts';
import type { Field, Log, Topic } from '../formats/log.ts';

/**
 * ULog states no units, nor do older DataFlash logs and CSV exports. Each row is a unit, and the `topic.field` names that
 * have it in every firmware. The first match counts.
 */
const KNOWN_UNITS: readonly (readonly [string, RegExp])[] = [
  ['µs', /\.(timestamp(_sample)?|\w+_timestamp_relative|\w+_(us|usec)|TimeUS|SampleUS)$/],
  ['m/s²', /\.(\w+_m_s2|accel_bias|Acc[XYZ]|Vibe[XYZ])$/],
  ['m/s²', /^(sensor_accel\.[xyz]|vehicle_acceleration\.xyz|vehicle_local_position\w*\.(a[xyz]|acceleration))$/],
  ['rad/s', /\.(gyro_rad|\w+_rad_s|gyro_bias|Gyro?[XYZ]|(roll|pitch|yaw)speed)$/],
  ['rad/s', /^(sensor_gyro\.[xyz]|vehicle_angular_velocity\w*\.xyz|vehicle_rates_setpoint\.(roll|pitch|yaw))$/],
  ['gauss', /\.(\w+_ga|mag_bias)$|^sensor_mag\.[xyz]$/],
  ['m/s', /\.(\w+_m_s|vel_[ned]|airspeed|windspeed_(north|east))$|^(vehicle|estimator)_local_position\w*\.v[xyz]$/],
  ['m/s', /^(GPS2?\.(Spd|VZ)|ARSP\.Airspeed)$/],
  ['m', /\.(\w+_m|\w+_meter|(current|min|max)_distance|dist_bottom|ep[hv])$/],
  ['m', /^((vehicle|estimator)_local_position\w*\.[xyz]|vehicle_global_position\w*\.alt|(GPS2?|BARO|POS)\.Alt)$/],
  ['rad', /\.(\w+_rad|(roll|pitch|yaw)_body)$|^(vehicle|estimator)_local_position\w*\.(heading|yaw)$/],
  ['deg', /\.\w+_deg$|^vehicle_global_position\w*\.(lat|lon)$|^(GPS2?|POS)\.(Lat|Lng|GCrs)$/],
  ['V', /\.\w+_v$/],
  ['A', /\.current(_filtered|_average)?_a$/],
  ['mAh', /\.\w+_mah$/],
  ['Pa', /\.\w+_pa$|^BARO\.Press$/],
  ['°C', /\.(temperature|\w+_cel[cs]ius)$/],
];
/** ArduPilot's angles are in degrees, where sdlog2's topic of the same name has radians; this field tells them apart. */
const RADIANS_MARK = 'RollRate';

/** The unit that the file states, else the one that the name is known to have, else nothing. */
export function unitOfField(
  { format, metadata }: Pick<Log, 'format' | 'metadata'>,
  topic: Topic,
  field: Field,
): string {
  if (field.unit) return field.unit;
  if (format === 'csv' && metadata.mapping) return mappedUnit(JSON.parse(metadata.mapping) as Mapping, field.name);
  const name = `${topic.name}.${field.name.replace(/\[\d+\]$/, '')}`;
  if (/^(ATT|AHR2)\.(Des)?(Roll|Pitch|Yaw)$/.test(name)) {
    return topic.fields.some((other) => other.name === RADIANS_MARK) ? 'rad' : 'deg';
  }
  return KNOWN_UNITS.find(([, names]) => names.test(name))?.[0] ?? '';
}

function mappedUnit({ columns = {}, units = {} }: Mapping, column: string): string {
  const quantity = QUANTITY_NAMES.find((name) => rolesOf(name).some((role) => columns[role] === column));
  const unit = quantity && (units[quantity] ?? Object.keys(unitsOf(quantity)).at(0));
  return typeof unit === 'string' ? unit.replace('s2', 's²') : '';
}
