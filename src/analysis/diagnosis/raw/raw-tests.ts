import { lengthOf } from '../../../math/series.ts';
import type { Flight } from '../../../flight/flight.ts';
import { overlapS } from '../intervals.ts';
import { sharesAxis, type Instrument, type Suspect } from '../suspect.ts';
import { findClipping } from './clipping.ts';
import { findDropouts } from './dropouts.ts';
import { findNoise } from './noise.ts';
import { roughnessOf } from './roughness.ts';
import { findStuck } from './stuck.ts';
import { textureOf } from './texture.ts';

/** All that one sensor's samples say by themselves. Each test yields to those before it on the same axis and time. */
export function testSamples(instrument: Instrument, flight: Flight): Suspect[] {
  const texture = textureOf(instrument.series);
  const tests = [
    findDropouts(instrument, flight),
    findClipping(instrument, texture),
    findStuck(instrument, texture),
    findNoise(instrument, roughnessOf(instrument.series)),
  ];
  return tests.reduce((kept, found) => [
    ...kept,
    ...found.filter((suspect) => !kept.some((earlier) => earlier.plain && covers(earlier, suspect))),
  ]);
}

export function covers(earlier: Suspect, later: Suspect): boolean {
  return sharesAxis(earlier, later) && overlapS(earlier, later) >= 0.5 * lengthOf(later);
}
