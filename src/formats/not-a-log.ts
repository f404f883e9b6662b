/** Files that people bring in place of a flight log, and what to tell them. */

const ONBOARD_LOG = 'the .ulg or .bin log from the autopilot’s SD card';
const RAW_TELEMETRY = 'It is a ground station’s raw copy of the link, which has no times: bring the .tlog beside it.';
const ENCRYPTED =
  'It is an encrypted PX4 log: decrypt it with your private key and PX4’s decrypt_ulog.py, and bring the .ulg file that results.';
const UNKNOWN = `It is not a log in a format that can be read: bring ${ONBOARD_LOG}, or a CSV export of it.`;

/** Tried in order on the first bytes, a character a byte. */
/* eslint-disable no-control-regex */
const SIGNATURES: readonly (readonly [RegExp | ((head: Buffer) => boolean), string])[] = [
  [(head) => head.length === 0, 'The file is empty: copy the log from the autopilot’s SD card again.'],
  [
    (head) => head.every((byte) => byte === 0),
    'It holds only zeros where a log should begin, as after a failed download: copy the log straight from the SD card.',
  ],
  [
    (head) => head.every((byte) => byte === 0xff),
    'It holds only erased flash memory where a log should begin: download the log from the autopilot again.',
  ],
  [/^ULogEnc/, ENCRYPTED],
  [
    /^ULogKey/,
    'It is the key of an encrypted PX4 log: decrypt the .ulgc file beside it with PX4’s decrypt_ulog.py, and bring the .ulg file that results.',
  ],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype html|html|head|body|script|meta|!--)/i,
    'It is a web page, perhaps a sign-in or error page that was saved in place of the log: download the log again.',
  ],
  [/^version https:\/\/git-lfs/, 'It is a Git LFS pointer to a log: run “git lfs pull” to fetch the log itself.'],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|kml|gpx)/i,
    `It is an XML file, such as a track for a map: bring ${ONBOARD_LOG} instead.`,
  ],
  [
    /^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/,
    `It is a JSON file, such as a plan or a server’s reply: bring ${ONBOARD_LOG} instead.`,
  ],
  [/^(QGC WPL |# Onboard parameters)/, `It is a mission or a list of parameters: bring ${ONBOARD_LOG} instead.`],
  [
    /^H Product:Blackbox/,
    'It is a Betaflight or INAV blackbox log: convert it to CSV with blackbox_decode, and bring that.',
  ],
  [/^(#ROSBAG|\x89MCAP)/, 'It is a ROS recording: export its IMU topic as CSV, and bring that.'],
  [
    /^(MATLAB \d|\x89HDF|PAR1\x15|SQLite format 3\0)/,
    'It is a MATLAB, HDF5, Parquet or SQLite file: export its table as CSV, and bring that.',
  ],
  [/^\xd0\xcf\x11\xe0/, 'It is a spreadsheet or an office document: save the table as CSV, and bring that.'],
  [
    /^(7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|\x1f\x8b|PK\x03\x04|[^]{257}ustar[\0 ])/,
    'It is an archive that cannot be opened directly: unpack it, and bring the log inside.',
  ],
  [
    /^(%PDF|\x89PNG|\xff\xd8\xff|GIF8|\0\0\0.ftyp)/,
    `It is a document, a picture or a video: bring ${ONBOARD_LOG} instead.`,
  ],
];
/* eslint-enable no-control-regex */

/** The sentence for a file that is known, by its content, to be something else. */
export function recogniseNonLog(head: Uint8Array): string | undefined {
  const bytes = Buffer.from(head);
  const text = bytes.toString('latin1', 0, 1024);
  return SIGNATURES.find(([test]) => (test instanceof RegExp ? test.test(text) : test(bytes)))?.[1];
}

/** The sentence for a file that nothing recognises. Older encrypted logs have no header, so the name is a last hint. */
export function describeUnknownFile(name: string): string {
  if (/\.ulg[ce]$/i.test(name)) return ENCRYPTED;
  return /\.rlog$/i.test(name) ? RAW_TELEMETRY : UNKNOWN;
}
