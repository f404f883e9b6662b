/** A source that the autopilot's estimator refused for long while it accepted the others. It needs no gyro. */
import { secondsText } from '../../../base/words.ts';
import type { TestRatio } from '../../../flight/autopilot/autopilot.ts';
import { hull } from '../../diagnosis/intervals.ts';
import type { Detection, DetectorInput, DetectorResult } from '../detector.ts';
import { after, between, type Column } from '../grid.ts';
import { sentences, spanText } from '../words.ts';

const LEAST_S = 5;
/** Until the aircraft has turned this far, a compass that is wrong by a constant cannot be seen to be. */
const TELLING_TURN_RAD = Math.PI / 3;

const SOURCES: readonly { measurement: TestRatio['measurement']; part: string; noun: string }[] = [
  { measurement: 'position', part: 'gnss', noun: 'GNSS position' },
  { measurement: 'heading', part: 'mag', noun: 'compass' },
  { measurement: 'airspeed', part: 'airspeed', noun: 'airspeed sensor' },
  { measurement: 'height', part: 'baro', noun: 'height source' },
];

export function detectRejections(input: DetectorInput): DetectorResult {
  const { record, grid, airborne, kinematics, findings } = input;
  const ratioOf = (measurement: TestRatio['measurement']): Column =>
    grid.resample(record.autopilot.testRatios.find((ratio) => ratio.measurement === measurement));
  const velocity = ratioOf('velocity');
  const hasVision = record.autopilot.aidingSources.some(({ name }) => name.startsWith('vision'));

  const detections = SOURCES.flatMap(({ measurement, part, noun }): Detection[] => {
    const isDiagnosed = findings.some(
      ({ channel, severity, source }) => channel.startsWith(part) && severity === 'fault' && !source,
    );
    if (isDiagnosed || hasVision) return [];
    const ratio = ratioOf(measurement);
    const isRefused = (row: number): boolean =>
      airborne[row] > 0 && ratio[row] > 1 && (part !== 'airspeed' || kinematics.wingborne[row] > 0);
    // A failed gyro or accelerometer makes every source look wrong, and the velocity first.
    const spells = grid
      .spells(isRefused, { leastS: LEAST_S, bridgeS: 2 })
      .filter(({ startS }) => !(grid.quantile(velocity, after(startS, LEAST_S), 0.8) > 1));
    if (spells.length === 0) return [];
    const refused = hull(spells);
    const onsetS = grid.onset(refused.startS, (row) => ratio[row] > 0.5, LEAST_S);
    const untestedS = part === 'mag' ? unturnedSince(input, onsetS) : undefined;
    return [
      {
        ...between(untestedS ?? onsetS, refused.endS),
        cause: 'sensor',
        part,
        confidence: 'low',
        title: `The estimator refused the ${noun}`,
        evidence: sentences(
          `Its test ratio for ${measurement} was above 1 ${spanText(spells[0])}${spells.length > 1 ? `, and again until ${secondsText(refused.endS)}` : ''}, at up to ${grid.max(ratio, refused).toFixed(1)}, while its velocity still agreed.`,
          untestedS !== undefined &&
            'The aircraft had hardly turned before that, so the compass may have been wrong from take-off.',
        ),
        plots: ['test-ratios', part === 'mag' ? 'yaw' : 'height'],
        symptom: 'estimate',
        explains: [
          'estimate',
          'automatic-descent',
          ...(part === 'airspeed' ? (['attitude', 'missing-thrust'] as const) : []),
        ],
      },
    ];
  });
  return { detections };
}

/** The take-off, if the aircraft had not yet turned far by then. */
function unturnedSince({ record, grid, sorties }: DetectorInput, timeS: number): number | undefined {
  const rates = record.sensors.gyro ?? record.autopilot.rates.achieved;
  if (!rates) return undefined;
  const flown = between(sorties[0].startS, timeS - 2);
  let turnedRad = 0;
  const turns = grid
    .slice(grid.resample({ ...rates, values: rates.axes[2] }), flown)
    .map((rate) => (turnedRad += rate * grid.stepS || 0));
  return turns.every((turnRad) => Math.abs(turnRad) < TELLING_TURN_RAD) ? flown.startS : undefined;
}
