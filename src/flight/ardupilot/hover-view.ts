/**
 * While a QuadPlane hovers, ArduPlane logs a view of its attitude, `R_view = R Tᵀ Vᵀ`. `T` is the level trim, and `V`
 * a pitch of Q_TRIM_PITCH, and of 90° more for a tailsitter. These give `R`, in the IMU's axes.
 */
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { fromEuler, multiply, type Quaternion } from '../../math/quaternion.ts';
import { longestStepS, quaternionAt, type AttitudeSeries } from '../../math/series.ts';
import { splitTiltHeading } from '../../math/tilt-heading.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import type { SignalReader } from '../signal-reader.ts';
import { quadplaneKind } from './vehicle.ts';

/** A reading is told from the other if it is this many times nearer to what is expected. */
const CLEARLY = 2;
/** The attitude does not turn by half of this from one sample to the next. */
const LARGE_PITCH_RAD = Math.PI / 4;

export function viewPitchRad(reader: SignalReader): number {
  const kind = quadplaneKind(reader);
  const pitchDeg = kind ? (reader.parameter('Q_TRIM_PITCH') ?? 0) + (kind === 'tailsitter' ? 90 : 0) : 0;
  return pitchDeg * RADIANS_PER_DEGREE;
}

/** `R = R_view V T`, in place. */
export function fromView(view: AttitudeSeries, pitchRad: number, [trimX, trimY]: readonly number[]): AttitudeSeries {
  const turn = multiply(fromEuler(0, pitchRad, 0), fromEuler(trimX, trimY, 0));
  for (let i = 0; i < view.timeS.length; i++) view.quaternions.set(multiply(quaternionAt(view, i), turn), 4 * i);
  return view;
}

/**
 * ATT does not mark its rows as views, and firmware differs in when it starts them. Of a row's two readings, the one
 * is taken that is clearly nearer to an EKF core's attitude, or for a tailsitter to the row before. Else `isHovering`
 * decides. It overwrites `plain`.
 */
export function resolveViews(
  [plain, viewed]: readonly [AttitudeSeries, AttitudeSeries],
  pitchRad: number,
  core: AttitudeSeries | null,
  isHovering: (atS: number) => boolean,
): AttitudeSeries {
  const { timeS, quaternions } = plain;
  const cursor = core && new AttitudeCursor(core);
  const gapS = Math.abs(pitchRad) > LARGE_PITCH_RAD ? longestStepS(timeS) : 0;
  const isView = (i: number, expected: ArrayLike<number> | Quaternion): boolean | undefined => {
    const [plainRad, viewedRad] = [plain, viewed].map(
      (one) => splitTiltHeading(quaternionAt(one, i), expected).tiltRad,
    );
    return CLEARLY * viewedRad < plainRad ? true : CLEARLY * plainRad < viewedRad ? false : undefined;
  };
  for (let i = 0; i < timeS.length; i++) {
    const byCore = cursor?.seek(timeS[i]) ? isView(i, cursor.quaternion) : undefined;
    const known = byCore ?? (timeS[i] - timeS[i - 1] < gapS ? isView(i, quaternionAt(plain, i - 1)) : undefined);
    if (known ?? isHovering(timeS[i])) quaternions.set(quaternionAt(viewed, i), 4 * i);
  }
  return plain;
}
