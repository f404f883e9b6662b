import { noProgress, stage } from '../../base/progress.ts';
import type { Reader } from '../reader.ts';
import { Notes } from '../records/notes.ts';
import { TelemetryContents } from './contents.ts';
import { Definitions } from './definitions.ts';
import { readPackets } from './framer.ts';
import { HEAD_BYTES, Packet } from './packet.ts';
import { chooseAutopilot, findAutopilots } from './survey.ts';

const RECORDS_TO_RECOGNISE = 5;
/** Of the time that reading takes, roughly. */
const SURVEY_SHARE = 0.15;
/** A ground station's clock, from 2005 to 2100. */
const [EARLIEST_S, LATEST_S] = [1.1e9, 4.1e9];

export const reader: Reader = {
  /** Records in a row from the start or, if the start is damaged, further on and with times of our day. */
  recognises(head) {
    const view = new DataView(head.buffer, head.byteOffset, head.length);
    const packet = new Packet();
    const beginsRun = (start: number): boolean => {
      for (let count = 0, at = start; count < RECORDS_TO_RECOGNISE; count++, at = packet.end) {
        if (at + HEAD_BYTES > head.length) return start === 0 && count > 0;
        if (!packet.locate(view, at)) return false;
        if (start > 0 && !(packet.receivedS(view) > EARLIEST_S && packet.receivedS(view) < LATEST_S)) return false;
      }
      return true;
    };
    for (let at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) if (beginsRun(at)) return true;
    return false;
  },

  async read([file], sink, { mapping, progress = noProgress }) {
    const definitions = await Definitions.load();
    const notes = new Notes();
    const autopilots = await findAutopilots(file.read(stage(progress, 0, SURVEY_SHARE)), definitions);
    const contents = new TelemetryContents(
      sink,
      notes,
      chooseAutopilot(autopilots, mapping?.mavlinkSystem, notes.warn),
    );
    await readPackets(file.read(stage(progress, SURVEY_SHARE, 1)), definitions, contents, notes.warn);
    return contents.finish();
  },
};
