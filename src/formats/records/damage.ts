import { bytesText, countOf, secondsText } from '../../base/words.ts';

/** Beyond these, places are only counted. */
const PLACES_TOLD = 5;
const ERASED_FLASH = 0xff;
const SHORTEST_HOLE_BYTES = 64;
const COPY_FROM_CARD = 'If it came through a ground station, copy it from the SD card instead.';

/** A run of bytes in which no record could be read. */
export interface Stretch {
  readonly start: number;
  /** The log's time just before it, or NaN. */
  readonly timeS: number;
  /** It begins with a record that runs past the end of the file. */
  readonly cut: boolean;
  bytes: number;
  zeros: number;
  erased: number;
}

/** Keeps account of what a reader had to skip, and puts it in words. */
export class Damage {
  /** The stretch that the reader is in, if it is lost. */
  current: Stretch | null = null;
  private readonly warn: (warning: string) => void;
  private readonly holeAdvice: string;
  private places = 0;
  private untoldBytes = 0;

  constructor(warn: (warning: string) => void, holeAdvice = COPY_FROM_CARD) {
    this.warn = warn;
    this.holeAdvice = holeAdvice;
  }

  begin(start: number, timeS: number, cut: boolean): void {
    this.current ??= { start, timeS, cut, bytes: 0, zeros: 0, erased: 0 };
  }

  skip(bytes: Uint8Array, from: number, to: number): void {
    const stretch = this.current;
    if (!stretch) return;
    stretch.bytes += to - from;
    for (let at = from; at < to; at++) {
      if (bytes[at] === 0) stretch.zeros++;
      else if (bytes[at] === ERASED_FLASH) stretch.erased++;
    }
  }

  /** Sound records have been found again. */
  end(): void {
    const stretch = this.current;
    this.current = null;
    if (!stretch) return;
    if (++this.places > PLACES_TOLD) this.untoldBytes += stretch.bytes;
    else if (isHole(stretch)) this.warn(`The file has a hole ${placeOf(stretch)}: ${this.zerosText(stretch)}`);
    else
      this.warn(
        `The file is damaged ${placeOf(stretch)}: ${bytesText(stretch.bytes)} could not be read. What follows was recovered.`,
      );
  }

  /** At the end of the file. Up to `fillerBytes` that are no record are normal there, as is erased flash. */
  finish(fillerBytes = 0): void {
    if (this.places > PLACES_TOLD) {
      const more = countOf(this.places - PLACES_TOLD, 'more place');
      this.warn(`The file is damaged in ${more}, where ${bytesText(this.untoldBytes)} in all could not be read.`);
    }
    const stretch = this.current;
    if (!stretch) return;
    if (stretch.cut) {
      const lost = `its last ${countOf(stretch.bytes, 'byte')} and whatever came after`;
      this.warn(`The file is cut off inside a record ${placeOf(stretch)}. All before that was read; ${lost} are lost.`);
    } else if (stretch.bytes - stretch.erased <= fillerBytes) {
      return;
    } else if (isHole(stretch)) {
      this.warn(`The data stops ${placeOf(stretch)}: ${this.zerosText(stretch)}`);
    } else {
      this.warn(`The file is damaged ${placeOf(stretch)}: its last ${bytesText(stretch.bytes)} could not be read.`);
    }
  }

  private zerosText({ bytes }: Stretch): string {
    return `${bytesText(bytes)} are lost to zeros. ${this.holeAdvice}`;
  }
}

/** Not all zeros, since the remains of a record follow a hole. */
function isHole({ bytes, zeros }: Stretch): boolean {
  return bytes >= SHORTEST_HOLE_BYTES && zeros >= 0.85 * bytes;
}

function placeOf({ start, timeS }: Stretch): string {
  const byte = `byte ${start.toLocaleString('en-US')}`;
  return Number.isFinite(timeS) ? `at ${secondsText(timeS)} (${byte})` : `at ${byte}`;
}
