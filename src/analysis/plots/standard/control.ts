/** From the sticks to the motion. */
import { capitalised } from '../../../base/words.ts';
import type { Esc, Output } from '../../../flight/autopilot/autopilot.ts';
import type { Series } from '../../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../../math/vector.ts';
import { axisOf, limitLine, PERCENT, trackingLines, type StandardLine, type StandardTopic } from './topic.ts';

const RPM_PER_RAD_S = 30 / Math.PI;

/** A log without an autopilot, such as a CSV table, may still have an attitude. */
const angle = (axis: number): StandardTopic => ({
  unit: 'deg',
  wraps: axis !== 1,
  lines: ({ autopilot: { attitude }, referenceDeg }) =>
    attitude.achieved
      ? trackingLines(axisOf(attitude.commanded, axis), axisOf(attitude.achieved, axis), DEGREES_PER_RADIAN)
      : trackingLines(null, axisOf(referenceDeg, axis)),
});

/** Where the controller's own rate was not logged, the gyro stands for it. */
const rate = (axis: number): StandardTopic => ({
  unit: 'deg/s',
  lines: ({ autopilot: { rates }, sensors }) =>
    trackingLines(axisOf(rates.commanded, axis), axisOf(rates.achieved ?? sensors.gyro, axis), DEGREES_PER_RADIAN),
});

const escs = (unit: string, seriesOf: (esc: Esc) => Series | null, scale = 1): StandardTopic => ({
  unit,
  lines: ({ autopilot }) => autopilot.escs.map((esc) => ({ name: `Motor ${esc.motor}`, series: seriesOf(esc), scale })),
});

/** An output that never moves has nothing connected. */
function outputLines(outputs: readonly Output[]): StandardLine[] {
  const moves = ({ values }: Output): boolean => {
    const first = values.find(Number.isFinite);
    return values.some((value) => Number.isFinite(value) && value !== first);
  };
  return outputs.filter(moves).map((output) => ({ name: output.label, series: output, scale: PERCENT }));
}

export const CONTROL_TOPICS = {
  Roll: angle(0),
  Pitch: angle(1),
  Yaw: angle(2),
  'Roll rate': rate(0),
  'Pitch rate': rate(1),
  'Yaw rate': rate(2),
  'Motor outputs': { unit: '%', lines: ({ autopilot }) => outputLines(autopilot.motors) },
  'Servo outputs': { unit: '%', lines: ({ autopilot }) => outputLines(autopilot.servos) },
  Throttle: { unit: '%', lines: ({ autopilot }) => [{ name: 'Throttle', series: autopilot.throttle, scale: PERCENT }] },
  'Motor speed': escs('rpm', (esc) => esc.speedRadS, RPM_PER_RAD_S),
  'Motor current': escs('A', (esc) => esc.currentA),
  Height: {
    unit: 'm',
    lines: ({ autopilot: { height } }) => trackingLines(height.commanded, height.achieved),
  },
  'Climb rate': {
    unit: 'm/s',
    lines: ({ autopilot: { climbRate } }) => trackingLines(climbRate.commanded, climbRate.achieved),
  },
  Airspeed: {
    unit: 'm/s',
    lines: ({ autopilot, sensors: { airspeed } }) => [
      { name: 'Airspeed', series: airspeed },
      limitLine('Least allowed', autopilot.leastAirspeedMS, airspeed),
    ],
  },
  Sticks: {
    unit: '%',
    lines: ({ autopilot }) =>
      Object.entries(autopilot.sticks).map(([name, series]) => ({ name: capitalised(name), series, scale: PERCENT })),
  },
} satisfies Record<string, StandardTopic>;
