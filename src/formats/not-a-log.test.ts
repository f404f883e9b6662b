import { describe, expect, it } from 'vitest';
import { InputError } from '../base/errors.ts';
import { fileOf, join, noise, padded, readFiles, zeros } from './testing/bytes.ts';
import { GYRO, gyroRow, header } from './testing/ulog.ts';

describe('a file that is no log', () => {
  it.each([
    ['a.ulg', '', /empty/],
    ['a.bin', zeros(100_000), /only zeros.*SD card/],
    ['a.bin', Buffer.alloc(999, 0xff), /erased flash/],
    ['a.ulg', '\n<!DOCTYPE html><title>Sign in</title>', /web page/],
    ['a.ulg', '{"error":"not found","code":404}', /JSON/],
    ['a.bin', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
    ['a.rlog', noise(999), /raw copy.*\.tlog/],
    ['a.ulg', join('ULogEnc', noise(999)), /encrypted.*decrypt/],
    ['a.ulgc', noise(999), /encrypted/],
    ['a.ulgk', join('ULogKey', noise(99)), /key of an encrypted/],
    ['a.txt', 'QGC WPL 110\n0\t1\t0\t16\n', /mission/],
    ['a.tar', join(padded('a.ulg', 257), padded('ustar', 255), header(), GYRO), /archive/],
    ['a.log', 'PARM, 1, A, 2\nIMU, 5, 0, 1, 2, 3, 4, 5, 6\nATT, 6, 1, 2, 3\n', /lost the FMT lines/],
    ['a.bag', '#ROSBAG V2.0\n', /ROS/],
    ['a.ulg', noise(99_999), /not a log in a format that can be read/],
  ])('gets one line on what to bring instead (%# %s)', async (name, content, message) => {
    const error = await readFiles(fileOf(Buffer.from(content), name)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain('\n');
  });

  it('is not judged by its name when its content is a log', async () => {
    expect((await readFiles(fileOf(join(header(), GYRO, gyroRow(0)), 'a.tlog'))).format).toBe('ulog');
  });
});
