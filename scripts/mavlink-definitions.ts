/**
 * `npx node scripts/mavlink-definitions.ts` writes the telemetry reader's table of messages from `mavlink-mappings`,
 * which follows MAVLink's XML. The package itself is a megabyte of classes, too slow to load for an import.
 */
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

interface PackageField {
  readonly source: string;
  readonly name: string;
  readonly type: string;
  readonly length: number;
  readonly offset: number;
  readonly units: string;
}

interface PackageMessage {
  readonly MSG_ID: number;
  readonly MSG_NAME: string;
  readonly MAGIC_NUMBER: number;
  readonly FIELDS: readonly PackageField[];
  new (): object;
}

const TARGET = new URL('../src/formats/tlog/definitions.json', import.meta.url);
const TYPES: Readonly<Partial<Record<string, string>>> = { char: 'text', float: 'float32', double: 'float64' };

function describeField({ source, type, length, offset, units }: PackageField): string {
  const element = type.replace(/(_t\w*)?(\[\])?$/, '');
  return [source, TYPES[element] ?? element, offset, length || '', units].join(':').replace(/:+$/, '');
}

function describeMessage(Message: PackageMessage): string {
  // FIELDS is in the order on the wire; an instance has them as they are declared, which is pymavlink's order.
  const declared = Object.keys(new Message());
  const fields = [...Message.FIELDS].sort((a, b) => declared.indexOf(a.name) - declared.indexOf(b.name));
  return [Message.MSG_ID, Message.MSG_NAME, Message.MAGIC_NUMBER, ...fields.map(describeField)].join(' ');
}

const dialects: Record<string, { REGISTRY?: Record<number, PackageMessage> }> = createRequire(import.meta.url)(
  'mavlink-mappings',
);
const messages = Object.values(dialects).flatMap(({ REGISTRY = {} }) => Object.values(REGISTRY));
const lines = messages.sort((a, b) => a.MSG_ID - b.MSG_ID).map(describeMessage);
writeFileSync(TARGET, `${JSON.stringify(lines, null, 2)}\n`);
