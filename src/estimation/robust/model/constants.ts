/**
 * Every number of the model that is not a setting (those are in `../tuning.ts`). "Tuned" means chosen, in steps of about
 * two, on the recordings that docs/accuracy.md names. A cost is a prior, as negative log odds.
 */
type Row = readonly [value: number, unit: string, meaning: string, reason: string];

// prettier-ignore
const TABLE = {
  // Raw samples
  largestForce: [2000, 'm/s²', 'A larger reading is damage', 'No accelerometer in an autopilot reaches 200 g'],
  largestField: [1000, 'Earth fields', 'A larger reading is damage', 'Magnetometers saturate near 100'],
  largestSpeed: [3000, 'm/s', 'A larger reading is damage', 'Far past the limit of civil receivers'],
  statisticsSamples: [300, 'samples', 'Memory of how often an axis repeats or reverses', 'Enough to measure a share of 1%'],
  roughnessSamples: [40, 'samples', 'Memory of the noise on one sample', 'Follows motors that start, to within a quarter'],
  leastReversalShare: [0.03, '', 'A signal that reverses less often has no noise, and may repeat itself', 'Noise reverses two times in three'],
  leastRepeatShare: [0.001, '', 'The least chance that a healthy sample equals the last', 'So that it takes three repeats to freeze'],
  frozenLogOdds: [20, 'nats', 'How unlikely a run of equal samples must be to count as frozen', 'One in 5×10⁸: a week at 1 kHz'],

  // Epochs
  lostGyroEpochS: [0.02, 's', 'The epoch while a gyro axis is lost', 'The other sensors must then follow the motion itself'],
  recentLossS: [1, 's', 'How long epochs stay that short afterwards', 'A clipping axis is lost again at the next swing'],
  mostEpochSamples: [256, 'samples', 'Ends an epoch', 'Bounds the buffers; 0.1 s at 2.5 kHz'],
  mostEpochTurnRad: [0.7, 'rad', 'Ends an epoch', "The mean of a turning axis is still 98% of a unit vector"],
  mostExtrapolationS: [0.03, 's', 'How far the attitude is carried past the last gyro sample', 'A magnetometer may be stamped earlier than a filtered gyro'],

  // Innovations
  tails: [5, '', "Degrees of freedom of Student's t", 'The usual choice: heavy tails, and still a finite kurtosis'],
  gateSigmas: [3, 'σ', 'What is allowed for noise in a gate', 'Convention'],
  mostAdaptation: [30, '', 'The largest test ratio that a learnt variance heeds', 'One spike must not blind a sensor'],
  noiseMemoryS: [3, 's', "Memory of the noise of the magnetometer, GNSS and airspeed", 'Some tens of samples at their rates'],

  // Gyro
  gyroRateNoise: [4e-4, '√s', 'Angle noise for each rad/s of turn', 'Errors of scale that change; tuned'],
  gyroRoughness: [0.003, '', 'The share of the roughness of samples that integrates into angle', 'Nearly all vibration is real motion; tuned'],
  lostRateTimeS: [0.5, 's', 'How long the rate about a lost axis lasts', 'A swing of a hand or of a rate loop'],
  lostRateShare: [0.67, '', 'Its variance, as a share of |ω|²', 'Twice what one axis of three has'],
  rateMemoryS: [2, 's', 'Memory of that |ω|²', 'A few swings'],
  leastLostRate: [0.1, 'rad/s', 'Its least σ', 'A still body may begin to turn'],
  mostLostRate: [20, 'rad/s', 'Its largest σ', 'A tumbling multirotor'],

  // Accelerometer and motion
  accelRoughness: [2, '', 'How much of the roughness of samples counts as white noise', 'Vibration aliases, and is not white; tuned'],
  accelScaleNoise: [0.001, '√s', 'Noise for each m/s² of manoeuvre', 'Errors of scale of 0.3% over an epoch'],
  firstManoeuvre: [0.5, 'm/s²', 'σ of the manoeuvre at the start', 'A log may begin in gentle motion'],
  manoeuvreMemoryS: [1, 's', 'Memory of that σ', 'Tuned'],
  handDrag: [2, '1/s', 'How fast the velocity of a carried body returns to zero', "An arm's reach; tuned"],
  handTimeS: [0.3, 's', 'How long its manoeuvres last', 'Tuned'],
  handLeast: [0.02, 'm/s²', 'Their least σ', 'The tremor of a hand'],
  rotorShare: [0.02, '', 'The least manoeuvre in the plane of the rotors, as a share of the sustained acceleration', 'There is no force but drag in that plane; tuned'],
  dragError: [0.2, '', 'What is added to that, as a share of the drag', 'Drag also changes with thrust, speed and direction; tuned'],
  rotorTimeS: [0.15, 's', 'How long it lasts', 'Lasting errors are wind, which has its own state; tuned'],
  dragSigma: [0.5, '', 'σ of the logarithm of the rotor drag', 'Airframes differ by a factor of two or three'],
  mostLogDrag: [2, '', 'The limit of that logarithm', 'Four σ'],
  leastDragTimeS: [0.3, 's', 'The least drag time that is used', 'Keeps a step of the velocity stable'],
  thrustDrag: [0.05, '1/s', 'Drag along the thrust', 'A climb may last tens of seconds; tuned'],
  thrustShare: [0.5, '', 'The least manoeuvre along the thrust, as a share of the sustained acceleration', 'Tuned'],
  thrustTimeS: [1, 's', 'How long it lasts', 'A change of climb rate'],
  steeredShare: [0.2, '', 'The same for wings, cyclic pitch, wheels and hulls', 'Controls and gusts add to the steady force'],
  steeredTimeS: [2, 's', 'How long it lasts, and any manoeuvre while there is GNSS', 'A gust, or the entry into a turn'],
  liftDrag: [1, '1/s', 'How fast a wing or a hull ends motion across it', "A small aircraft's short period"],
  wheelDrag: [3, '1/s', 'The same for wheels', 'They skid only briefly'],
  sideslipDrag: [0.3, '1/s', 'Side force for each m/s of sideslip', 'A fuselage and a fin, at cruise'],
  windWalk: [0.03, '1/√s', "The wind's random walk, as a share of its setting", 'It changes by a quarter in a minute'],
  aidedLeast: [2, 'm/s²', 'The least manoeuvre while there is GNSS', 'Large enough for the profile to have no say; tuned'],

  // Magnetometer
  fieldSigma: [0.05, 'Earth fields', 'σ of the strength and dip that were measured at the start', 'Three degrees of dip'],
  guessedFieldSigma: [0.5, 'Earth fields', 'The same where they are a guess', 'The range over the Earth'],
  northSigma: [0.002, 'Earth fields', 'σ of the lasting field across north', 'It defines north; tuned'],
  gnssNorthSigma: [0.01, 'Earth fields', 'The same where GNSS can show true north', 'A compass that is mounted a degree or so off'],
  northTimeS: [300, 's', 'How long the lasting field may point away from north', 'The stay in one room, or over one site'],
  firstMagNoise: [0.03, 'Earth fields', 'σ of one sample at the start', 'A noisy compass, until the log shows better'],
  firstDisturbance: [0.03, 'Earth fields', 'σ of the disturbance at the start', 'Indoors, or a powered airframe'],
  uncheckedDisturbance: [0.03, 'Earth fields', 'Its least σ while an accelerometer or magnetometer axis is missing', 'As at the start; tuned'],
  leastMagNoise: [0.004, 'Earth fields', "The least σ of an epoch's mean", 'Soft iron and rounding'],
  magRoughness: [4, '', 'How much the measured noise is widened', 'Neighbouring samples are filtered or repeated; tuned'],
  magJitterS: [0.001, 's', 'σ of the time of a sample', "One tick of a sensor's loop"],
  disturbanceTimeS: [1.5, 's', 'How long a disturbance lasts', 'Passing a magnet, or a change of throttle; tuned'],
  disturbanceMemoryS: [2, 's', 'Memory of its σ', 'Tuned'],
  disturbanceHold: [0.25, '', 'Its variance is at least this share of its present square', 'A disturbance that stays must not pull the heading'],
  magDelaySigma: [0.02, 's', "σ of the magnetometer's delay", 'Half a period at 25 Hz'],
  mostMagDelayS: [0.2, 's', 'Its limit', 'A period at 5 Hz'],

  // GNSS, airspeed and other scalars
  gnssDelaySigma: [0.06, 's', 'σ of the delay of GNSS', 'Receivers lie between 0.05 and 0.25 s'],
  mostGnssDelayS: [0.5, 's', 'Its limit', "That of the setting"],
  gnssVertical: [2, '', 'Vertical error against horizontal', 'The geometry of the satellites'],
  gnssLossS: [2, 's', 'Without a fix for this long, there is no GNSS', 'Two fixes at 1 Hz'],
  leastAirspeed: [5, 'm/s', 'A lower reading is not used', 'A pitot tube reads mostly noise below it'],
  scalarErrorTimeS: [1, 's', 'How long an error of airspeed or another scalar lasts', 'Gusts and terrain'],

  // Rest
  restSettlingS: [1, 's', 'How long the samples must be still', 'Longer than the pause between two swings'],
  restWaver: [0.003, 'rad/s', "How far an epoch's mean rate may be from the recent mean", 'Less than a hand or a hover achieves'],
  restMostRate: [0.035, 'rad/s', 'The largest steady rate that is taken for bias', 'Two degrees a second'],
  restMostRateNoise: [0.02, 'rad/s', 'The largest roughness of the gyro', 'Running motors give more'],
  restMostForceNoise: [0.15, 'm/s²', 'The largest unsteadiness of the accelerometer', 'Running motors give more'],
  restGravityError: [0.3, 'm/s²', 'How far the specific force may be from gravity for the acceleration to be zero', "An accelerometer's error of scale"],
  restLeastNoise: [1e-4, 'rad/√s', 'The least noise of the zero rate', 'A good MEMS gyro'],
  restAcceleration: [0.05, 'm/s/√s', 'The noise of the zero acceleration', 'Levels to 0.3° in a second'],

  // Stated σ
  mountingRad: [0.006, 'rad', 'The error of tilt that no sensor shows', "Alignment of an IMU's axes, and its unlearnt bias"],
  timingS: [0.001, 's', "The error of the gyro's time", 'Its filter, and half a sample'],
  compassNorthRad: [0.012, 'rad', "How far the place's field points from north, where no GNSS shows it", 'Tuned'],
  northShare: [0.5, 'rad²', 'What the usual variance of the disturbance adds to the square of that', 'Part of a large disturbance lasts, and cannot be told from heading; tuned'],

  // Starts
  startCaution: [9, '', "How much a fitted start's covariance is widened", 'The first second may be a manoeuvre'],
  seedSigma: [0.5, 'rad', 'σ of a given start, and of the heading of a seed', 'Half the spacing of the seeds; as far as a linearisation reaches'],
  givenOdds: [8, 'nats', 'The most that a fitted start loses by being far from a given one', 'Enough to break a tie, and little against the data'],
  headingSeeds: [6, '', 'Filters that start on different bearings', 'None is more than 30° from the truth'],
  invertedCost: [3, 'nats', 'That a vehicle starts upside down', 'One log in twenty at the most'],

  // The bank of hypotheses
  temper: [0.3, '', 'What a log-likelihood counts for', 'Real innovations are correlated over about three epochs'],
  prune: [16, 'nats', 'A candidate that is less likely by this is dropped', 'Just above the cost of a fault, so that a true one has time to win'],
  mostCandidates: [8, '', 'The most that are kept', 'All the heading seeds, and two more'],
  sameRad: [0.1, 'rad', 'Candidates nearer than this are one', 'Either will converge on the other'],
  trialS: [3, 's', 'How long a challenger is kept although it is that near', 'A fault shows within it or not at all'],
  checkpointS: [2, 's', 'Time between copies of a filter', 'A copy costs two steps'],
  lookbackS: [7, 's', 'How long they are kept', 'The slowest onset that an alarm traces back'],
  firstWaitS: [3, 's', 'The first wait between costly tests', 'One trial'],
  restartS: [300, 's', "For how long a segment may be replayed from its start", 'Bounds the cost; a flight has begun by then'],
  baselineS: [20, 's', 'Memory of how likely the innovations usually are', 'Long beside the onset of a fault'],
  slack: [0.5, 'nats', 'What an innovation may fall short of that without counting', 'As if its σ had grown by two thirds'],
  alarm: [12, 'nats', 'The sum that raises an alarm', 'One epoch cannot, short of 10σ on three axes'],
  pauseS: [0.5, 's', 'The least time between alarms', 'Bounds the cost, and still notices within a second'],
  onsetMarginS: [1.5, 's', 'How long before an alarm began its fault is looked for', 'A rate error needs time to become an angle'],
  leastLogRatio: [15, 'nats', 'A fault that explains less is not tried', 'It could not pay a third of its cost'],
  rivalShare: [0.5, '', 'The share of that which is enough for a gyro fault, beside one of the accelerometer', 'The linearised ratio ranks two sensors only roughly'],
  costGyro: [14, 'nats', 'That a gyro axis gains a bias or a wrong scale', 'One epoch in a million'],
  costAllGyro: [16, 'nats', 'That all three gain a bias', 'Rarer than one'],
  costAttitude: [14, 'nats', 'That the gyro missed a turn, as in an impact', 'As a gyro fault'],
  costAccel: [12, 'nats', 'That an accelerometer axis gains an offset', 'Vibration does it, so commoner than a gyro fault'],
  costIron: [6, 'nats', "That the body's own field changes", 'Each change of current may'],
  costField: [4, 'nats', 'That the field around it changes', 'Commoner still'],
  costRestart: [10, 'nats', 'That the attitude is lost', 'Tried only after other trouble'],
  costCompass: [6, 'nats', 'That the compass misleads', 'A bad calibration or mounting is common; tuned'],
  compassCheckSpeed: [2, 'm/s', 'From this ground speed on, GNSS is asked whether it does', 'More than the drift of a hover'],
  costVelocity: [6, 'nats', 'That the velocity jumps', 'A glitch of GNSS, or an impact that clips the accelerometer'],
  jumpVelocity: [5, 'm/s', 'σ of that jump', 'A hard landing'],
  jumpBias: [0.2, 'rad/s', "σ of a jump of the gyro's bias", 'Failed gyros in public logs are 0.15 to 0.4 off'],
  jumpGain: [1, '', 'σ of a jump of its scale', 'Two σ invert it'],
  jumpAngle: [0.5, 'rad', 'σ of a missed turn', 'As far as a linearisation reaches'],
  jumpField: [0.4, 'Earth fields', 'σ of a jump of the disturbance or the hard iron', 'Motor currents and magnets'],
  jumpPlace: [0.04, 'Earth fields', 'σ of a jump of the lasting field', 'From a table to the hand above it; more would lose north'],
  faultWalk: [0.01, 'rad/s/√s', 'The random walk of a bias that has jumped', 'It may be drifting instead'],
  faultMemoryS: [20, 's', 'How long that lasts', 'Tuned'],
  uncalibratedIron: [0.03, 'Earth fields', 'σ of the hard iron of a compass that is not well calibrated', 'A phone; tuned'],
  costUncalibrated: [3, 'nats', 'That a carried compass is one', 'A change of place looks a little like it'],
  calibrationTrialS: [60, 's', 'How long that is tried, and how long GNSS is asked', 'There has been a manoeuvre by then'],
  driftDisturbance: [0.05, 'Earth fields', 'A larger disturbance may be a drift of the gyro', 'Five to eight degrees of heading'],
  lostRad: [0.35, 'rad', 'A fresh fit must differ by more to be tried', 'Less is put right by the filter itself'],
  leastExcessNoise: [0.02, 'rad/√s', 'The first step of gyro noise that is tried', 'An aliased gyro; a smaller step cannot be told from none'],
  noiseFactor: [4, '', 'Each further step of its variance', 'Twice the σ'],
  costNoise: [2, 'nats', 'Each step up or down', 'Errors of the motion profile look a little like gyro noise'],
  costNoiseRate: [0.15, 'nats/s', 'That it goes on being noisy', 'Where the evidence is even, the good gyro must win'],
  costAidedNoise: [10, 'nats', 'A step up where there is a compass or GNSS', 'They show real noise at once, and have errors of their own that look like it'],
  noiseTrialS: [30, 's', 'How long a step is tried', 'Without other aiding, the evidence is a few nats in that time'],
} as const satisfies Record<string, Row>;

/** Spread into a literal, which keeps the lookups fast. */
export const CONSTANTS = {
  ...Object.fromEntries(Object.entries<Row>(TABLE).map(([name, [value]]) => [name, value])),
} as Readonly<Record<keyof typeof TABLE, number>>;
