import type { Spectrum } from '../../src/analysis/spectrum.ts';
import { median } from '../../src/math/statistics.ts';

/** Below this the aircraft is manoeuvring, not vibrating. */
const LOWEST_VIBRATION_HZ = 4;
/** A peak stands this many times above the spectrum on each side of it. */
const PROMINENCE = 2.5;
/** The share of the spectrum that a side spans. It is wide, since a changing throttle smears a peak. */
const NEIGHBOURHOOD = 0.35;

/** The frequency of the highest peak that stands out. Null where none does. */
export function vibrationPeakHz({ frequencyHz, density }: Spectrum): number | null {
  const reach = Math.max(Math.round(NEIGHBOURHOOD * density.length), 5);
  const standsOut = (bin: number): boolean =>
    [density.subarray(Math.max(bin - reach, 0), bin), density.subarray(bin + 1, bin + 1 + reach)].every(
      (side) => density[bin] > PROMINENCE * median(side),
    );
  const isTop = (bin: number): boolean =>
    density.subarray(Math.max(bin - 4, 0), bin + 5).every((near) => near <= density[bin]);
  const peak = [...density.keys()]
    .filter((bin) => frequencyHz[bin] >= LOWEST_VIBRATION_HZ && isTop(bin))
    .sort((one, other) => density[other] - density[one])
    .find(standsOut);
  return peak === undefined ? null : frequencyHz[peak];
}
