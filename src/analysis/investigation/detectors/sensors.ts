/** The sensor diagnosis, read for what bears on the flight. */
import { listOf } from '../../../base/words.ts';
import { totalS } from '../../../math/series.ts';
import type { Finding } from '../../diagnosis/finding.ts';
import { intervalOf } from '../../diagnosis/frame.ts';
import { overlapS } from '../../diagnosis/intervals.ts';
import type { Detection, DetectorInput, DetectorResult, Symptom } from '../detector.ts';
import type { EvidencePlot } from '../result.ts';

interface Role {
  readonly noun: string;
  readonly symptom: Symptom;
  readonly explains: readonly Symptom[];
  readonly plots: readonly EvidencePlot[];
}

const MISGUIDES: readonly Symptom[] = ['estimate', 'automatic-descent'];
const UPSETS: readonly Symptom[] = [...MISGUIDES, 'aiding-reading', 'attitude', 'piloted-descent', 'motors-cut'];
const aiding = (noun: string, plot: EvidencePlot, ...more: Symptom[]): Role => ({
  noun,
  symptom: 'aiding-reading',
  explains: [...MISGUIDES, ...more],
  plots: [plot, 'test-ratios'],
});

/** Only the gyro is in the rate loop, so only it can make the motors fight. */
const ROLES = {
  gyro: {
    noun: 'gyro',
    symptom: 'inertial-reading',
    explains: [...UPSETS, 'inertial-reading', 'missing-thrust', 'oscillation', 'blow'],
    plots: ['roll', 'pitch', 'rates', 'test-ratios'],
  },
  accel: {
    noun: 'accelerometer',
    symptom: 'inertial-reading',
    explains: UPSETS,
    plots: ['roll', 'pitch', 'test-ratios'],
  },
  mag: aiding('compass', 'yaw', 'aiding-reading'),
  gnss: aiding('GNSS', 'height'),
  airspeed: aiding('airspeed sensor', 'pitch', 'attitude', 'missing-thrust'),
  baro: aiding('barometer', 'height'),
  range: aiding('rangefinder', 'height'),
} satisfies Record<string, Role>;
type SensorName = keyof typeof ROLES;

/** Iron in the ground or a structure disturbs a compass for less than this as the aircraft passes. */
const PASSING_FIELD_S = 15;
/** What the flight did to a sound sensor. */
const CONDITIONS: readonly Finding['kind'][] = ['vibration', 'hard-manoeuvre', 'impact', 'clipping'];

export function detectSensors(input: DetectorInput): DetectorResult {
  const { record, findings, replay } = input;

  const detections = findings.flatMap((finding, findingIndex): Detection[] => {
    const sensor = sensorOf(finding);
    if (!sensor || !bearsOnFlight(finding, input)) return [];
    const role: Role = ROLES[sensor];
    const { symptom, plots } = role;
    const { channel: part, title, evidence, severity } = finding;
    // An oscillation that is faster than the log's rate reads as a noisy gyro.
    const mayOscillate = sensor === 'gyro' && finding.kind === 'noisy';
    const confidence = severity === 'fault' && !mayOscillate ? 'high' : 'low';
    const explains = role.explains.filter((effect) => !(mayOscillate && effect === 'oscillation'));
    return [
      {
        ...intervalOf(finding),
        cause: 'sensor',
        part,
        confidence,
        title,
        evidence,
        symptom,
        explains,
        plots,
        findingIndex,
      },
    ];
  });

  if (!replay)
    return { detections, unchecked: 'The log has no gyro, so only plain failures of the other sensors can be seen.' };

  const sensors = Object.keys(ROLES) as SensorName[];
  const sound = sensors.filter(
    (sensor) => record.sensors[sensor] && !detections.some(({ part }) => part?.startsWith(sensor)),
  );
  const missing = (['accel', 'mag', 'gnss'] as const).filter((sensor) => !record.sensors[sensor]);
  const nouns = (names: readonly SensorName[]): string =>
    listOf(
      names.map((name) => ROLES[name].noun),
      'or',
    );
  return {
    detections,
    ...(detections.length > 0 && { subject: 'Other sensors' }),
    cleared: sound.length > 0 && record.sensors.accel ? `No fault was found in the ${nouns(sound)}.` : undefined,
    unchecked: missing.length > 0 ? `The log has no ${nouns(missing)} to check the others against.` : undefined,
  };
}

function sensorOf({ channel }: Finding): SensorName | undefined {
  const [name] = channel.split('.');
  return Object.hasOwn(ROLES, name) ? (name as SensorName) : undefined;
}

/** A fault of a sensor in use, in the air; or a doubt about one that lasted. On a bench every fault counts. */
function bearsOnFlight(finding: Finding, { sorties, findings }: DetectorInput): boolean {
  if (finding.source || finding.severity === 'note' || CONDITIONS.includes(finding.kind)) return false;
  if (sorties.length === 0) return finding.severity === 'fault';
  // The field is judged in the replay's attitude, which a failed gyro spoils.
  const hasGyroFailed = findings.some(
    ({ channel, severity, source }) => channel.startsWith('gyro') && severity === 'fault' && !source,
  );
  if (finding.kind === 'magnetic-disturbance' && hasGyroFailed) return false;
  // What comes with an impact or after it is never its cause.
  const flown = sorties.filter(({ startS, endS }) => finding.end > startS && finding.start < endS - 0.3);
  const flownS = flown.reduce((sum, sortie) => sum + overlapS(sortie, intervalOf(finding)), 0);
  const isLasting =
    flownS > (finding.kind === 'magnetic-disturbance' ? Math.min(totalS(sorties) / 4, PASSING_FIELD_S) : 1);
  return flown.length > 0 && (finding.severity === 'fault' || isLasting);
}
