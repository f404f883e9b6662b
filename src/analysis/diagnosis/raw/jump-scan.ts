/** Looks through a whole flight for jumps. They lead to faults that a restless flight would otherwise hide. */
import { lengthOf, typicalStepS, type Interval, type Series } from '../../../math/series.ts';
import { blockMeans, seriesOfAxis } from '../blocks.ts';
import { samplesIn } from '../intervals.ts';
import { noticeableError } from '../noticeable.ts';
import type { Instrument } from '../suspect.ts';
import { findJump, WIDEST_JUMP_S, type Jump } from './jump.ts';
import { Steps } from './steps.ts';
import { usualLength } from './texture.ts';

const FINEST_BLOCK_S = 0.02;
const WIDTHS = [1, 3, 8];
/** A step is set against the mean size of those within this many widths on each side. */
const NEIGHBOUR_WIDTHS = 16;
const LEAST_CONTRAST = 4;
const PIECE = 65_536;
const LEAST_CANDIDATES = 4;
const SECONDS_A_CANDIDATE = 300;

interface Candidate {
  readonly timeS: number;
  readonly size: number;
  readonly contrast: number;
}

/** The clearest jumps of one axis, in order of time. */
export function scanForJumps(instrument: Instrument, axis: number, span: Interval): Jump[] {
  const { sensor, series } = instrument;
  const fine = within(seriesOfAxis(series, axis), span);
  const coarse = typicalStepS(fine.timeS) < FINEST_BLOCK_S / 2 ? blockMeans(fine, span, FINEST_BLOCK_S) : fine;
  const least = 1.5 * noticeableError(sensor, usualLength(series));
  const widths = WIDTHS.filter((width) => width === 1 || width * typicalStepS(coarse.timeS) <= WIDEST_JUMP_S[sensor]);

  const candidates = [
    ...(coarse === fine ? [] : standouts(fine, 1, least)),
    ...widths.flatMap((width) => standouts(coarse, width, least)),
  ].sort((a, b) => b.contrast - a.contrast);

  const tried: Candidate[] = [];
  for (const candidate of candidates) {
    if (tried.length >= LEAST_CANDIDATES + lengthOf(span) / SECONDS_A_CANDIDATE) break;
    if (tried.every(({ timeS }) => Math.abs(timeS - candidate.timeS) > 1)) tried.push(candidate);
  }
  return tried
    .flatMap(({ timeS, size }) => findJump(instrument, axis, timeS, (jump) => jump.size / size > 0.7) ?? [])
    .sort((a, b) => a.timeS - b.timeS)
    .filter((jump, i, jumps) => jump.timeS !== jumps[i - 1]?.timeS);
}

function within({ timeS, values }: Series, span: Interval): Series {
  const [first, end] = samplesIn(timeS, span);
  return { timeS: timeS.subarray(first, end), values: values.subarray(first, end) };
}

/** A piece at a time, so that the memory does not grow with the flight. */
function standouts({ timeS, values }: Series, width: number, least: number): Candidate[] {
  const reach = NEIGHBOUR_WIDTHS * width;
  const margin = reach + 8 * width;
  const found: Candidate[] = [];
  for (let first = 0; first < values.length; first += PIECE) {
    const from = Math.max(0, first - margin);
    const piece = values.subarray(from, first + PIECE + margin);
    const steps = new Steps(piece);
    const sizes = new Float32Array(piece.length);
    for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(steps.at(i, width)) || 0;
    let sizeMeans: Steps | undefined;
    for (let i = first - from; i < Math.min(first - from + PIECE, sizes.length); i++) {
      if (!(sizes[i] >= least && sizes[i] >= sizes[i - 1] && sizes[i] > sizes[i + 1])) continue;
      sizeMeans ??= new Steps(sizes);
      const [before, after] = [sizeMeans.mean(i - 2 * width - reach, reach), sizeMeans.mean(i + 2 * width, reach)];
      const contrast = (2 * sizes[i]) / ((before || after) + (after || before) + least / 50);
      const size = steps.at(i, width);
      const lasts =
        contrast > LEAST_CONTRAST && (steps.at(i, 3 * width) / size > 0.4 || (width === 1 && steps.isClean(i)));
      if (lasts) found.push({ timeS: timeS[from + i], size, contrast });
    }
  }
  return found;
}
