import { existsSync, readFileSync } from 'node:fs';
import { InputError, codeOf } from '../base/errors.ts';

export function isInlineJson(argument: string): boolean {
  return argument.trimStart().startsWith('{');
}

/** An argument that is a JSON file, or the JSON itself. */
export function readJsonArgument<Value>(argument: string, parse: (text: string) => Value): Value {
  if (isInlineJson(argument)) return parse(argument);
  try {
    const bytes = readFileSync(argument);
    // PowerShell's ">" writes UTF-16.
    return parse(new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${argument}: ${error.message}`);
    if (codeOf(error) === 'ENOENT') throw new InputError(`${argument}: There is no such file. Check the path.`);
    if (codeOf(error)) throw new InputError(`${argument}: It cannot be read (${codeOf(error)}). Check the path.`);
    throw error;
  }
}

/** The same, or the name of a value that was saved in the library. A file of that name comes first. */
export function readSavedOrJson<Value>(
  saved: Readonly<Record<string, unknown>>,
  argument: string,
  parse: (text: string) => Value,
): Value {
  const isSaved = Object.hasOwn(saved, argument) && !existsSync(argument);
  return isSaved ? parse(JSON.stringify(saved[argument])) : readJsonArgument(argument, parse);
}
