import { expect, it } from 'vitest';
import { DEFAULT_SCENARIO, estimateKey } from './scenario.ts';
import { parseScenario } from './schema.ts';

it('fills in defaults, and takes faults as the command line writes them', () => {
  expect(parseScenario('\uFEFF{"faults": ["accel.z:bias=2@45"]}')).toEqual({
    ...DEFAULT_SCENARIO,
    faults: [{ channel: 'accel.z', kind: 'bias', value: 2, startS: 45 }],
  });
});

it.each([
  ['not json', /not JSON/],
  ['{"fault": ["mag:off"]}', /"fault"/],
  ['{"version": 2}', /newer Plumbline/],
  ['{"faults": [{"channel": "mag.x", "kind": "bias"}]}', /faults\.0: .*bias/],
  ['{"faults": [{"channel": "mag.x", "kind": "off", "start": 3}]}', /"start"/],
  ['{"field": [0, 0, 0]}', /cannot be zero/],
])('refuses %s, and names the cause', (text, cause) => {
  expect(() => parseScenario(text)).toThrow(cause);
});

it('gives one key to scenarios that differ only in name, window or the order of keys', () => {
  const key = (changes) => estimateKey({ ...DEFAULT_SCENARIO, ...changes });
  expect(key({ name: 'a', windowS: 3, settings: { a: 1, b: 2 } })).toBe(key({ settings: { b: 2, a: 1 } }));
  expect(key({ settings: { a: 1 } })).not.toBe(key({ settings: { a: 2 } }));
});
