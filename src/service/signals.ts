import { InputError } from '../base/errors.ts';
import { listOf } from '../base/words.ts';
import { findTopic } from '../formats/columns.ts';
import type { Log, Topic } from '../formats/log.ts';

/** Without an instance, the topic's first. */
export function requireTopic(log: Log, name: string, instance?: number): Topic {
  const named = log.topics.filter((topic) => topic.name === name).sort((a, b) => a.instance - b.instance);
  const topic = instance === undefined ? named.at(0) : findTopic(log, name, instance);
  if (topic) return topic;
  if (named.length) {
    throw new InputError(
      `${name} has no instance ${instance}, only ${listOf(named.map((each) => String(each.instance)))}.`,
    );
  }
  const alike = log.topics.find((each) => each.name.toLowerCase().includes(name.toLowerCase()));
  throw new InputError(
    `There is no topic ${name}. ${alike ? `Did you mean ${alike.name}? ` : ''}"plumbline info" lists them.`,
  );
}
