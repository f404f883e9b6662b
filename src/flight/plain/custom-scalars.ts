import { listOf } from '../../base/words.ts';
import type { Mapping } from '../../formats/csv/mapping.ts';
import { bodyFrameOf, reframe, worldFrameOf } from '../../formats/csv/plain/convert.ts';
import { keyOf } from '../../formats/csv/roles.ts';
import type { Topic } from '../../formats/log.ts';
import type { CustomScalar } from '../flight.ts';
import type { SignalReader } from '../signal-reader.ts';

const PARTS = ['ax', 'ay', 'az', 'bx', 'by', 'bz', 'y'];

/** Each `NAME` with the columns `NAME_ax` to `NAME_az`, `NAME_bx` to `NAME_bz` and `NAME_y`. */
export function readCustomScalars(reader: SignalReader, topic: Topic, mapping: Mapping): CustomScalar[] {
  const fieldByKey = new Map(topic.fields.map(({ name }) => [keyOf(name), name]));
  const names = topic.fields.flatMap(({ name }) => /^(.+)[_ .]ax$/i.exec(name)?.[1] ?? []);
  return names.flatMap((name) => {
    const fields = PARTS.map((part) => fieldByKey.get(keyOf(name + part)) ?? '');
    const missing = PARTS.filter((_, i) => !fields[i]).map((part) => `${name}_${part}`);
    // With only its first three, it is more likely some other accelerometer.
    if (missing.length > 0 && missing.length < 4)
      reader.warn(`The scalar ${name} is not used: it lacks ${listOf(missing)}.`);
    const samples = missing.length === 0 ? reader.samples(topic, fields, { whole: true }) : null;
    if (!samples) return [];
    const { timeS, columns } = samples;
    const [a, b] = [
      reframe(columns.slice(0, 3), bodyFrameOf(mapping)),
      reframe(columns.slice(3, 6), worldFrameOf(mapping)),
    ];
    return [{ name, timeS, a, b, y: columns[6] }];
  });
}
