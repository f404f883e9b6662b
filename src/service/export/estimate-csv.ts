import { anglesOf } from '../../analysis/curves/angles.ts';
import type { EstimateSink } from '../../estimation/estimator.ts';
import type { Write } from './atomic-file.ts';
import { fixedCell } from './csv-cells.ts';

const HEADER = 'time_s,qw,qx,qy,qz,roll_deg,pitch_deg,yaw_deg,sigma_tilt_deg,sigma_heading_deg\n';

export function estimateCsvSink(write: Write): EstimateSink {
  write(HEADER);
  return (block) => {
    const { roll, pitch, yaw } = anglesOf(block);
    const degreeColumns = [roll, pitch, yaw, block.sigmaTiltDeg, block.sigmaHeadingDeg];
    let text = '';
    for (let row = 0; row < block.timeS.length; row++) {
      text += fixedCell(block.timeS[row], 6);
      for (let part = 0; part < 4; part++) text += `,${fixedCell(block.quaternions[4 * row + part], 7)}`;
      for (const column of degreeColumns) text += `,${fixedCell(column[row], 4)}`;
      text += '\n';
    }
    write(text);
  };
}
