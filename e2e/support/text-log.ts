import { writeFileSync } from 'node:fs';

const FORMATS = [
  'FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns',
  'FMT, 129, 31, PARM, QNf, TimeUS,Name,Value',
  'FMT, 130, 75, MSG, QZ, TimeUS,Message',
  'FMT, 131, 35, IMU, Qffffff, TimeUS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ',
  'FMT, 132, 19, BARO, Qff, TimeUS,Alt,<b>Bold</b>',
];
const RATE_HZ = 200;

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
