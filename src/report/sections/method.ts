import type { EstimatorName } from '../../estimation/estimator.ts';
import type { ReferenceSource } from '../../flight/flight.ts';
import { bullets, type Section } from '../blocks.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Markup } from '../markup.ts';

const ESTIMATOR_WORDS: Readonly<Record<EstimatorName, string>> = {
  robust:
    'is a Kalman filter on the rotation that uses only the past. It also estimates the gyro’s bias and the aircraft’s acceleration, and allows for a sensor that fails.',
  smoother: 'is the robust filter followed by a pass backwards in time, so it has hindsight. The account rests on it.',
  paper:
    'is Algorithm 1 of the paper: a linear Kalman filter on the nine entries of the rotation matrix, projected onto a rotation. It takes the accelerometer for gravity, and estimates no bias.',
  'fixed-gain': 'is the paper’s cheapest form, with a constant gain in place of the Kalman gain.',
};

const ANOTHER_ESTIMATE =
  'The reference is the aircraft’s own estimate, made from the same sensors. By itself, a difference from it does not say which of the two is wrong, and an error that both share does not show.';

const REFERENCE_LIMITS: Readonly<Record<ReferenceSource['kind'] | 'none', string>> = {
  autopilot: ANOTHER_ESTIMATE,
  backup: ANOTHER_ESTIMATE,
  truth: 'The reference is a simulator’s truth. Real sensors have faults that a simulator leaves out.',
  outside:
    'The reference is an outside recording. Its clock and its frames were fitted to the log, and what is left of their mismatch counts as error.',
  vision:
    'The reference is external vision or motion capture, as the autopilot received it. Its north may be any direction, and an error in its mounting counts as error.',
  given: 'The reference came with the file, which does not say how it was made. The errors are only as good as it is.',
  none: 'The log has no reference attitude, so the replay’s true error cannot be known.',
};

export function methodSection(content: ReportContent): Section {
  const limits = limitsOf(content);
  return {
    title: 'Method and limits',
    body: markup`<p>An aircraft is flown by a chain: sensors, the autopilot’s estimate, its commands, the motors and the
        motion. The account checks each link against the others, names the first that broke as the cause, and lists the
        rest as what followed. It is made by a program from the log alone.</p>
      ${content.replays.length > 0 && replayMethod(content)}
      ${limits.length > 0 && markup`<h3>What this report cannot tell</h3>${bullets(limits)}`}`,
  };
}

function replayMethod({ replays }: ReportContent): Markup {
  const estimators = [...new Set<EstimatorName>([...replays.map(({ summary }) => summary.estimator), 'smoother'])];
  return markup`<p>In a replay the logged gyro is integrated, and corrected by the other sensors one axis at a time. Each reading is
        taken as a scalar <i>y</i>&nbsp;=&nbsp;<i>a</i><sup>T</sup><i>R</i><sup>T</sup><i>b</i>: a known vector <i>b</i> of the world,
        such as gravity or the Earth’s field, seen along a direction <i>a</i> of the body at the attitude <i>R</i>. Any
        axis can therefore fail alone. The method follows Alnahhal, Benahmed, Berkane and Hamel, <cite>Attitude Estimation
        Using Scalar Measurements</cite>.
        ${estimators.map((name) => markup`The estimator <b>${name}</b> ${ESTIMATOR_WORDS[name]} `)}</p>
      <p><b>Tilt</b> error is the angle between two attitudes’ directions of “down”, and <b>heading</b> error the turn about
        the vertical that remains; the <b>total</b> is the whole rotation between them. <b>RMS</b> is the root mean square,
        and <b>95%</b> the value that is not exceeded for 95% of the time. <b>3σ</b> is three times the error that the
        estimator expects of itself. Charts keep the least and the greatest value in each step of their width, so no spike
        is lost.</p>`;
}

function limitsOf({ replays, log, investigation, diagnosis, sweep }: ReportContent): string[] {
  const summaries = replays.map(({ summary }) => summary);
  const hasMag = log.summary.sources.mag.length > 0;
  const limits = [
    investigation.incidents.length > 0 &&
      'The log shows which part stopped doing its work, and seldom why. Only an inspection can tell a broken propeller from a failed motor or a loose wire.',
    ...diagnosis.limits,
    ...summaries.map(({ reference }) => REFERENCE_LIMITS[reference?.kind ?? 'none']),
    (sweep !== null || summaries.some(({ scenario }) => scenario.faults.length > 0)) &&
      'A what-if changes the sensor data and nothing else. The aircraft still flies the logged path, and the estimator is not the autopilot’s, so it does not predict how the aircraft would have behaved.',
    summaries.some(({ scenario }) => scenario.startFromReference) &&
      'A replay was started from the reference attitude, which flatters its first seconds.',
    replays.length > 0 &&
      !hasMag &&
      'With no magnetometer, north is known only as far as other sensors reveal it, and heading can drift.',
    summaries.some(({ field }) => field?.origin === 'data') &&
      'The Earth’s field was found from the data, so headings are from magnetic north.',
    replays.some(({ observability }) => observability.weakSpans.length > 0) &&
      'Observability is judged for small rotations, one window at a time. A good gyro can hold an unobservable rotation for minutes, and with few axes and little motion several distinct attitudes can fit the same readings.',
    replays.length > 0 &&
      'A finding is named a fault only where the data leave no other cause. A small or slow fault can pass unseen, so the lack of a finding does not clear a sensor.',
  ];
  return [...new Set(limits.filter((limit) => limit !== false))];
}
