import type { SensorName } from './summary.ts';

/** What a replay needs of a sensor, and what each grade of its rate means. */
export interface Need {
  readonly noun: string;
  readonly goodHz: number;
  readonly thinHz: number;
  readonly good: string;
  readonly thin: string;
  readonly poor: string;
  readonly without: string;
  /** Nearly every aircraft has one, so its absence is a matter of logging. */
  readonly essential?: boolean;
  /** The narrowest range that such a sensor is made with, less a margin for its calibration. */
  readonly smallestRange?: number;
  readonly clipped?: string;
}

const aid = (noun: string, use: string, without: string): Need => ({
  noun,
  goodHz: 4,
  thinHz: 0.9,
  good: `Fast enough to ${use}.`,
  thin: `Slow: it can ${use} only in steady flight.`,
  poor: `Too slow to ${use}.`,
  without,
});

const NO_TILT = 'Without it height and distance to the ground cannot give the tilt.';

export const NEEDS: Readonly<Record<SensorName, Need>> = {
  gyro: {
    noun: 'gyro',
    goodHz: 80,
    thinHz: 20,
    good: 'Fast enough to follow sharp manoeuvres.',
    thin: 'It follows ordinary flight, but vibration and sharp manoeuvres fall between its samples and show as error.',
    poor: 'Too slow to follow the motion: treat the replay as a rough guide.',
    without: 'Without it there is no replay.',
    essential: true,
    smallestRange: 4,
    clipped: 'the turn was faster than it could measure, so the attitude is uncertain after them.',
  },
  accel: {
    noun: 'accelerometer',
    goodHz: 80,
    thinHz: 20,
    good: 'Fast enough for vibration to average out of the tilt.',
    thin: 'Vibration does not average out fully at this rate, so the tilt is noisier.',
    poor: 'Too slow for vibration to average out: the tilt is rough.',
    without: 'Without it nothing measures the vertical, so tilt cannot be known.',
    essential: true,
    smallestRange: 18,
    clipped: 'vibration or an impact passed its range, which can pull the tilt off.',
  },
  mag: {
    noun: 'magnetometer',
    goodHz: 4,
    thinHz: 0.9,
    good: 'Fast enough to hold the heading.',
    thin: 'It holds the heading in steady flight, but corrects it slowly, and its faults take longer to show.',
    poor: 'Too slow to hold the heading, which rests mostly on the gyro.',
    without: 'Without it the heading starts from an arbitrary direction, and drifts unless manoeuvres reveal it.',
    essential: true,
  },
  airspeed: aid(
    'pitot',
    'check the nose against the GNSS track',
    'Without it the direction of flight says nothing of the attitude.',
  ),
  gnss: aid(
    'GNSS receiver',
    'tell acceleration from tilt',
    'Without it a sustained acceleration cannot be told from tilt, so turns add error.',
  ),
  baro: aid('barometer', 'measure tilt beside a rangefinder', NO_TILT),
  range: aid('rangefinder', 'measure tilt beside the barometer', NO_TILT),
};
