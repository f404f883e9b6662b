/** The faults that are tested for: an offset or a wrong scale, on one axis of a sensor or on all three. */
import * as S from '../../../estimation/robust/model/states.ts';
import type { Adjoint } from '../../../estimation/robust/smoothing/adjoint.ts';
import type { VectorSensor } from '../../../faults/fault.ts';
import { cross, dot, type Vector3 } from '../../../math/vector.ts';
import type { Instrument } from '../detection.ts';
import { THRESHOLDS } from '../thresholds.ts';
import type { Correction } from './correction.ts';
import { ACCEL_SCALE, MAG_SCALE } from './scores.ts';

export interface Hypothesis {
  readonly instrument: Instrument;
  readonly kind: 'bias' | 'scale';
  readonly axes: readonly number[];
  /** The state that jumps, for each axis. */
  readonly states: readonly number[];
  /** The sensor's unit for each unit of those states. */
  readonly unit: number;
}

/** The jump that fits best, and the log-likelihood ratio that the linearised filter expects of it. */
export interface Fit {
  readonly sizes: readonly number[];
  readonly logRatio: number;
}

/** The first of the states, and how far apart those of the axes lie. */
const STATES: Record<VectorSensor, Record<Hypothesis['kind'], readonly [number, number]>> = {
  gyro: { bias: [S.GYRO_BIAS, 1], scale: [S.GYRO_GAIN, 4] },
  accel: { bias: [S.ACCEL_BIAS, 1], scale: [ACCEL_SCALE, 1] },
  mag: { bias: [S.HARD_IRON, 1], scale: [MAG_SCALE, 1] },
};

export function hypothesesOf(instrument: Instrument, fieldStrength: number): Hypothesis[] {
  return (['bias', 'scale'] as const).flatMap((kind) => {
    const [first, stride] = STATES[instrument.sensor][kind];
    const unit = kind === 'bias' && instrument.sensor === 'mag' ? fieldStrength : 1;
    return [[0], [1], [2], [0, 1, 2]].map((axes) => ({
      instrument,
      kind,
      axes,
      unit,
      states: axes.map((axis) => first + stride * axis),
    }));
  });
}

/** Without a compass or GNSS, nothing but the misfit of the motion profile speaks for these. */
export function needsHeading({ instrument, kind, axes }: Hypothesis): boolean {
  return instrument.sensor === 'gyro' && axes.includes(2) && (axes.length === 1 || kind === 'scale');
}

/** What calibration may leave, in the unit of the states. */
export function toleranceOf({ instrument, kind, unit }: Hypothesis): number {
  return kind === 'bias' ? instrument.tolerance / unit : THRESHOLDS.tolerance.scale;
}

/** `θ = (Λ + I/σ²)⁻¹ λ`. The wide prior `σ` only holds a size that the flight cannot tell near zero. */
export function fitJump(hypothesis: Hypothesis, adjoint: Adjoint): Fit {
  const { gradient } = adjoint;
  const information = (i: number, j: number): number => adjoint.information[adjoint.size * i + j];
  const { states } = hypothesis;
  const prior = (THRESHOLDS.model.priorTolerances * toleranceOf(hypothesis)) ** -2;
  if (states.length === 1) {
    const size = gradient[states[0]] / (information(states[0], states[0]) + prior);
    return { sizes: [size], logRatio: (size * gradient[states[0]]) / 2 };
  }
  const along = (value: (state: number) => number): Vector3 => [value(states[0]), value(states[1]), value(states[2])];
  const [x, y, z] = states.map((i) => along((j) => information(i, j) + (i === j ? prior : 0)));
  const slope = along((i) => gradient[i]);
  const [yz, zx, xy] = [cross(y, z), cross(z, x), cross(x, y)];
  const determinant = dot(x, yz);
  const sizes: Vector3 = [dot(yz, slope) / determinant, dot(zx, slope) / determinant, dot(xy, slope) / determinant];
  return { sizes, logRatio: dot(sizes, slope) / 2 };
}

/** The corrections that also undo this jump. */
export function undoing(
  { instrument, kind, axes, unit }: Hypothesis,
  sizes: readonly number[],
  standing: readonly Correction[],
): Correction[] {
  return standing.map((correction, axis) => {
    if (!axes.includes(axis)) return correction;
    const [{ gain, offset }, size] = [correction, sizes[axes.indexOf(axis)]];
    if (kind === 'bias') return { gain, offset: offset - size * unit };
    // The gyro's state is the correction itself. For the others it is the error, and the smaller step is the safe one.
    const factor = instrument.sensor === 'gyro' ? 1 + size : size > 0 ? 1 / (1 + size) : 1 - size;
    return { gain: factor * gain, offset: factor * offset };
  });
}
