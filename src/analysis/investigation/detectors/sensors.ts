/** The sensor diagnosis, read for what bears on the flight. */
import { capitalised, listOf } from '../../../base/words.ts';
import { overlap } from '../../../math/intervals.ts';
import { totalS, type Interval } from '../../../math/series.ts';
import type { Finding } from '../../diagnosis/finding.ts';
import { intervalOf } from '../../diagnosis/frame.ts';
import type { Detection, DetectorInput, DetectorResult, Symptom } from '../detector.ts';
import { contains } from '../grid.ts';
import type { EvidencePlot } from '../result.ts';
import { spanText } from '../words.ts';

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

/** Iron nearby, poor reception or a gap in the logging: an estimator is built to ride these out. */
const PASSING: readonly Finding['kind'][] = ['magnetic-disturbance', 'inconsistent', 'dropout'];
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
    const ifHarmless = isPassing(finding, role, input)
      ? {
          subject: capitalised(role.noun),
          text: `${title} ${spanText(intervalOf(finding))}. No effect on the flight was found.`,
        }
      : undefined;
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
        ifHarmless,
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
function bearsOnFlight(finding: Finding, { sorties, losses, findings }: DetectorInput): boolean {
  if (finding.source || finding.severity === 'note' || CONDITIONS.includes(finding.kind)) return false;
  if (sorties.length === 0) return finding.severity === 'fault';
  // The field is judged in the replay's attitude, which a failed gyro or a tumble spoils.
  const hasGyroFailed = findings.some(
    ({ channel, severity, source }) => channel.startsWith('gyro') && severity === 'fault' && !source,
  );
  if (
    finding.kind === 'magnetic-disturbance' &&
    (hasGyroFailed || losses.some((loss) => contains(loss, finding.start)))
  )
    return false;
  // What comes with an impact or after it is never its cause.
  const flown = sorties.filter(({ startS, endS }) => finding.end > startS && finding.start < endS - 0.3);
  return flown.length > 0 && (finding.severity === 'fault' || flownS(finding, flown) > 1);
}

/** A doubt about an aiding sensor, which the autopilot did not steer by or which left most of the flight alone. */
function isPassing(finding: Finding, { symptom }: Role, { sorties, record }: DetectorInput): boolean {
  if (finding.severity === 'fault' || symptom !== 'aiding-reading' || !PASSING.includes(finding.kind)) return false;
  const halfS = totalS(sorties) / 2;
  const otherHeading = finding.channel.startsWith('mag') ? record.reference?.headingAiding?.intervals : undefined;
  const hasFailsafe = record.autopilot.events.some(
    ({ kind, timeS }) => kind === 'failsafe' && timeS > finding.start && timeS < finding.end,
  );
  return (
    !hasFailsafe &&
    (flownS(finding, sorties) < halfS ||
      totalS(sorties.flatMap((sortie) => overlap(otherHeading ?? [], sortie))) > halfS)
  );
}

function flownS(finding: Finding, sorties: readonly Interval[]): number {
  return Math.min(totalS(overlap(sorties, intervalOf(finding))), finding.presentS ?? Infinity);
}
