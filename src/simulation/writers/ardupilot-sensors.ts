import { scaled } from '../../math/vector.ts';
import { latitudeDegAt, longitudeDegAt, pressurePaAt, SITE } from '../site.ts';
import { anglesDeg, compassDeg, type ArdupilotMessage } from './ardupilot-message.ts';

const GPS_EPOCH_MS = Date.UTC(1980, 0, 6) - 18_000;
const WEEK_MS = 7 * 86_400_000;
const RANGE_STATUS = { tooFar: 3, good: 4 };
export const FACING_DOWN = 25;

export const SENSOR_MESSAGES: readonly ArdupilotMessage[] = [
  {
    signal: 'imu',
    name: 'IMU',
    format: 'QBffffffIIfBBHH',
    columns: 'TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ,EG,EA,T,GH,AH,GHz,AHz',
    units: 's#EEEooo--O--zz',
    multipliers: 'F-000000-----00',
    // ArduPilot logs the rate of the moment, not its mean over the interval.
    row: ({ timeUs, hardware, airframe: { rateRadS: rate }, gyro: { error }, accel: { reading: force } }) => {
      const x = hardware.gyroRadS(0, rate[0] + error[0]);
      const y = hardware.gyroRadS(1, rate[1] + error[1]);
      const z = hardware.gyroRadS(2, rate[2] + error[2]);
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
    row: ({ timeUs, instruments }) => {
      const rangeM = instruments.rangeM();
      return Number.isNaN(rangeM)
        ? [timeUs, 0, 0, RANGE_STATUS.tooFar, FACING_DOWN, 0]
        : [timeUs, 0, rangeM, RANGE_STATUS.good, FACING_DOWN, 100];
    },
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
