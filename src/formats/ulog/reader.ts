import type { Reader } from '../reader.ts';
import { scanStream } from '../records/window.ts';
import { ULogContents } from './contents.ts';
import { LOOKAHEAD_BYTES, ULogFramer } from './framer.ts';
import { hasMagic } from './header.ts';

/** The high byte of a size, the letter of a format, and its first field. It tells a ULog whose first sector is lost. */
// eslint-disable-next-line no-control-regex
const FORMAT_RECORD = /[\0-\x08]F\w{1,80}:uint64_t timestamp;/;

export const reader: Reader = {
  recognises: (head) => hasMagic(head) || FORMAT_RECORD.test(Buffer.from(head).toString('latin1')),

  async read([file], sink, { progress }) {
    const contents = new ULogContents(sink);
    const framer = new ULogFramer(contents);
    await scanStream(file.read(progress), LOOKAHEAD_BYTES, (window, stop) => framer.scan(window, stop));
    framer.finish();
    return contents.finish();
  },
};
