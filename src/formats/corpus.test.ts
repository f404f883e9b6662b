import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { corpusPath, describeCorpus } from '../testing/corpus.ts';
import { findTopic, readFloat64 } from './columns.ts';
import { loadLog } from './read-log.ts';

describeCorpus('real logs, against pyulog and pymavlink', () => {
  const { formats } = JSON.parse(readFileSync(corpusPath('expected.json'), 'utf8'));

  it.each(Object.keys(formats))('%s has the same rows and sums', async (name) => {
    const { rows, sums, slack } = formats[name];
    const log = await loadLog([corpusPath(name)]);
    for (const [topicName, count] of Object.entries(rows)) {
      const found = log.topics.reduce((sum, topic) => sum + (topic.name === topicName ? topic.rows : 0), 0);
      expect(found, topicName).toBeGreaterThanOrEqual(count);
      expect(found, topicName).toBeLessThanOrEqual(count + slack);
    }
    for (const [topicName, fields] of Object.entries(sums)) {
      for (const [field, [total, scale]] of Object.entries(fields)) {
        const sum = readFloat64(log, findTopic(log, topicName), field).reduce((sum, value) => sum + (value || 0), 0);
        expect(Math.abs(sum - total), `${topicName}.${field}`).toBeLessThanOrEqual(1e-6 * scale + 1e-9);
      }
    }
  });
});
