/** The terms that the window explains where they appear. */
export const GLOSSARY = {
  reference:
    'The attitude that a replay is compared with. Unless it is simulator truth or an outside recording, it is the autopilot’s own estimate and can be wrong too.',
  healthy: 'The replay of the log as it was recorded, with no fault injected.',
  whatIf: 'The replay with the scenario’s faults injected. The stored log never changes.',
  cost: 'How far the what-if differs from the replay as logged. It needs no reference.',
  tilt: 'The angle between two attitudes’ ideas of “down”: roll and pitch together, without heading.',
  heading: 'The rotation about the vertical that is left once tilt is taken out.',
  rms: 'Root mean square: the typical size of the error, with large errors counting for more.',
  p95: 'The 95th percentile: the error stays below this for 95% of the time.',
  uncertainty: 'The error that the estimator itself expects. With no reference, nothing can confirm it.',
  sigma:
    'Three times the error that the estimator itself expects. An error outside this band means that the estimator, or the reference, is more wrong than it knows.',
  accuracy:
    'The best accuracy (1σ) that one window of samples allows, by the estimator’s own model and noise levels. Up to 10° a rotation counts as observable, and up to 30° as weak. A filter that remembers earlier windows can do better.',
  gramian:
    'The paper’s 3×3 Gramian: how much the sensors in use say about each direction of rotation over a window. It leaves out noise, GNSS and the gyro, so the grades come from the accuracy.',
  stateGramian:
    'The 9×9 Gramian of the paper’s linear filter, over the nine entries of the rotation matrix. Some of its eigenvalues are zero on almost every flight.',
  structuralZero:
    'An eigenvalue that no motion could lift from zero: gravity and the magnetic field span only a plane. It is no sign of trouble.',
  observable:
    'A rotation is observable when turning the aircraft that way would change what the sensors in use read. One that is not drifts with the gyro.',
  scalar: 'One number that constrains the attitude, such as a single axis of a sensor. Each is used on its own.',
  scenario: 'An estimator, its settings and a list of faults. The same scenario on the same log gives the same result.',
} as const;

export type Term = keyof typeof GLOSSARY;
