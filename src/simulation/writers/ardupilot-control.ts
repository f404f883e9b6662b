/** What ArduPilot logs of its control loop: commands, outputs and height. */
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { MOTOR_LIFT } from '../flying/motors.ts';
import type { Simulation } from '../simulation.ts';
import { latitudeDegAt, longitudeDegAt, SITE } from '../site.ts';
import { demands, fixedWingPulsesUs, PULSE_US, pulseUs } from './actuators.ts';
import { anglesDeg, type ArdupilotMessage } from './ardupilot-message.ts';

const FRAMES = {
  quad: { name: 'QUAD/X', FRAME_CLASS: 1, FRAME_TYPE: 1 },
  'quad-plus': { name: 'QUAD/PLUS', FRAME_CLASS: 1, FRAME_TYPE: 0 },
  hexa: { name: 'HEXA/X', FRAME_CLASS: 2, FRAME_TYPE: 1 },
  y6: { name: 'Y6/Y6B', FRAME_CLASS: 5, FRAME_TYPE: 10 },
  octo: { name: 'OCTA/X', FRAME_CLASS: 3, FRAME_TYPE: 1 },
  x8: { name: 'OCTA_QUAD/X', FRAME_CLASS: 4, FRAME_TYPE: 1 },
} as const;
const FIRST_MOTOR_FUNCTION = 33;
/** Aileron, elevator, throttle and rudder. */
const FIXED_WING_FUNCTIONS = [4, 19, 70, 21];
const MOTOR_CURVE = { MOT_SPIN_ARM: 0.1, MOT_SPIN_MIN: 0.15, MOT_SPIN_MAX: 0.95, MOT_THST_EXPO: 0.65 };

const SHARED: readonly ArdupilotMessage[] = [
  {
    signal: 'attitude',
    name: 'ATT',
    format: 'QccccCCCCB',
    columns: 'TimeUS,DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw,ErrRP,ErrYaw,AEKF',
    units: 'sddddhhdh-',
    multipliers: 'FBBBBBBBB-',
    row: ({ timeUs, attitude, controls }) => {
      const [wanted, actual] = [controls.target?.attitude ?? attitude, attitude].map(anglesDeg);
      return [timeUs, ...actual.flatMap((angle, axis) => [wanted[axis], angle]), 0, 0, 3];
    },
  },
  {
    signal: 'control',
    name: 'RCOU',
    format: 'QHHHHHHHHHHHHHH',
    columns: 'TimeUS,C1,C2,C3,C4,C5,C6,C7,C8,C9,C10,C11,C12,C13,C14',
    row: (simulation) => [simulation.timeUs, ...pulsesUs(simulation)],
  },
  {
    signal: 'control',
    name: 'POS',
    format: 'QLLfff',
    columns: 'TimeUS,Lat,Lng,Alt,RelHomeAlt,RelOriginAlt',
    units: 'sDUmmm',
    multipliers: 'FGG000',
    row: ({ timeUs, airframe }) => {
      const [northM, eastM, downM] = airframe.positionM;
      return [timeUs, latitudeDegAt(northM), longitudeDegAt(eastM), SITE.altitudeM - downM, -downM, -downM];
    },
  },
];

const COPTER: readonly ArdupilotMessage[] = [
  {
    signal: 'attitude',
    name: 'RATE',
    format: 'Qffffffffffff',
    columns: 'TimeUS,RDes,R,ROut,PDes,P,POut,YDes,Y,YOut,ADes,A,AOut',
    row: (simulation) => {
      const { timeUs, controls, estimate } = simulation;
      const outputs = demands(simulation);
      const axes = estimate.rateRadS.flatMap((rateRadS, axis) => [
        (controls.target ? controls.rateRadS[axis] : 0) * DEGREES_PER_RADIAN,
        rateRadS * DEGREES_PER_RADIAN,
        outputs[axis],
      ]);
      return [timeUs, ...axes, 0, 0, outputs[3]];
    },
  },
  {
    signal: 'control',
    name: 'CTUN',
    format: 'Qffffffhh',
    columns: 'TimeUS,ThI,ABst,ThO,ThH,DAlt,Alt,DCRt,CRt',
    units: 's----mmnn',
    multipliers: 'F----00BB',
    row: (simulation) => {
      const { timeUs, controls, airframe } = simulation;
      const throttle = controls.target ? demands(simulation)[3] : 0;
      const heightM = -airframe.positionM[2];
      const climbsCmS = [100 * (controls.target?.climbMS ?? 0), -100 * airframe.velocityMS[2]];
      return [
        timeUs,
        throttle,
        0,
        throttle,
        hoverThrottle(simulation),
        controls.target?.heightM ?? heightM,
        heightM,
        ...climbsCmS,
      ];
    },
  },
];

const PLANE: readonly ArdupilotMessage[] = [
  {
    signal: 'control',
    name: 'CTUN',
    format: 'Qccccf',
    columns: 'TimeUS,NavRoll,Roll,NavPitch,Pitch,ThO',
    row: ({ timeUs, attitude, controls }) => {
      const [wanted, actual] = [controls.target?.attitude ?? attitude, attitude].map(anglesDeg);
      return [timeUs, wanted[0], actual[0], wanted[1], actual[1], 100 * controls.throttle];
    },
  },
  {
    signal: 'battery',
    name: 'STAT',
    format: 'QBfB',
    columns: 'TimeUS,isFlying,isFlyProb,Armed',
    row: ({ timeUs, landed, phase }) => [timeUs, Number(!landed), Number(!landed), Number(phase.armed)],
  },
];

export function controlMessages({ motors }: Simulation): ArdupilotMessage[] {
  return [...SHARED, ...(motors ? COPTER : PLANE)];
}

export function outputParameters(simulation: Simulation): Record<string, number> {
  const { motors, frame, options } = simulation;
  const functions = motors ? frame.map((_, i) => FIRST_MOTOR_FUNCTION + i) : FIXED_WING_FUNCTIONS;
  const servos = Object.fromEntries(functions.map((code, i) => [`SERVO${i + 1}_FUNCTION`, code]));
  if (!motors) return servos;
  const range = { MOT_PWM_MIN: PULSE_US.least, MOT_PWM_MAX: PULSE_US.most, MOT_THST_HOVER: hoverThrottle(simulation) };
  const { FRAME_CLASS, FRAME_TYPE } = FRAMES[options.frame ?? 'quad'];
  return { FRAME_CLASS, FRAME_TYPE, ...range, ...MOTOR_CURVE, ...servos };
}

export function frameBanner({ options }: Simulation): string {
  return `Frame: ${FRAMES[options.frame ?? 'quad'].name}`;
}

function hoverThrottle({ frame }: Simulation): number {
  return 1 / (MOTOR_LIFT * frame.length);
}

/** ArduCopter takes thrust to be `(1 − expo) x + expo x²`, with `x` from the least spin to the most. */
function pulsesUs(simulation: Simulation): number[] {
  const { motors, phase, controls } = simulation;
  if (!motors) return fixedWingPulsesUs(simulation);
  const { MOT_SPIN_ARM: idle, MOT_SPIN_MIN: least, MOT_SPIN_MAX: most, MOT_THST_EXPO: expo } = MOTOR_CURVE;
  return Array.from(motors.outputs, (thrust) => {
    const x = (expo - 1 + Math.sqrt((1 - expo) ** 2 + 4 * expo * thrust)) / (2 * expo);
    return pulseUs(controls.target ? least + (most - least) * x : phase.armed ? idle : 0);
  });
}
