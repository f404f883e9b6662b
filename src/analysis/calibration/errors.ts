/** The chosen terms of a fit, in the log's own units. */
import { inverse, Matrix } from 'ml-matrix';
import { conjugate, fromRotationVector, rotate, type Quaternion } from '../../math/quaternion.ts';
import { scaled, type Vector3 } from '../../math/vector.ts';
import { POWER_SIGNALS, type CompassCorrection } from '../../scenario/compass-correction.ts';
import { inAxes, rotationMatrix } from './matrices.ts';
import { ironMatrix, TERMS, vectorAt } from './model.ts';
import type { Orientation } from './orientation.ts';
import { isFree, type Freedom } from './priors.ts';
import type { Recording } from './windows.ts';

/** Turned by the orientation, a sample is `iron × misalignment × field + offset + perUnit × power`. */
export interface CompassErrors extends Omit<CompassCorrection, 'matrix'> {
  readonly orientation: Orientation;
  readonly misalignment: Quaternion;
  /** Symmetric. Null where neither scale nor soft iron was chosen. */
  readonly iron: Matrix | null;
  readonly hasScale: boolean;
}

/** What was decided about one compass, beside the numbers. */
export interface Choice {
  readonly recording: Recording;
  readonly freedom: Freedom;
  readonly orientation: Orientation;
  readonly delayS: number;
}

export function errorsOf({ recording, freedom, orientation, delayS }: Choice, shared: Float64Array): CompassErrors {
  const chosen = shared.map((value, index) => (freedom.has(index) ? value : 0));
  const misalignment = fromRotationVector(vectorAt(chosen, TERMS.alignment.at));
  const hasScale = isFree(freedom, 'scale');
  const iron = inAxes(rotationMatrix(misalignment), new Matrix(ironMatrix(chosen).map((row) => [...row])));
  const signal = POWER_SIGNALS.find((name) => isFree(freedom, name));
  return {
    orientation,
    misalignment,
    iron: hasScale || isFree(freedom, 'softIron') ? iron : null,
    hasScale,
    offset: scaled(vectorAt(chosen, TERMS.offsets.at), recording.strength),
    interference: signal && {
      signal,
      perUnit: scaled(vectorAt(chosen, TERMS[signal].at), recording.strength / (recording.power[signal]?.rms ?? 1)),
    },
    delayS,
  };
}

/** What undoes them, in the axes of the log. */
export function correctionOf({
  orientation,
  misalignment,
  iron,
  offset,
  interference,
  delayS,
}: CompassErrors): CompassCorrection {
  const asLogged = (vector: Vector3): Vector3 => rotate(conjugate(orientation.turn), vector);
  const product = rotationMatrix(conjugate(misalignment))
    .mmul(inverse(iron ?? Matrix.eye(3)))
    .mmul(rotationMatrix(orientation.turn));
  const [x, y, z] = [0, 1, 2].map((row) => vectorAt(product.getRow(row), 0));
  return {
    matrix: [x, y, z],
    offset: asLogged(offset),
    ...(interference && { interference: { ...interference, perUnit: asLogged(interference.perUnit) } }),
    delayS,
  };
}
