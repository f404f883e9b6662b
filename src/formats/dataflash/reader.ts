import type { Reader } from '../reader.ts';
import { scanStream } from '../records/window.ts';
import { BINARY_STORAGE, FMT_FORMAT, FMT_TYPE, layOut } from './format.ts';
import { DataFlashFramer, HEADER_BYTES, LOOKAHEAD_BYTES, MARKER } from './framer.ts';
import { type Dialect, readInTwoPasses } from './two-passes.ts';

const FMT_HEADER = Buffer.from([...MARKER, FMT_TYPE]);

const BINARY: Dialect = {
  format: 'dataflash',

  layOut(format, units) {
    const layout = layOut(format, (letter) => BINARY_STORAGE[letter], units);
    return layout && HEADER_BYTES + layout.bytes <= format.length ? layout : null;
  },

  async parse(chunks, contents) {
    const framer = new DataFlashFramer(contents);
    await scanStream(chunks, LOOKAHEAD_BYTES, (window, stop) => framer.scan(window, stop));
    framer.finish();
  },
};

export const reader: Reader = {
  /** A FMT record at the start or, if the start is damaged, further on with another record right after it. */
  recognises(head) {
    const bytes = Buffer.from(head);
    for (let at = bytes.indexOf(FMT_HEADER); at >= 0; at = bytes.indexOf(FMT_HEADER, at + 1)) {
      if (at === 0 || MARKER.every((byte, i) => bytes[at + FMT_FORMAT.length + i] === byte)) return true;
    }
    return false;
  },

  read: ([file], sink, options) => readInTwoPasses(BINARY, file, sink, options),
};
