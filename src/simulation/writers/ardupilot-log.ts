import { toEuler, type Quaternion } from '../../math/quaternion.ts';
import { DEGREES_PER_RADIAN, scaled } from '../../math/vector.ts';
import type { Mode, Phase } from '../flying/pilot.ts';
import { isFitted, record } from '../recorder.ts';
import type { Signal, Simulation } from '../simulation.ts';
import { latitudeDegAt, longitudeDegAt, pressurePaAt, SITE } from '../site.ts';
import { DataflashWriter, type DataflashMessage } from './dataflash-writer.ts';

interface SensorMessage extends DataflashMessage {
  readonly signal: Signal;
  readonly row: (simulation: Simulation) => number[];
}

interface Firmware {
  readonly banner: readonly string[];
  readonly modes: Readonly<Record<Mode, number>>;
  readonly parameters: Readonly<Record<string, number>>;
}

const FIRMWARES = {
  multirotor: {
    banner: ['ArduCopter V4.5.7 (plumbline-simulator)', 'Frame: QUAD/X'],
    modes: { Position: 16, Takeoff: 4, Hold: 5, Mission: 3, Return: 6, Land: 9 },
    parameters: { FRAME_CLASS: 1, FRAME_TYPE: 1 },
  },
  'fixed-wing': {
    banner: ['ArduPlane V4.5.7 (plumbline-simulator)'],
    modes: { Position: 5, Takeoff: 13, Hold: 12, Mission: 10, Return: 11, Land: 10 },
    parameters: { AIRSPEED_CRUISE: 18, ARSPD_USE: 1 },
  },
} as const satisfies Record<string, Firmware>;

const PARAMETERS = {
  AHRS_EKF_TYPE: 3,
  AHRS_TRIM_X: 0,
  AHRS_TRIM_Y: 0,
  BATT_LOW_VOLT: 14,
  GPS_DELAY_MS: 120,
  RNGFND1_ORIENT: 25,
};
const GPS_EPOCH_MS = Date.UTC(1980, 0, 6) - 18_000;
const WEEK_MS = 7 * 86_400_000;
const RANGE_GOOD = 4;

const MESSAGES: readonly SensorMessage[] = [
  {
    signal: 'imu',
    name: 'IMU',
    format: 'QBffffffIIfBBHH',
    columns: 'TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ,EG,EA,T,GH,AH,GHz,AHz',
    units: 's#EEEooo--O--zz',
    multipliers: 'F-000000-----00',
    // ArduPilot logs the rate of the moment, not its mean over the interval.
    row: ({ timeUs, airframe: { rateRadS: rate }, gyro: { error }, accel: { reading: force } }) => {
      const x = rate[0] + error[0];
      const y = rate[1] + error[1];
      const z = rate[2] + error[2];
      return [timeUs, 0, x, y, z, force[0], force[1], force[2], 0, 0, 42, 1, 1, 1000, 1000];
    },
  },
  {
    signal: 'mag',
    name: 'MAG',
    format: 'QBhhhhhhhhhBI',
    columns: 'TimeUS,I,MagX,MagY,MagZ,OfsX,OfsY,OfsZ,MOX,MOY,MOZ,Health,S',
    units: 's#GGGGGGGGG-s',
    multipliers: 'F-CCCCCCCCC-F',
    row: ({ timeUs, instruments }) => [
      timeUs,
      0,
      ...scaled(instruments.magGauss(), 1000),
      21,
      -34,
      8,
      0,
      0,
      0,
      1,
      timeUs,
    ],
  },
  {
    signal: 'attitude',
    name: 'ATT',
    format: 'QccccCCCCB',
    columns: 'TimeUS,DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw,ErrRP,ErrYaw,AEKF',
    units: 'sddddhhdh-',
    multipliers: 'FBBBBBBBB-',
    row: ({ timeUs, timeS, instruments }) => {
      const [roll, pitch, yaw] = anglesDeg(instruments.autopilotAttitude(timeS));
      return [timeUs, roll, roll, pitch, pitch, yaw, yaw, 0, 0, 3];
    },
  },
  {
    signal: 'truth',
    name: 'SIM',
    format: 'QccCfLLffff',
    columns: 'TimeUS,Roll,Pitch,Yaw,Alt,Lat,Lng,Q1,Q2,Q3,Q4',
    units: 'sddhmDU----',
    multipliers: 'FBBB0GG----',
    row: ({ timeUs, airframe: { attitude, positionM } }) => {
      const place = [SITE.altitudeM - positionM[2], latitudeDegAt(positionM[0]), longitudeDegAt(positionM[1])];
      return [timeUs, ...anglesDeg(attitude), ...place, ...attitude];
    },
  },
  {
    signal: 'gnss',
    name: 'GPS',
    format: 'QBBIHBcLLeffffB',
    columns: 'TimeUS,I,Status,GMS,GWk,NSats,HDop,Lat,Lng,Alt,Spd,GCrs,VZ,Yaw,U',
    units: 's#-s-S-DUmnhnh-',
    multipliers: 'F--C-0BGGB000--',
    row: ({ timeUs, gnss: { latitudeDeg, longitudeDeg, altitudeM, velocityMS } }) => {
      const gpsMs = SITE.bootUtcMs + timeUs / 1000 - GPS_EPOCH_MS;
      const [north, east, down] = velocityMS;
      const motion = [Math.hypot(north, east), compassDeg(Math.atan2(east, north)), down];
      const fix = [3, gpsMs % WEEK_MS, Math.floor(gpsMs / WEEK_MS), 17, 0.7];
      return [timeUs, 0, ...fix, latitudeDeg, longitudeDeg, altitudeM, ...motion, 0, 1];
    },
  },
  {
    signal: 'baro',
    name: 'BARO',
    format: 'QBffcfIffB',
    columns: 'TimeUS,I,Alt,Press,Temp,CRt,SMS,Offset,GndTemp,Health',
    units: 's#mPOnsmO-',
    multipliers: 'F-00B0C?0-',
    row: ({ timeUs, airframe, instruments }) => {
      const heightM = instruments.baroHeightM();
      const pressurePa = pressurePaAt(SITE.altitudeM + heightM);
      return [timeUs, 0, heightM, pressurePa, 12, -airframe.velocityMS[2], timeUs / 1000, 0, 12, 1];
    },
  },
  {
    signal: 'range',
    name: 'RFND',
    format: 'QBCBBb',
    columns: 'TimeUS,Instance,Dist,Stat,Orient,Quality',
    units: 's#m--%',
    multipliers: 'F-B---',
    row: ({ timeUs, instruments }) => [timeUs, 0, instruments.rangeM(), RANGE_GOOD, PARAMETERS.RNGFND1_ORIENT, 100],
  },
  {
    signal: 'airspeed',
    name: 'ARSP',
    format: 'QBffcBBB',
    columns: 'TimeUS,I,Airspeed,DiffPress,Temp,U,H,Pri',
    units: 's#nPO---',
    multipliers: 'F-00B---',
    row: ({ timeUs, instruments }) => {
      const equivalentMS = instruments.airspeedMS() * Math.sqrt(SITE.airDensityRatio);
      return [timeUs, 0, equivalentMS, 0.6125 * equivalentMS ** 2, 12, 1, 1, 0];
    },
  },
  {
    signal: 'battery',
    name: 'BAT',
    format: 'QBffB',
    columns: 'TimeUS,Inst,Volt,Curr,RemPct',
    units: 's#vA%',
    multipliers: 'F-000',
    row: ({ timeUs, sample, sampleCount, instruments }) => {
      const { voltageV, currentA, remaining } = instruments.battery(sample / sampleCount);
      return [timeUs, 0, voltageV, currentA, 100 * remaining];
    },
  },
];

/** The flight as ArduPilot 4.5 would log it in simulation. */
export function* ardupilotLog(simulation: Simulation): Generator<Uint8Array> {
  const writer = new DataflashWriter();
  const firmware: Firmware = FIRMWARES[simulation.vehicle];
  const parameter = writer.define({ name: 'PARM', format: 'QNf', columns: 'TimeUS,Name,Value' });
  const text = writer.define({ name: 'MSG', format: 'QZ', columns: 'TimeUS,Message' });
  const mode = writer.define({ name: 'MODE', format: 'QMBB', columns: 'TimeUS,Mode,ModeNum,Rsn' });
  const arming = writer.define({ name: 'ARM', format: 'QBIBB', columns: 'TimeUS,ArmState,ArmChecks,Forced,Method' });
  const signals: Partial<Record<Signal, () => void>> = {};
  for (const message of MESSAGES.filter(({ signal }) => isFitted(simulation, signal))) {
    const write = writer.define(message);
    signals[message.signal] = () => write(message.row(simulation));
  }

  const startLog = (timeUs: number): void => {
    for (const entry of Object.entries({ ...PARAMETERS, ...firmware.parameters })) parameter([timeUs, ...entry]);
    for (const line of firmware.banner) text([timeUs, line]);
  };
  const startPhase = (phase: Phase, previous: Phase | null): void => {
    const { timeUs } = simulation;
    if (!previous) startLog(timeUs);
    if (phase.mode !== previous?.mode) mode([timeUs, firmware.modes[phase.mode], firmware.modes[phase.mode], 2]);
    if (phase.armed !== (previous?.armed ?? false)) arming([timeUs, Number(phase.armed), 1, 0, 2]);
    if (phase.message) text([timeUs, phase.message]);
  };
  const changeParameter = (): void => parameter([simulation.timeUs, 'BATT_LOW_VOLT', 14.4]);
  const pauses = record(simulation, { signals, startPhase, changeParameter });
  while (!pauses.next().done) yield writer.out.take();
}

function anglesDeg(attitude: Quaternion): number[] {
  const [rollRad, pitchRad, yawRad] = toEuler(attitude);
  return [rollRad * DEGREES_PER_RADIAN, pitchRad * DEGREES_PER_RADIAN, compassDeg(yawRad)];
}

function compassDeg(angleRad: number): number {
  return (angleRad * DEGREES_PER_RADIAN + 360) % 360;
}
