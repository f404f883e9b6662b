/** What could not be checked, so that silence is not read as a clean bill of health. */
import { listOf, secondsText } from '../../base/words.ts';
import type { Flight } from '../../flight/flight.ts';
import { lengthOf, totalS, typicalStepS } from '../../math/series.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { blockMeans, rangeOf, seriesOfAxis } from './blocks.ts';
import { instrumentsOf, nameOf, subjectOf, type Detection } from './detection.ts';
import { hull } from './intervals.ts';
import type { Spare } from './redundancy/spares.ts';
import { THRESHOLDS } from './thresholds.ts';
import { amountText, spanText } from './wording.ts';

const { coverage } = THRESHOLDS;

export function listLimits(flight: Flight, detections: readonly Detection[], spares: readonly Spare[]): string[] {
  if (flight.sensors.gyro.timeS.length === 0)
    return [
      'The log has no gyro, so there is no replay. The other sensors were checked only by their own samples and against GNSS.',
    ];
  const { accel, mag, gnss, gyro } = flight.sensors;
  const short = flight.segments.filter((segment) => lengthOf(segment) < coverage.segmentS);
  const [gyroHz, magHz] = [gyro, mag].map((series) => (series ? 1 / typicalStepS(series.timeS) : NaN));
  const dead = detections.filter(
    (found) => !found.undoing && !found.doubt && !found.instrument.source && lengthOf(found) > coverage.segmentS,
  );
  const compared = spares
    .filter(({ differences }) => differences.length > 0)
    .map(({ instrument }) => instrument.sensor);
  const alone = instrumentsOf(flight)
    .filter(({ sensor }) => !compared.includes(sensor))
    .map((instrument) => nameOf({ instrument, axis: null }).replace('the ', ''));
  const limits = [
    !accel && 'The log has no accelerometer, so the gyro could be checked against the compass at most.',
    !mag && 'The log has no magnetometer, so neither heading nor the gyro about the vertical could be checked.',
    ...absentAxes(flight),
    mag &&
      !flight.magCalibrated &&
      'The magnetometer is uncalibrated, so only a large or sudden fault of it would show.',
    short.length > 0 &&
      `${secondsText(totalS(short))} of the log is in stretches under ${coverage.segmentS} s, too short to set the sensors against one another.`,
    hasSlowGyro(flight) &&
      `The gyro is logged at ${amountText(gyroHz, 'Hz', 2)}: vibration, impacts and brief faults can fall between its samples.`,
    hasSlowGyro(flight, coverage.leastGyroHz) && 'That is too slow to test any sensor for an offset or a wrong scale.',
    magHz < coverage.magHz &&
      `The magnetometer is logged at ${amountText(magHz, 'Hz', 2)}: a fault of it must last several seconds to show.`,
    isStill(flight) && 'The aircraft hardly turns in this log, so a wrong scale or sign would not show.',
    accel &&
      !gnss &&
      flight.vehicle.motion !== 'handheld' &&
      'Without GNSS velocity, a small or slow error of the accelerometer cannot be told from real acceleration.',
    gnss && !flight.position && 'The log has GNSS velocity but no position to check it against.',
    !gnss &&
      (flight.sensors.airspeed || flight.sensors.baro) &&
      'Without GNSS, a wrong airspeed or barometric height shows only if it jumps or stands still in flight.',
    dead.length > 0 &&
      `While ${listOf([...new Set(dead.map(nameOf))], 'or')} gave no usable reading (${spanText(hull(dead))}), a bias or a wrong scale on another axis may have gone unseen.`,
    alone.length > 0 && `The log has no second ${listOf(alone, 'or')} that could be compared with the one in use.`,
    !flight.reference && 'The log holds no attitude of its own, so there is none to set against the replay.',
  ];
  return limits.filter((limit) => typeof limit === 'string');
}

export function hasSlowGyro({ sensors }: Flight, leastHz: number = coverage.gyroHz): boolean {
  return typicalStepS(sensors.gyro.timeS) > 1 / leastHz;
}

/** With neither GNSS nor airspeed, a log that names no vehicle is only taken to be hand-held. */
export function isMotionGuessed({ vehicle }: Flight, { motion }: Scenario): boolean {
  return !motion && vehicle.motion === 'handheld' && vehicle.airframe === null;
}

function absentAxes(flight: Flight): string[] {
  return instrumentsOf(flight).flatMap((instrument) =>
    instrument.series.axes.flatMap((values, axis) =>
      values.every(Number.isNaN) ? `${subjectOf({ instrument, axis })} has no sample, so it could not be checked.` : [],
    ),
  );
}

function isStill({ sensors: { gyro }, segments }: Flight): boolean {
  return [0, 1, 2].every(
    (axis) => rangeOf(blockMeans(seriesOfAxis(gyro, axis), hull(segments)).values) < coverage.turnRadS,
  );
}
