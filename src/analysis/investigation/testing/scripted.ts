/** Flights written as functions of time, for the failures that the simulator cannot fly. */
import { layoutOf } from '../../../flight/autopilot/frames.ts';
import { NO_AUTOPILOT } from '../../../flight/autopilot/read.ts';
import { fromEuler } from '../../../math/quaternion.ts';
import { Random } from '../../../math/random.ts';
import { accountOf } from '../account.ts';
import { historyOf } from '../history/history.ts';

export const [TAKE_OFF_S, END_S, HEIGHT_M] = [5, 90, 20];
const RAD = Math.PI / 180;
const timeS = Float64Array.from({ length: 50 * END_S }, (_, i) => i / 50);

export const ramp = (t, fromS, toS) => Math.min(Math.max((t - fromS) / (toS - fromS), 0), 1);
export const series = (valueAt) => ({ timeS, values: Float32Array.from(timeS, valueAt) });
const vectors = (valueAt) => ({ timeS, axes: [0, 1, 2].map((axis) => series((t) => valueAt(t)[axis]).values) });
const rateOf = (valueAt) => (t) => (valueAt(t + 0.01) - valueAt(t - 0.01)) / 0.02;
const climb = (t) => HEIGHT_M * ramp(t, TAKE_OFF_S, 15);

/** The parts of a script for a fall at a steady acceleration, which ends in a blow. */
export function falling(fromS, accelerationMS2 = 9.81) {
  const impactS = fromS + Math.sqrt((2 * HEIGHT_M) / accelerationMS2);
  return {
    impactS,
    heightM: (t) => (t < fromS ? climb(t) : Math.max(0, HEIGHT_M - (accelerationMS2 * (t - fromS) ** 2) / 2)),
    loadG: (t) => (t < fromS || t > impactS + 0.06 ? 1 : t < impactS ? 1 - accelerationMS2 / 9.81 : 15),
    disarmS: impactS + 3,
  };
}

/** Without changes, a quadrotor climbs, hovers, and lands at 80 s. Angles are roll and pitch in degrees. */
export function scripted({
  frame = 'quad x',
  motion = 'multirotor',
  heightM = (t) => climb(t) - HEIGHT_M * ramp(t, 65, 80),
  speedMS = () => 0,
  loadG = () => 1,
  commandedDeg = () => [0, 0],
  errorDeg = () => [0, 0],
  lagS = 0,
  output = (t) => (t < 81 ? 0.5 : 0),
  disarmS = 83,
  sensors = {},
  autopilot = {},
  record = {},
  findings = [],
  replayErrorDeg = null,
} = {}) {
  const random = new Random(1);
  const angle = (axis) => (t) => RAD * (commandedDeg(t - lagS)[axis] + errorDeg(t)[axis]);
  const stir = (t) => (heightM(t) > 0 ? 0.1 * (random.uniform() - 0.5) : 0);
  const places = motion === 'multirotor' ? [...layoutOf(frame)] : [[1, null]];
  const motors = places.map(([number, place]) => ({
    ...series((t) => (t > 3 && t < disarmS ? output(t, number) : 0)),
    label: `Motor ${number}`,
    limits: [0, 1],
    number,
    role: place ? 'lift' : 'forward',
    place,
  }));
  const attitude = (extraDeg) => ({
    timeS,
    quaternions: Float32Array.from(
      [...timeS].flatMap((t) => fromEuler(angle(0)(t) + RAD * extraDeg(t), angle(1)(t), 0)),
    ),
  });
  const sigma = series(() => 0.5).values;
  const history = historyOf({
    sensors: {
      gyro: vectors((t) => [rateOf(angle(0))(t) + stir(t), rateOf(angle(1))(t) + stir(t), stir(t)]),
      accel: vectors((t) => [0, 0, -9.81 * loadG(t)]),
      gnss: vectors((t) => [speedMS(t), 0, -rateOf(heightM)(t)]),
      baro: series(heightM),
      ...sensors,
    },
    autopilot: {
      ...NO_AUTOPILOT,
      attitude: {
        commanded: vectors((t) => [...commandedDeg(t).map((value) => RAD * value), 0]),
        achieved: vectors((t) => [angle(0)(t), angle(1)(t), 0]),
      },
      height: { commanded: null, achieved: series(heightM) },
      motors,
      ...autopilot,
    },
    span: { startS: 0, endS: timeS.at(-1) },
    armed: [{ startS: 2, endS: Math.min(disarmS, timeS.at(-1)) }],
    vehicle: { motion },
    reference: replayErrorDeg && { ...attitude(() => 0), source: { kind: 'autopilot' } },
    position: null,
    modes: [],
    parameterChanges: [],
    ...record,
  });
  const replay = { ...attitude(replayErrorDeg ?? (() => 0)), sigmaTiltDeg: sigma, sigmaHeadingDeg: sigma };
  return accountOf({ ...history, findings, replay }, []);
}

export const tumble = (fromS) => (t) => [80 * ramp(t, fromS, fromS + 0.6), 0];

const runAndRollOut = (t) => 20 * ramp(t, 2, 5) * (1 - ramp(t, 80, 82));
export const PLANE = {
  motion: 'fixed-wing',
  speedMS: runAndRollOut,
  sensors: { airspeed: series(runAndRollOut) },
  autopilot: { leastAirspeedMS: 12 },
};

export const finding = (channel, kind, start, severity = 'fault') => ({
  channel,
  kind,
  start,
  end: 89,
  severity,
  title: channel,
  evidence: '',
});
