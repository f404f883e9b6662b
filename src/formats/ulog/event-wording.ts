import xz from 'xz-decompress';
import { z } from 'zod';
import { decodeValue, widthOf } from '../records/layout.ts';
import { encodingOf } from './definitions.ts';

/** PX4's own are about 170 kB. */
const LARGEST_DEFINITIONS_BYTES = 8e6;
const LONGEST_TEXT = 500;
/** A number, then perhaps its decimals and its unit: `{1}`, `{2:.1m/s}`, `{1m_v}`. */
const PLACEHOLDER = /\\(.)|\{(\d+)(?::\.?(\d)?)?([^{}]*?)(?:_v)?\}/g;

const wording = z.string().transform((text) => text.slice(0, LONGEST_TEXT));
const enumSchema = z.object({
  type: z.string(),
  is_bitfield: z.boolean().default(false),
  entries: z.record(z.string(), z.object({ description: wording })),
});
const eventSchema = z.object({ message: wording, arguments: z.array(z.object({ type: z.string() })).default([]) });
const componentSchema = z.object({
  namespace: z.string(),
  enums: z.record(z.string(), enumSchema).default({}),
  event_groups: z.record(z.string(), z.object({ events: z.record(z.string(), eventSchema) })).default({}),
});
const definitionsSchema = z.object({ components: z.record(z.string(), componentSchema) });

export type EventDefinitions = z.infer<typeof definitionsSchema>;
type Enum = z.infer<typeof enumSchema>;

/** Null if they are damaged. */
export async function unpackEventDefinitions(packed: Uint8Array): Promise<EventDefinitions | null> {
  const source = new ReadableStream<Uint8Array>({ start: (stream) => (stream.enqueue(packed), stream.close()) });
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of new xz.XzReadableStream(source)) {
      if ((bytes += chunk.length) > LARGEST_DEFINITIONS_BYTES) return null;
      chunks.push(chunk);
    }
    return definitionsSchema.parse(JSON.parse(Buffer.concat(chunks).toString()));
  } catch {
    return null;
  }
}

/** Null for an event that is not meant for people, such as a step of the health report. */
export function wordEvent(definitions: EventDefinitions, id: number, argumentBytes: Uint8Array): string | null {
  const component = definitions.components[id >>> 24];
  const event = component?.event_groups.default?.events[id & 0xffffff];
  if (!event) return null;

  const view = new DataView(argumentBytes.buffer, argumentBytes.byteOffset, argumentBytes.length);
  const values: (number | string)[] = [];
  let at = 0;
  for (const { type } of event.arguments) {
    const names = findEnum(definitions, type.includes('::') ? type : `${component.namespace}::${type}`);
    const encoding = encodingOf(names?.type ?? type);
    if (!encoding || at + widthOf(encoding) > view.byteLength) break;
    const value = decodeValue(view, at, encoding);
    values.push(names ? nameOf(value, names) : value);
    at += widthOf(encoding);
  }
  // A colon at the end leads to the health report, which is left out.
  return event.message
    .replace(/:$/, '')
    .replace(PLACEHOLDER, (_, escaped?: string, place?: string, decimals?: string, unit?: string) => {
      if (escaped) return escaped;
      const value = values[Number(place) - 1] ?? '?';
      const text = typeof value === 'number' && decimals ? value.toFixed(Number(decimals)) : value;
      return unit ? `${text} ${unit}` : String(text);
    });
}

function findEnum({ components }: EventDefinitions, qualifiedName: string): Enum | undefined {
  const [namespace, name] = qualifiedName.split('::');
  const enums = Object.values(components).find((component) => component.namespace === namespace)?.enums;
  return enums && Object.hasOwn(enums, name) ? enums[name] : undefined;
}

function nameOf(value: number, { entries, is_bitfield }: Enum): string {
  const bits = Array.from({ length: 53 }, (_, bit) => 2 ** bit).filter((bit) => Math.floor(value / bit) % 2 === 1);
  return (is_bitfield ? bits : [value]).map((each) => entries[each]?.description ?? each).join(', ');
}
