import { writeFileSync } from 'node:fs';

const FORMATS = [
  'FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns',
  'FMT, 129, 31, PARM, QNf, TimeUS,Name,Value',
  'FMT, 130, 75, MSG, QZ, TimeUS,Message',
  'FMT, 131, 35, IMU, Qffffff, TimeUS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ',
  'FMT, 132, 19, BARO, Qff, TimeUS,Alt,<b>Bold</b>',
];
const RATE_HZ = 200;
const QHOVER = 18;

interface TextLog {
  startS?: number;
  /** Lines to put in, as a message name and its values, by the whole second since the start. */
  lines?: Record<number, string[]>;
  /** The second for which the gyro is not logged. */
  gapS?: number;
}

/** Twenty seconds of DataFlash text. The altitude is the whole second since the start, and accel Z shakes at 37.5 Hz. */
export function writeTextLog(file: string, { startS = 100, lines = {}, gapS }: TextLog = {}): string {
  const text = [...FORMATS];
  for (let row = 0; row < 20 * RATE_HZ; row++) {
    const timeS = row / RATE_HZ;
    const stamp = (line: string) => text.push(line.replace(',', `, ${Math.round(1e6 * (startS + timeS))},`));
    lines[timeS]?.forEach(stamp);
    const shake = Math.sin(2 * Math.PI * 37.5 * timeS);
    if (Math.floor(timeS) !== gapS)
      stamp(`IMU, ${(0.01 + 0.001 * shake).toFixed(4)}, 0, 0, 0, 0, ${(shake - 9.81).toFixed(3)}`);
    if (row % 20 === 0) stamp(`BARO, ${Math.floor(timeS)}, 1`);
  }
  writeFileSync(file, `${text.join('\n')}\n`);
  return file;
}

/** Twenty seconds of a tailsitter that hovers 5° short of upright, which ArduPlane logs as a pitch of −5°. */
export function writeTailsitterLog(file: string): string {
  const [sine, cosine] = [Math.sin, Math.cos].map((ratio) => 9.81 * ratio((85 * Math.PI) / 180));
  const text = [
    ...FORMATS,
    'FMT, 133, 35, ATT, Qffffff, TimeUS,DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw',
    'FMT, 134, 13, MODE, QBB, TimeUS,Mode,ModeNum',
    `MODE, 100000000, ${QHOVER}, ${QHOVER}`,
    'MSG, 100000000, ArduPlane V4.5.7',
    'PARM, 100000000, Q_ENABLE, 1',
    'PARM, 100000000, Q_TAILSIT_ENABLE, 1',
  ];
  for (let row = 0; row < 20 * RATE_HZ; row++) {
    const timeUs = 1e6 * (100 + row / RATE_HZ);
    const noise = (axis: number): number => 0.002 * Math.sin(row * (1 + axis));
    const imu = [0, 0, 0, sine, 0, -cosine].map((value, axis) => (value + noise(axis)).toFixed(4));
    text.push(`IMU, ${Math.round(timeUs)}, ${imu.join(', ')}`);
    if (row % 20 === 0) text.push(`ATT, ${Math.round(timeUs)}, 0, 0, -4, -5, 10, 10`);
  }
  writeFileSync(file, `${text.join('\n')}\n`);
  return file;
}
