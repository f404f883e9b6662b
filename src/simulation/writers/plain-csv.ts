import { SUN_SENSOR_AXIS } from '../instruments.ts';
import { isFitted, record } from '../recorder.ts';
import type { Signal, Simulation } from '../simulation.ts';
import { BETWEEN_LANDMARKS_M, TOWARDS_SUN } from '../site.ts';
import { utf8 } from './byte-writer.ts';

interface ColumnGroup {
  readonly signal: Signal;
  readonly columns: string;
  readonly cells: (simulation: Simulation) => string;
}

const GROUPS: readonly ColumnGroup[] = [
  {
    signal: 'imu',
    columns: 'gyro_x,gyro_y,gyro_z,accel_x,accel_y,accel_z',
    cells: ({ gyro, accel }) => cells(gyro.reading, 6) + cells(accel.reading, 4),
  },
  { signal: 'mag', columns: 'mag_x,mag_y,mag_z', cells: ({ instruments }) => cells(instruments.magGauss(), 5) },
  { signal: 'truth', columns: 'ref_qw,ref_qx,ref_qy,ref_qz', cells: ({ airframe }) => cells(airframe.attitude, 6) },
  { signal: 'airspeed', columns: 'airspeed', cells: ({ instruments }) => cells([instruments.airspeedMS()], 2) },
  {
    signal: 'gnss',
    columns: 'vel_n,vel_e,vel_d,lat,lon',
    cells: ({ gnss }) => cells(gnss.velocityMS, 3) + cells([gnss.latitudeDeg, gnss.longitudeDeg], 7),
  },
  { signal: 'baro', columns: 'baro_alt', cells: ({ instruments }) => cells([instruments.baroHeightM()], 3) },
  { signal: 'range', columns: 'range', cells: ({ instruments }) => cells([instruments.rangeM()], 3) },
  {
    signal: 'landmarks',
    columns: 'landmark_x,landmark_y,landmark_z,landmark_drop',
    cells: ({ instruments }) => cells([...instruments.landmarkOffsetM(), BETWEEN_LANDMARKS_M[2]], 3),
  },
  {
    signal: 'sun',
    columns: 'sun_ax,sun_ay,sun_az,sun_bx,sun_by,sun_bz,sun_y',
    cells: ({ instruments }) => cells([...SUN_SENSOR_AXIS, ...TOWARDS_SUN, instruments.sunCosine()], 5),
  },
];

/** The flight as a plain CSV file: a row a gyro sample, with the truth as its reference. */
export function* plainCsv(simulation: Simulation): Generator<Uint8Array> {
  const groups = GROUPS.filter(({ signal }) => isFitted(simulation, signal));
  const blanks = groups.map(({ columns }) => ','.repeat(columns.split(',').length));
  const row = [...blanks];
  let text = `time_s,${groups.map(({ columns }) => columns).join(',')}\n`;

  const signals: Partial<Record<Signal, () => void>> = {};
  groups.forEach((group, index) => (signals[group.signal] = () => (row[index] = group.cells(simulation))));
  const endSample = (): void => {
    text += `${simulation.timeUs / 1e6}${row.join('')}\n`;
    for (let i = 0; i < row.length; i++) row[i] = blanks[i];
  };
  const pauses = record(simulation, { signals, endSample });
  while (!pauses.next().done) {
    yield utf8(text);
    text = '';
  }
}

/** Each with the comma that goes before it. */
function cells(values: ArrayLike<number>, decimals: number): string {
  const scale = 10 ** decimals;
  let text = '';
  for (let i = 0; i < values.length; i++) text += `,${Math.round(values[i] * scale) / scale}`;
  return text;
}
