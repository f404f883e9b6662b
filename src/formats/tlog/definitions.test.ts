import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checksumOf } from './checksum.ts';
import lines from './definitions.json' with { type: 'json' };
import { DEFINITIONS, plainChecksum } from './testing/packets.ts';

const checksum = (bytes) => checksumOf(new DataView(Uint8Array.from(bytes).buffer), 0, bytes.length - 1, bytes.at(-1));
const C_TYPES = { text: 'char', float32: 'float', float64: 'double' };

describe('the checksum', () => {
  it('has the catalogued check value of CRC-16/MCRF4XX', () => {
    expect(checksum(Buffer.from('123456789'))).toBe(0x6f91);
  });

  it('equals the bitwise one at every length', () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 1, maxLength: 280 }), (bytes) => checksum(bytes) === plainChecksum(bytes)),
    );
  });
});

describe('the definitions', () => {
  it('fill each payload with no gap and no overlap', () => {
    for (const { name, cells, payloadBytes } of Object.values(DEFINITIONS)) {
      const sorted = cells.toSorted((a, b) => a.offset - b.offset);
      expect([0, ...sorted.map(({ offset, bytes }) => offset + bytes)], name).toEqual([
        ...sorted.map(({ offset }) => offset),
        payloadBytes,
      ]);
      expect(payloadBytes, name).toBeLessThan(256);
    }
  });

  // MAVLink derives that byte from the names and types on the wire, up to the extensions.
  it('have the names, types and order from which their CRC_EXTRA comes', () => {
    const wrong = lines.filter((line) => {
      const [, name, crcExtra, ...fields] = line.split(' ');
      let text = `${name} `;
      return !fields
        .map((field) => field.split(':'))
        .sort((a, b) => a[2] - b[2])
        .some(([field, type, , count]) => {
          text += `${C_TYPES[type] ?? `${type}_t`} ${field} ${count ? String.fromCharCode(count) : ''}`;
          const crc = plainChecksum(Buffer.from(text, 'latin1'));
          return ((crc & 0xff) ^ (crc >> 8)) === Number(crcExtra);
        });
    });
    expect(wrong).toEqual([]);
  });
});
