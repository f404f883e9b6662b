import { degreesText } from '../base/words.ts';
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, type Vector3 } from '../math/vector.ts';
import { measureField, type MeasuredField } from './field/measured.ts';
import { modelField, type ModelField } from './field/model.ts';
import type { EarthField, Flight } from './flight.ts';

/** How far the dip that a mounted magnetometer sees is usually from the model's. */
const MODEL_DIP_ERROR_RAD = 3 * RADIANS_PER_DEGREE;
/** Past these, the magnetometer and the model disagree. */
const DISAGREEMENT = { dipRad: 10 * RADIANS_PER_DEGREE, strength: 0.25 };
/** The Earth's field is within these everywhere. */
const EARTH_GAUSS = [0.2, 0.7];
const DOUBT = 'points to a poor calibration or to iron nearby.';
const ASSUMED_DIP_RAD = 60 * RADIANS_PER_DEGREE;

/**
 * The field as this magnetometer sees it: strength and dip from its first seconds, since an estimator would take any
 * difference for an error of attitude, and true north from the magnetic model. The reference is never read.
 */
export function findEarthField(flight: Flight): EarthField | null {
  const { mag } = flight.sensors;
  const measured = mag && measureField(mag, flight);
  if (!measured || !Number.isFinite(measured.strength)) return null;
  if (!flight.position) return fromData(measured, flight.magUnit);
  const utcMs = flight.bootUtcMs === null ? null : flight.bootUtcMs + 1000 * flight.position.timeS[0];
  return fromModel(modelField(flight.position, utcMs), measured, flight.magUnit);
}

function fromData({ strength, isWhole, dipRad }: MeasuredField, unit: string | null): EarthField {
  const unearthly = unit === 'gauss' && (strength < EARTH_GAUSS[0] || strength > EARTH_GAUSS[1]);
  const doubt = unearthly ? ` The Earth's field has this strength nowhere, which ${DOUBT}` : '';
  const known = Number.isFinite(dipRad);
  const dip = known
    ? `dip ${angleText(dipRad)}`
    : `and with too few axes to measure the dip, ${angleText(ASSUMED_DIP_RAD)} is assumed`;
  const guess = isWhole
    ? ''
    : ' No sample has all three axes, so the strength is a guess: give the field if you know it.';
  return {
    vector: fieldVector(strength, known ? dipRad : ASSUMED_DIP_RAD, 0),
    origin: 'data',
    isGuess: !isWhole || !known,
    description: `From the magnetometer's first seconds: strength ${strengthText(strength, unit)}, ${dip}. The log has no position, so north is magnetic north.${guess || doubt}`,
  };
}

function fromModel(model: ModelField, measured: MeasuredField, unit: string | null): EarthField {
  const trustInData = 1 / (1 + (measured.dipErrorRad / MODEL_DIP_ERROR_RAD) ** 2);
  const dipRad = model.dipRad + (trustInData * (measured.dipRad - model.dipRad) || 0);
  const strength = measured.isWhole || unit !== 'gauss' ? measured.strength : model.strengthGauss;
  const disagrees =
    Math.abs(dipRad - model.dipRad) > DISAGREEMENT.dipRad ||
    (unit === 'gauss' && Math.abs(strength / model.strengthGauss - 1) > DISAGREEMENT.strength);
  const declination = `${angleText(Math.abs(model.declinationRad))} ${model.declinationRad < 0 ? 'west' : 'east'}`;
  const date = model.onDate ? 'and date' : `in ${model.year}, which may not be the flight's year`;
  return {
    vector: fieldVector(strength, dipRad, model.declinationRad),
    origin: 'model',
    isGuess: !measured.isWhole && unit !== 'gauss',
    description:
      `Declination ${declination}, from the World Magnetic Model at the flight's position ${date}.` +
      ` Strength ${strengthText(strength, unit)} and dip ${angleText(dipRad)} ` +
      (measured.isWhole
        ? `are fitted to the magnetometer's first seconds; the model has ${strengthText(model.strengthGauss, 'gauss')} and ${angleText(model.dipRad)}.`
        : 'are assumed, since no sample has all three axes.') +
      (disagrees ? ` So large a difference ${DOUBT}` : ''),
  };
}

function fieldVector(strength: number, dipRad: number, declinationRad: number): Vector3 {
  const level = strength * Math.cos(dipRad);
  return [level * Math.cos(declinationRad), level * Math.sin(declinationRad), strength * Math.sin(dipRad)];
}

function angleText(angleRad: number): string {
  return degreesText(angleRad * DEGREES_PER_RADIAN);
}

function strengthText(strength: number, unit: string | null): string {
  return `${Number(strength.toPrecision(3))} ${unit ?? ''}`.trim();
}
