/** Puts an attitude recorded outside the aircraft, as by motion capture, on the log's clock and into its frames. */
import { InputError } from '../../base/errors.ts';
import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { degreesText, secondsText } from '../../base/words.ts';
import type { Mapping } from '../../formats/csv/mapping.ts';
import type { LogFile } from '../../formats/reader.ts';
import { conjugate, IDENTITY, multiply, toEuler, type Quaternion } from '../../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt, type AttitudeSeries } from '../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import type { Flight } from '../flight.ts';
import { bestOf, logTimeS, refine, roughMatch, type Match } from './match.ts';
import { readOutsideFile, type OutsideFile } from './recordings.ts';
import { gyroTurns, SPAN_S } from './turns.ts';
import { findWorld, statedWorld } from './world.ts';

const LEAST_CORRELATION = 0.9;
const WORST_MOUNTING_DEG = 5;

export interface Alignment {
  readonly attitude: AttitudeSeries;
  /** What was found, how well it matches, and what was assumed. */
  readonly description: string;
}

export async function alignOutsideReference(
  flight: Flight,
  files: readonly LogFile[],
  options: { readonly mapping?: Mapping; readonly progress?: Progress } = {},
): Promise<Alignment> {
  const { mapping, progress = noProgress } = options;
  if (files.length !== 1) throw new InputError('An outside reference is one CSV file. Choose that file alone.');
  const outside = await readOutsideFile(files[0], mapping, stage(progress, 0, 0.4));
  const gyro = gyroTurns(flight.sensors.gyro);
  const rough = bestOf(
    outside.recordings.map(({ read, choice }, i, all) => {
      progress(0.4 + (0.5 * i) / all.length);
      const match = roughMatch(gyro, read());
      return match && { ...match, choice };
    }),
  );
  if (!rough) {
    throw refusal(
      outside,
      'Either it or the flight is too short or too still for their clocks to be matched: both must hold some seconds of the same turning.',
    );
  }
  const match = refine(gyro, rough);
  checkMatch(match, outside);

  const attitude = onLogClock(match, flight.sensors.gyro.timeS);
  turnAll(attitude, IDENTITY, conjugate(match.rotation));
  // Inverting also stands in for another order of the parts, which leaves a world that is not the file's.
  const stated = match.inverted ? undefined : mapping?.worldFrame;
  const world = stated ? statedWorld(flight, attitude, stated) : findWorld(flight, attitude);
  turnAll(attitude, world.rotation, IDENTITY);
  progress(1);
  return {
    attitude,
    description: [...describe(match, rough.choice), world.description, ...outside.warnings].join(' '),
  };
}

function checkMatch(match: Match, outside: OutsideFile): void {
  if (match.correlation < LEAST_CORRELATION) {
    throw refusal(
      outside,
      `It does not turn as this flight’s gyro does at any clock offset: the best match is ${match.correlation.toFixed(2)}, ` +
        `where ${LEAST_CORRELATION.toFixed(2)} is needed. Check that it is of this flight.`,
    );
  }
  if (!(mountingErrorDeg(match) < WORST_MOUNTING_DEG)) {
    throw new InputError(
      'The body turns about one axis only, so the file’s axes cannot be told from it. Use a recording that turns about two.',
    );
  }
}

function refusal({ ask }: OutsideFile, reason: string): InputError {
  return ask ? ask(`${reason} Its time column or unit, which was guessed, may be wrong.`) : new InputError(reason);
}

/** About the worst axis. Misfits last about a second, and a gyro's own noise is no turn. */
function mountingErrorDeg({ misfitRad, crossTurnRad, overlapS }: Match): number {
  const realTurnRad = Math.sqrt(Math.max(0, crossTurnRad ** 2 - misfitRad ** 2));
  return realTurnRad > 1e-4 ? (DEGREES_PER_RADIAN * misfitRad) / realTurnRad / Math.sqrt(overlapS) : Infinity;
}

function describe(match: Match, choice: string): string[] {
  const { correlation, misfitRad, overlapS, drift, rivalOffsetS, inverted } = match;
  const zeroS = logTimeS(match, match.attitude.timeS[0]);
  const offset = match.attitude.timeS[0] ? `, an offset of ${(zeroS - match.attitude.timeS[0]).toFixed(3)} s` : '';
  const reading = [choice, inverted && 'as world to body, or with w last'].filter(Boolean).join(', ');
  const [roll, pitch, yaw] = toEuler(match.rotation).map((angle) => `${(angle * DEGREES_PER_RADIAN).toFixed(1)}°`);
  const sentences = [
    `The file starts at ${zeroS.toFixed(3)} s on the log’s clock${offset}.`,
    drift !== 0 && `Its clock runs ${Math.abs(1e6 * drift).toFixed(0)} ppm ${drift > 0 ? 'slow' : 'fast'}.`,
    `Over ${secondsText(overlapS)} its turning matches the gyro’s with a correlation of ${correlation.toFixed(3)}, ` +
      `and differs by ${degreesText((misfitRad * DEGREES_PER_RADIAN) / SPAN_S)}/s RMS.`,
    rivalOffsetS !== null && `The motion repeats: an offset of ${rivalOffsetS.toFixed(2)} s fits about as well.`,
    reading && `Of the ways to read it, this matches best: ${reading}.`,
    `Its body axes lie at roll ${roll}, pitch ${pitch} and yaw ${yaw} to the gyro’s, to about ${degreesText(mountingErrorDeg(match))}.`,
  ];
  return sentences.flatMap((sentence) => sentence || []);
}

/** A copy of the part that the flight covers. */
function onLogClock(match: Match, flightS: Float64Array): AttitudeSeries {
  const timeS = match.attitude.timeS.map((atS) => logTimeS(match, atS));
  const first = Math.max(0, indexAtOrAfter(timeS, flightS[0]) - 1);
  const end = indexAtOrAfter(timeS, flightS[flightS.length - 1]) + 1;
  return { timeS: timeS.slice(first, end), quaternions: match.attitude.quaternions.slice(4 * first, 4 * end) };
}

function turnAll(attitude: AttitudeSeries, before: Quaternion, after: Quaternion): void {
  for (let i = 0; i < attitude.timeS.length; i++) {
    attitude.quaternions.set(multiply(multiply(before, quaternionAt(attitude, i)), after), 4 * i);
  }
}
