import { DataflashWriter } from '../../src/simulation/writers/dataflash-writer.ts';
import { type Stream, writeMix } from './mix.ts';

/** Copter's default messages. The format leaves out the time and the instance. */
// prettier-ignore
const MESSAGES: readonly (readonly [name: string, rateHz: number, instances: number, format: string])[] = [
  ['IMU', 25, 3, 'ffffffIIfBBHH'], ['ESC', 10, 4, 'ffffcfcf'], ['VIBE', 10, 3, 'fffI'], ['MAG', 10, 3, 'hhhhhhhhhBI'],
  ['FTN2', 10, 3, 'ffffffffffff'], ['BARO', 10, 2, 'fffcfIffB'], ['RFND', 10, 2, 'CBBb'], ['XKQ', 10, 2, 'ffff'],
  ['XKF1', 10, 2, 'ccCfffffffccce'], ['XKF2', 10, 2, 'ccccchhhhhhfff'], ['XKF3', 10, 2, 'cccccchhhccff'],
  ['XKF4', 10, 2, 'cccccfffHBIHb'], ['XKF5', 10, 1, 'BhhhcccCCfff'], ['XKFS', 10, 2, 'BBBBB'],
  ['XKY0', 10, 2, 'ffffffffffff'], ['XKY1', 10, 2, 'ffffffffff'], ['XKV1', 1, 2, 'ffffffffffff'],
  ['ATT', 10, 1, 'ccccCCCCB'], ['RATE', 10, 1, 'fffffffffffff'], ['CTUN', 10, 1, 'ffffffefffhh'],
  ['AHR2', 10, 1, 'ccCfLLffff'], ['POS', 10, 1, 'LLfff'], ['DCM', 10, 1, 'ffffffff'], ['MOTB', 10, 1, 'fffffB'],
  ['RCIN', 10, 1, 'HHHHHHHHHHHHHH'], ['RCOU', 10, 1, 'HHHHHHHHHHHHHH'], ['RCI2', 10, 1, 'HHHB'],
  ['PSCN', 10, 1, 'ffffffff'], ['PSCE', 10, 1, 'ffffffff'], ['PSCD', 10, 1, 'ffffffff'], ['CTRL', 10, 1, 'fffff'],
  ['POWR', 10, 1, 'ffHHB'], ['MCU', 10, 1, 'ffff'], ['BAT', 10, 1, 'fffffcfBB'], ['GPS', 5, 1, 'BIHBcLLeffffB'],
  ['GPA', 5, 1, 'CCCCfBIHe'], ['STAK', 0.5, 20, 'BHHN'], ['DSF', 1, 1, 'IHIIII'], ['MAV', 1, 1, 'HHHBHH'],
];

/**
 * A DataFlash log of about `bytes`, shaped like those of Copter 4.5: some 80 topics, and records of about 42 bytes.
 * It is for timing an import, and is no flight.
 */
export function writeLargeDataFlash(path: string, bytes: number): void {
  const writer = new DataflashWriter();
  writer.define({ name: 'MSG', format: 'QZ', columns: 'TimeUS,Message' })([0, 'ArduCopter V4.5.7']);
  const writeParameter = writer.define({ name: 'PARM', format: 'QNf', columns: 'TimeUS,Name,Value' });
  for (let i = 0; i < 1000; i++) writeParameter([0, `PARAM_${i}`, i]);
  const streams = MESSAGES.flatMap(([name, rateHz, instances, format]): Stream[] => {
    const write = writer.define({
      name,
      format: `QB${format}`,
      columns: ['TimeUS', 'I', ...Array.from(format, (_, i) => `V${i}`)].join(),
      units: 's#',
      multipliers: 'F-',
    });
    return Array.from({ length: instances }, (_, instance) => ({ rateHz, fixed: [instance], write }));
  });
  writeMix(path, bytes, writer.out, streams);
}
