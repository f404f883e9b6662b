/** Round values for the axes of charts, in the window and in the report. */

const ANGLE_STEPS_DEG = [30, 45, 90, 180];

/** The least of 1, 2 or 5 times a power of ten that is no less than `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

export function multiplesBetween(min: number, max: number, step: number): number[] {
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** About `mostTicks` or fewer. Wide ranges of angles get the steps of a compass. */
export function ticksBetween(min: number, max: number, mostTicks: number, unit = ''): number[] {
  const leastStep = (max - min) / (mostTicks + 1);
  const angleStep = ['°', 'deg'].includes(unit) && leastStep > 20 && ANGLE_STEPS_DEG.find((step) => step >= leastStep);
  const step = angleStep || roundStep(leastStep);
  const ticks = multiplesBetween(min, max, step);
  return ticks.length > 1 ? ticks : multiplesBetween(min, max, step / 2);
}

/** Short enough for the gutter. */
export function tickText(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(10));
  return (size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded))
    .replace('e+', 'e')
    .replaceAll('-', '−');
}
