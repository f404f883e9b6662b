import type { Random } from '../../math/random.ts';
import { clamp } from '../../math/statistics.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { SimulationOptions } from '../options.ts';
import { shortestTurnRad, START_YAW_RAD, type Mode, type Phase } from './pilot.ts';

export interface Pose {
  readonly positionM: Vector3;
  readonly yawRad: number;
}

/** An arc flown nose first, from a standstill to a standstill. Without length it is a turn, a climb or a hover. */
interface Move {
  readonly durationS: number;
  readonly lengthM?: number;
  readonly turnRad?: number;
  readonly climbM?: number;
  readonly grounded?: boolean;
  readonly armed?: boolean;
  readonly message?: string;
}

export interface Leg extends Phase, Omit<Move, 'armed'> {
  readonly from: Pose;
}

const CRUISE_HEIGHT_M = 18;
const FIELD_RADIUS_M = 45;
/** From the end of the mission to the end of the log. */
const HOMECOMING_S = 39;
/** A shorter flight is a miniature of one this long, with the same accelerations. */
const FULL_SIZE_S = 90;
/** A flight shorter still is the start of one this long. */
const SMALLEST_S = 30;

/** Takeoff, a hover, legs to seeded waypoints with an orbit now and then, the way home, and a landing. */
export function planRoute({ durationS, hoverS = 0 }: SimulationOptions, random: Random): Leg[] {
  const route = new Route(clamp(durationS, SMALLEST_S, FULL_SIZE_S) / FULL_SIZE_S);
  route.add('Position', { durationS: 4, grounded: true, armed: false, message: 'Ready for takeoff' });
  route.add('Position', { durationS: 2, grounded: true, message: 'Armed by the ground station' });
  route.add('Takeoff', { durationS: 9, climbM: CRUISE_HEIGHT_M, message: 'Takeoff detected' });
  route.add('Hold', { durationS: 5 });
  const returnS = Math.max(durationS, FULL_SIZE_S) - HOMECOMING_S;
  planMission(route, returnS - hoverS, random);
  if (returnS > route.plannedS) route.add('Hold', { durationS: returnS - route.plannedS, message: 'Mission finished' });
  route.flyTo('Return', 0, 0, 14, 'Returning to the launch point');
  route.add('Land', { durationS: 15, climbM: -CRUISE_HEIGHT_M, message: 'Landing' });
  route.add('Land', { durationS: 2, grounded: true, message: 'Landing detected' });
  route.add('Land', { durationS: 4, grounded: true, armed: false, message: 'Disarmed after landing' });
  return route.legs;
}

function planMission(route: Route, endS: number, random: Random): void {
  let bearingRad = START_YAW_RAD + 0.8;
  for (let waypoint = 1; endS - route.plannedS >= 15; waypoint++) {
    const radiusM = FIELD_RADIUS_M * (0.7 + 0.3 * random.uniform());
    const [northM, eastM] = [radiusM * Math.cos(bearingRad), radiusM * Math.sin(bearingRad)];
    route.flyTo('Mission', northM, eastM, 11, `Flying to waypoint ${waypoint}`);
    bearingRad += 1.1 + 0.6 * random.uniform();
    if (waypoint % 3 === 1 && endS - route.plannedS >= 16) {
      const turnRad = 2 * Math.PI * (waypoint % 2 ? 1 : -1);
      route.add('Mission', { durationS: 16, lengthM: 65, turnRad, message: `Orbiting at waypoint ${waypoint}` });
    }
  }
}

/** Where a leg has got to at a time, eased so that velocity and acceleration start and end at zero. */
export function poseAt(leg: Leg, timeS: number): Pose {
  const { from, lengthM = 0, turnRad = 0, climbM = 0 } = leg;
  const elapsed = clamp((timeS - leg.startS) / leg.durationS, 0, 1);
  const share = elapsed - Math.sin(2 * Math.PI * elapsed) / (2 * Math.PI);
  const halfTurnRad = (share * turnRad) / 2;
  const chordM = share * lengthM * (halfTurnRad === 0 ? 1 : Math.sin(halfTurnRad) / halfTurnRad);
  const [northM, eastM, downM] = from.positionM;
  return {
    positionM: [
      northM + chordM * Math.cos(from.yawRad + halfTurnRad),
      eastM + chordM * Math.sin(from.yawRad + halfTurnRad),
      downM - share * climbM,
    ],
    yawRad: from.yawRad + share * turnRad,
  };
}

/** Takes moves at full size, and keeps them at the scale that is flown. */
class Route {
  readonly legs: Leg[] = [];
  plannedS = 0;
  private readonly timeScale: number;
  private end: Pose = { positionM: [0, 0, 0], yawRad: START_YAW_RAD };

  constructor(timeScale: number) {
    this.timeScale = timeScale;
  }

  add(mode: Mode, move: Move): void {
    const { timeScale } = this;
    const leg: Leg = {
      ...move,
      mode,
      armed: move.armed ?? true,
      from: this.end,
      startS: this.plannedS * timeScale,
      durationS: move.durationS * timeScale,
      lengthM: (move.lengthM ?? 0) * timeScale ** 2,
      climbM: (move.climbM ?? 0) * timeScale ** 2,
    };
    this.legs.push(leg);
    this.plannedS += move.durationS;
    this.end = poseAt(leg, Infinity);
  }

  /** Four seconds to face the place, and `legS` to get there. */
  flyTo(mode: Mode, northM: number, eastM: number, legS: number, message: string): void {
    const [fromNorthM, fromEastM] = this.end.positionM.map((metres) => metres / this.timeScale ** 2);
    const turnRad = shortestTurnRad(Math.atan2(eastM - fromEastM, northM - fromNorthM) - this.end.yawRad);
    this.add(mode, { durationS: 4, turnRad, message });
    this.add(mode, { durationS: legS, lengthM: Math.hypot(northM - fromNorthM, eastM - fromEastM) });
  }
}
