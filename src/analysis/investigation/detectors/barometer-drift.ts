/** A barometer that drifts too slowly for the diagnosis to see, and takes the held height with it. */
import { secondsText } from '../../../base/words.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { between } from '../grid.ts';
import { metresText } from '../words.ts';

/** Weather moves a barometer by under a metre a minute, and airflow by a few. The air's temperature scales a climb. */
const [WINDOW_S, LEAST_M, SCALE_ERROR] = [45, 12, 0.2];

export function detectBarometerDrift({
  record: { position },
  grid,
  kinematics,
  airborne,
  sorties,
  findings,
}: DetectorInput): DetectorResult {
  if (!position || findings.some(({ channel, severity }) => channel === 'baro' && severity === 'fault'))
    return { detections: [] };
  const { baroM, velocityMS } = kinematics;
  const altitudeM = grid.resample({ timeS: position.timeS, values: position.altitudeM });
  let sunkM = 0;
  const climbedM = velocityMS[2].map((downMS) => -(sunkM += downMS * grid.stepS || 0));
  const errorM = grid.smooth(
    baroM.map((heightM, row) => heightM - climbedM[row]),
    2,
  );

  const detections = sorties.flatMap((sortie): Detection[] => {
    const changeOf = (column: Float32Array, row: number): number =>
      column[row] - column[Math.max(row - grid.rowsIn(WINDOW_S), grid.rowAt(sortie.startS + 3))];
    // GNSS's altitude and its velocity fail in different ways, so the barometer is outvoted only where they agree.
    const isOutvoted = (row: number): boolean =>
      airborne[row] > 0 &&
      Math.abs(changeOf(errorM, row)) > LEAST_M + SCALE_ERROR * Math.abs(changeOf(climbedM, row)) &&
      Math.abs(changeOf(altitudeM, row) - changeOf(climbedM, row)) < LEAST_M / 4;
    const spell = grid
      .spells(isOutvoted, { within: between(sortie.startS + 3, sortie.endS), leastS: 3, bridgeS: 5 })
      .at(0);
    if (!spell) return [];
    const startS = grid.knee(errorM, between(Math.max(sortie.startS + 3, spell.startS - WINDOW_S), spell.startS));
    const driftM = errorM[grid.rowAt(spell.endS)] - errorM[grid.rowAt(startS)];
    return [
      {
        startS,
        endS: spell.endS,
        cause: 'sensor',
        part: 'baro',
        confidence: 'low',
        title: 'The barometer drifted',
        evidence: `By ${secondsText(spell.endS)} it read ${metresText(Math.abs(driftM))} ${driftM > 0 ? 'higher' : 'lower'} than both GNSS’s altitude and its velocity allow. Sun, heat or airflow on the sensor does this.`,
        plots: ['height', 'test-ratios'],
        symptom: 'aiding-reading',
        explains: ['estimate', 'automatic-descent', 'aiding-reading'],
      },
    ];
  });
  return { detections };
}
