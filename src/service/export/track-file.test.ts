import { expect, test } from 'vitest';
import { TRACK_WRITERS, trackFileOf } from './track-file.ts';

const position = {
  timeS: Float64Array.of(10, 11, 12, 13, 60, 61),
  latitudeDeg: Float64Array.of(47, 47.1, 47.2, 47.3, 47.4, 47.5),
  longitudeDeg: Float64Array.of(8, 8.1, 8.2, 8.3, 8.4, 350),
  altitudeM: Float32Array.of(400, 401, 402, 403, NaN, 405),
};
const investigation = {
  headline: 'Crashed <b>here</b> & there',
  incidents: [
    { start: 11.9, title: 'Motor 4 lost thrust', evidence: '' },
    { start: 30, title: 'In the gap', evidence: '' },
  ],
  lastPosition: { time: 60 },
};
const track = trackFileOf('a"<log>', position, Date.UTC(2025, 5, 14), investigation);

test('GPX has a segment on each side of a gap, and a waypoint only where the position is known', () => {
  const text = TRACK_WRITERS.gpx(track);
  expect(text.split('<trkseg>').map((part) => part.split('<trkpt').length - 1)).toEqual([0, 4, 2]);
  expect(text.match(/<wpt.*?<\/name>/g)).toEqual([
    '<wpt lat="47.2000000" lon="8.2000000"><ele>402.00</ele><time>2025-06-14T00:00:12.000Z</time><name>Motor 4 lost thrust</name>',
    '<wpt lat="47.4000000" lon="8.4000000"><time>2025-06-14T00:01:00.000Z</time><name>Last known position</name>',
  ]);
  expect(text).toContain('lon="-10.0000000"');
  expect(text).toContain('<name>a&quot;&lt;log&gt;</name>');
});

test('KML has longitude first, flies only where altitudes are known, and keeps text as text', () => {
  const text = TRACK_WRITERS.kml(track);
  expect(text).toContain('absolute</altitudeMode><coordinates>8.0000000,47.0000000,400.00\n');
  expect(text).toContain('clampToGround</altitudeMode><coordinates>8.4000000,47.4000000\n-10.0000000,47.5000000<');
  expect(text).toContain('Crashed &amp;lt;b&amp;gt;here');
});

test('without an account or a date, the track ends at its last fix and has no times', () => {
  const text = TRACK_WRITERS.gpx(trackFileOf('log', position, null));
  expect(text).toContain('<wpt lat="47.5000000"');
  expect(text).not.toContain('<time>');
});
