/** What decides a verdict. A share is of the strength of the Earth's field, which is about 500 mG. */
export const THRESHOLDS = {
  /** A window whose tilt is less certain than this is left out. */
  sigmaTiltDeg: 8,
  fewestWindows: 3,
  /** The spread of the field's direction in the body: a steady turn through 90° gives 0.43, and a full circle 1. */
  leastTurn: 0.4,
  /** A term or an orientation is chosen when it is this much likelier than going without, as a natural logarithm. */
  logOdds: 6,
  /** Current is the physical cause, so throttle is chosen only if current leaves this much more of the squares. */
  throttleHandicap: 0.3,
  /** A term whose standard deviation moves the field by a larger share is not fitted. */
  mostSigma: 0.05,
  /** A correction is called for when it removes this much, in quadrature, from the field or from the heading. */
  worthwhile: { share: 0.08, headingDeg: 5 },
  /** It must also leave no more than this part of the error, and no more than this share of the field. */
  remaining: { part: 0.7, share: 0.15 },
  /** An error up to this share, which no calibration lessens, is usual in flight. */
  soundShare: 0.1,
  /** The nearest wrong mounting, by 45°, leaves more than one of these, which offsets cannot explain away. */
  wrongMounting: { share: 0.2, headingDeg: 20, explainedShare: 0.04 },
  /** A compass is disturbed if it is this far off for this part of the flight, however well the rest fits. */
  disturbance: { share: 0.3, part: 0.1 },
  /** A disturbance puts 58% of itself into the field's strength, on average. Under this part, the attitude is in doubt. */
  steadyStrength: 0.25,
  /** A field this many times the Earth's is disturbed, however steady. */
  mostStrength: 1.5,
  /** The replay's heading is set aside if that leaves no more than this part of the error. */
  wrongHeadingPart: 0.5,
  /** Interference past this share is better removed than compensated. */
  strongInterference: 0.3,
  /** A heading this certain would show a mounting that is wrong by 45°. */
  knownHeadingDeg: 15,
  /** Less is within the doubt about when a logged sample was taken. */
  leastDelayS: 0.08,
} as const;
