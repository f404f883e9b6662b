/** What each kind of vehicle does along each of its axes. Without GNSS, this is all that tells acceleration from tilt. */
import type { Motion } from '../../../flight/flight.ts';
import type { EstimatorInput } from '../../estimator.ts';
import type { Tuning } from '../tuning.ts';
import { CONSTANTS as K } from './constants.ts';

/** `aᵢ = −drag vᵢ + [falls] (Rᵀg)ᵢ + [turns] (ω × v)ᵢ + dᵢ`. */
export interface AxisDynamics {
  /** 1/s. */
  readonly drag: number;
  /** Whether that is the rotors' drag, which is learnt. */
  readonly isDragLearnt: boolean;
  /** Whether nothing holds the body up along this axis, so that the accelerometer feels only drag. */
  readonly falls: boolean;
  /** Whether the velocity follows the nose through a turn. */
  readonly turns: boolean;
  /** The least σ of the manoeuvre `d`, m/s², and how long one lasts. */
  readonly leastManoeuvre: number;
  readonly manoeuvreTimeS: number;
}

export type Regime = readonly [AxisDynamics, AxisDynamics, AxisDynamics];

const PLAIN = { isDragLearnt: false, falls: false, turns: false };

// prettier-ignore
function axisKinds({ dragTime, sustainedAcceleration: sustained }: Tuning): Record<Kind, AxisDynamics> {
  const rotor = { ...PLAIN, drag: 1 / Math.max(dragTime, K.leastDragTimeS), isDragLearnt: true, falls: true };
  const steered = { ...PLAIN, turns: true, leastManoeuvre: K.steeredShare * sustained, manoeuvreTimeS: K.steeredTimeS };
  return {
    hand: { ...PLAIN, drag: K.handDrag, leastManoeuvre: K.handLeast + sustained, manoeuvreTimeS: K.handTimeS },
    rotor: { ...rotor, leastManoeuvre: K.rotorShare * sustained, manoeuvreTimeS: K.rotorTimeS },
    disc: { ...rotor, leastManoeuvre: K.steeredShare * sustained, manoeuvreTimeS: K.steeredTimeS },
    thrust: { ...PLAIN, drag: K.thrustDrag, leastManoeuvre: K.thrustShare * sustained, manoeuvreTimeS: K.thrustTimeS },
    forward: { ...steered, drag: 0 },
    lift: { ...steered, drag: K.liftDrag },
    wheel: { ...steered, drag: K.wheelDrag },
    sideslip: { ...steered, drag: K.sideslipDrag, leastManoeuvre: steered.leastManoeuvre / 2, turns: false, falls: true },
  };
}

type Kind = 'hand' | 'rotor' | 'disc' | 'thrust' | 'forward' | 'lift' | 'wheel' | 'sideslip';
/** Along the nose, the wing and the belly. */
type Axes = readonly [Kind, Kind, Kind];

const WING: Axes = ['forward', 'sideslip', 'lift'];
const PROFILES: Record<Motion, { readonly usual: Axes; readonly wingborne?: Axes }> = {
  handheld: { usual: ['hand', 'hand', 'hand'] },
  multirotor: { usual: ['rotor', 'rotor', 'thrust'] },
  helicopter: { usual: ['disc', 'disc', 'thrust'] },
  'fixed-wing': { usual: WING },
  vtol: { usual: ['disc', 'disc', 'thrust'], wingborne: WING },
  tailsitter: { usual: ['thrust', 'disc', 'disc'], wingborne: WING },
  ground: { usual: ['forward', 'wheel', 'wheel'] },
  water: { usual: ['forward', 'lift', 'lift'] },
};

export type RegimeAt = (atS: number, hasGnss: boolean) => Regime;

export function regimesOf({ motion, noseAxis, wingborne = [] }: EstimatorInput, tuning: Tuning): RegimeAt {
  const kinds = axisKinds(tuning);
  const isNoseUp = motion === 'tailsitter' && noseAxis !== undefined && noseAxis[2] !== 0;
  const regimeOf = ([nose, wing, belly]: Axes, change: (axis: AxisDynamics) => AxisDynamics): Regime => [
    change(kinds[isNoseUp ? belly : nose]),
    change(kinds[wing]),
    change(kinds[isNoseUp ? nose : belly]),
  ];
  const profile = PROFILES[motion];
  const [usual, onWings] = [profile.usual, profile.wingborne ?? profile.usual].map((axes) => ({
    alone: regimeOf(axes, (axis) => axis),
    aided: regimeOf(axes, loosened),
  }));
  return (atS, hasGnss) => {
    const regimes = wingborne.some(({ startS, endS }) => atS >= startS && atS < endS) ? onWings : usual;
    return hasGnss ? regimes.aided : regimes.alone;
  };
}

/** While GNSS measures the velocity, the profile is not needed, and its errors must not turn the attitude. */
function loosened(axis: AxisDynamics): AxisDynamics {
  return { ...axis, leastManoeuvre: Math.max(axis.leastManoeuvre, K.aidedLeast), manoeuvreTimeS: K.steeredTimeS };
}
