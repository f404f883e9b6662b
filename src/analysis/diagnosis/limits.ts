/** What could not be checked, so that silence is not read as a clean bill of health. */
import { listOf, secondsText } from '../../base/words.ts';
import type { Flight } from '../../flight/flight.ts';
import { lengthOf, totalS, typicalStepS } from '../../math/series.ts';
import { seriesOfAxis, blockMeans } from './blocks.ts';
import { SHORTEST_SEGMENT_S } from './examine.ts';
import { hull } from './intervals.ts';
import { extremes } from './raw/texture.ts';
import { amountText, instrumentsOf, nameOf, spanText, subjectOf, type Suspect } from './suspect.ts';
import type { Twin } from './witnesses/twin.ts';

const SLOW_GYRO_HZ = 20;
const SLOW_MAG_HZ = 4;
const STILL_RAD_S = 0.1;

export function listLimits(flight: Flight, suspects: readonly Suspect[], twins: readonly Twin[]): string[] {
  const { accel, mag, gnss, gyro } = flight.sensors;
  const short = flight.segments.filter((segment) => lengthOf(segment) < SHORTEST_SEGMENT_S);
  const [gyroHz, magHz] = [gyro, mag].map((series) => (series ? 1 / typicalStepS(series.timeS) : NaN));
  const dead = suspects.filter(
    ({ kind, ...interval }) => !['bias', 'scale', 'inverted'].includes(kind) && lengthOf(interval) > 5,
  );
  const alone = instrumentsOf(flight).filter(({ sensor }) => !twins.some((twin) => twin.sensor === sensor));
  const limits = [
    !accel && 'The log has no accelerometer, so the gyro could be checked against the compass at most.',
    !mag && 'The log has no magnetometer, so neither heading nor the gyro about the vertical could be checked.',
    ...absentAxes(flight),
    mag &&
      !flight.magCalibrated &&
      'The magnetometer is uncalibrated, so only a large or sudden fault of it would show.',
    short.length > 0 &&
      `${secondsText(totalS(short))} of the log is in stretches under ${SHORTEST_SEGMENT_S} s, too short to set the sensors against one another.`,
    hasSlowGyro(flight) &&
      `The gyro is logged at ${amountText(gyroHz, 'Hz', 2)}: vibration, impacts and brief faults can fall between its samples.`,
    magHz < SLOW_MAG_HZ &&
      `The magnetometer is logged at ${amountText(magHz, 'Hz', 2)}: a fault of it must last several seconds to show.`,
    isStill(flight) && 'The aircraft hardly turns in this log, so a wrong scale or sign would not show.',
    accel &&
      !gnss &&
      flight.vehicle.motion !== 'handheld' &&
      'Without GNSS velocity, a small or slow error of the accelerometer cannot be told from real acceleration.',
    dead.length > 0 &&
      `While ${listOf([...new Set(dead.map(nameOf))], 'or')} gave no usable reading (${spanText(hull(dead))}), a bias or a wrong scale on another axis may have gone unseen.`,
    alone.length > 0 &&
      `The log has no second ${listOf(
        alone.map(({ sensor }) => nameOf({ sensor, axis: null }).replace('the ', '')),
        'or',
      )} that could be compared with the one in use.`,
    !flight.reference && 'The log holds no attitude of its own, so there is none to set against the replay.',
  ];
  return limits.filter((limit) => typeof limit === 'string');
}

export function hasSlowGyro({ sensors }: Flight): boolean {
  return typicalStepS(sensors.gyro.timeS) > 1 / SLOW_GYRO_HZ;
}

function absentAxes(flight: Flight): string[] {
  return instrumentsOf(flight).flatMap(({ sensor, series }) =>
    series.axes.flatMap((values, axis) =>
      values.every(Number.isNaN)
        ? `${subjectOf({ sensor, axis })} has no sample, so that sensor could not be set against the others.`
        : [],
    ),
  );
}

function isStill({ sensors: { gyro }, segments }: Flight): boolean {
  return [0, 1, 2].every((axis) => {
    const [low, high] = extremes(blockMeans(seriesOfAxis(gyro, axis), hull(segments)).values);
    return high - low < STILL_RAD_S;
  });
}
