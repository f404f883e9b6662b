import { expect, it, vi } from 'vitest';
import { call } from './client.ts';
import { putValue } from './key-value-store.ts';

vi.mock('./client.ts', () => ({ call: vi.fn() }));

it('keeps the newest value, however slowly an older one is written and though one fails', async () => {
  let stored;
  vi.mocked(call).mockImplementation(async (_, { value }) => {
    await new Promise((resolve) => setTimeout(resolve, value === 'slow' ? 20 : 0));
    if (value === 'refused') throw new Error('The library is locked.');
    stored = value;
  });
  const writes = await Promise.allSettled(
    ['slow', 'refused', 'newest'].map((value) => putValue('preferences', 'window', value)),
  );
  expect(writes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(stored).toBe('newest');
});
