/** Every level at which the diagnosis decides something. A name ends in its unit; a share or a ratio has none. */
export const THRESHOLDS = {
  /** The error that ordinary calibration leaves, which is never a fault: rad/s, m/s², a share of the field, and of scale. */
  tolerance: { gyro: 0.04, accel: 0.7, mag: 0.1, scale: 0.2 },

  /** Repeats that lie closer than this are one episode. */
  episodeGapS: 10,
  /** Fewer samples or blocks in a row are chance. */
  leastSamples: 3,

  model: {
    /** The threshold of the likelihood ratio follows from this. */
    falseAlarmsPerHour: 0.01,
    /** The share of the filter's innovations that count as independent. */
    independentShare: 0.3,
    /** The linearised ratio understates a large fault, so this share of the threshold earns the full test. */
    screeningShare: 0.35,
    /** One explanation is clearly better than another from this difference of their log-odds, and this share. */
    marginLogOdds: 3,
    marginShare: 0.05,
    /** Without a step in the samples, a rival with this share of the log-odds is too close. */
    rivalShare: 0.6,
    extraAxisLogOdds: 2,
    /** A fault that did not begin as a step is only a warning under this many times the threshold. */
    sureThresholds: 2,
    /** From this many, the evidence outweighs a gradual start, and a second sensor that read the same. */
    overwhelmingThresholds: 6,
    /** An alarm must be this much stronger than one just rejected, and a step than a misfit before it. */
    retryRatio: 1.5,
    onsetRatio: 3,
    /** Of the largest axis's error. */
    leastAxisShare: 0.25,
    /** How fast the field may change by itself, as a share of it each √s. */
    fieldWalk: 0.015,
    /** In rad/√s. A fault must explain more than a gyro with this much noise. */
    gyroNoises: [0.003, 0.02],
    leastGain: 0.15,
    /** In a tumble, an offset under this share of the rate may be the gyro's ordinary error of scale and timing. */
    tumbleShare: 0.15,
    /** In tolerances. A motor that starts or stops can step the field by less. */
    leastMagStep: 2,
    /** An axis must read this many tolerances for its scale to be tested. */
    leastReadings: { gyro: 0.25, accel: 2, mag: 1 },
    /** The model is not used where the body turns further than this between two samples. */
    mostStepRad: 0.35,
    /** The σ of a fault's size before it is fitted, in tolerances. */
    priorTolerances: 10,
    /** How many of the likeliest hypotheses get the full test. */
    shortlist: 3,
    epochS: 0.2,
    /** Starts are sought this much at a time, and each is judged from a little before it to some time after. */
    scanS: 30,
    leadInS: 3,
    evidenceS: 13,
    shortestS: 1,
    /** A step must beat a ramp of this length, or show between means over that, within a share of its size. */
    rampS: 1.5,
    stepS: 0.3,
    stepError: 0.4,
  },

  stuck: {
    samples: 5,
    axisS: 0.2,
    /** A logger may write one reading twice over, so a whole sensor must stand still for longer. */
    sensorS: 1.5,
    /** −ln of the chance that noise gives such a run. Noise is not independent, so the margin is wide. */
    logOdds: 24,
    /** Of GNSS, airspeed, barometer and rangefinder, which are slow and coarse. */
    slowSensorS: 3,
    /** Shares of repeats: the least that noise gives, a coarse sensor's over so many samples, and a whole sensor's. */
    rarestRepeat: 0.003,
    coarseShare: 0.5,
    neighbours: 100,
    wholeShare: 0.98,
  },
  clipping: {
    leastSamples: 8,
    spanS: 1.5,
    /** No autopilot's sensor has a smaller range, in rad/s and m/s². */
    smallestRange: { gyro: 4.3, accel: 19, mag: Infinity },
    rangeShare: 0.98,
    /** It returns to the level this often, with no one stay over this share, and piles up there by this many σ. */
    stays: { least: 3, longestShare: 0.9 },
    pileSigmas: 4,
    /** Shares of repeats: the most at rest, the most on an axis that moves, and how many more at the level. */
    repeats: { quiet: 0.8, moving: 0.7, excess: 0.2 },
  },
  noise: {
    /** How many times the scatter of the other axes, and its own just before, a noisy axis has; and one with no past. */
    ratio: 3,
    sureRatio: 4,
    loneRatio: 20,
    spanS: 3,
    besideS: 4,
    /** How far its autocorrelation may be from that of white noise, and its high level from its low one. */
    whiteSlack: 0.08,
    steadyRatio: 1.3,
    /** A sensor that has noise reverses on this share of its samples. */
    reversalShare: 0.15,
  },
  dropout: { axisS: 0.2, sensorS: 2, sensorSteps: 8, loggerS: 0.1, loggerSteps: 4 },

  /** Two sensors of a kind disagree where they differ by this many tolerances and scatters for this long. An offset is steady. */
  redundancy: { tolerances: 2, scatters: 3, spanS: 3, reachedQuantile: 0.8, steadyShare: 0.7 },

  compass: {
    /** Changes of the field, as shares of its strength. */
    notable: 0.15,
    serious: 0.3,
    spanS: 1.5,
    /** The share of the compass's error that the current or an offset must explain to be named as its cause. */
    explainedShare: 0.6,
    /** The current must change by this share of its range within a turn. */
    currentStepShare: 0.2,
    /** So many turns of this size, each of two seconds, show how it is mounted. */
    leastTurns: 20,
    leastTurnRad: 0.1,
    /** Another mounting must leave this many times less of the disagreement with the gyro, and spoil few turns. */
    mountingRatio: 3,
    spoiltShare: 0.02,
  },
  /** A reversed gyro axis must gain this share of the field on each of so many steps of the compass, in a spin or before. */
  spin: { leastGain: 0.01, leastSteps: 6, stepS: 0.035, pastS: 20 },
  gnss: { jumpM: 8, sureJumpM: 20, jumpRatio: 3, velocityMS: 3, speedShare: 0.25, spanS: 2, clockErrorS: 0.3 },
  airspeed: {
    /** Over the ground. */
    flyingMS: 8,
    heldMS: 0.03,
    errorMS: 4,
    errorShare: 0.2,
    blockedShare: 0.4,
    spanS: 5,
    /** One wind is fitted to this much of a flight. */
    windS: 180,
    mostWindMS: 20,
    /** The mean of the courses' unit vectors is longer than this where the aircraft kept to one. */
    oneCourse: 0.6,
    /** The mean sign of an error that is always on one side. */
    oneSign: 0.8,
  },
  /** A climb that every height sensor must see, and a difference between two of them within `windowS`. */
  height: {
    climbM: 3,
    differenceM: 10,
    sureM: 20,
    climbShare: 0.25,
    windowS: 10,
    jumpMS: 40,
    rangeScale: 0.3,
    rangeFit: 0.9,
  },

  /** Of the roughest axis, from sample to sample. */
  vibration: { handheldMS2: 0.8, vehicleMS2: 2.5, seriousMS2: 8, spanS: 5 },
  /** An impact is `contrast` times the greatest shaking in the seconds before it, and rises from under `baseShare`. */
  impact: { notableG: 3, seriousG: 6, contrast: 2, pastS: 3, baseShare: 0.4, longestS: 0.2, apartS: 0.3 },
  manoeuvre: { rateDegS: 200, loadG: 2.5, freeFallG: 0.4, tiltDeg: 90, tailsitterTiltDeg: 150 },

  reference: {
    /** The autopilot's estimate has errors that the log does not state, so less than this is never reported. */
    leastDeg: { tilt: 5, heading: 15 },
    spanS: { tilt: 1, heading: 2 },
    /** More than this is reported however unsure the replay is. */
    grossTiltDeg: 20,
    /** A greater constant tilt is no trim. */
    trimDeg: 10,
    clockErrorS: 0.06,
    /** The controller feels a reset of this much. */
    resetDeg: 10,
  },

  /** Below these, `limits` says what could not be checked. */
  coverage: { gyroHz: 20, leastGyroHz: 9, magHz: 4, turnRadS: 0.1, segmentS: 6 },
} as const;
