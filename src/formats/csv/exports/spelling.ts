import { keyOf } from '../roles.ts';

/** Gives back the firmware's own spelling of a name that a spreadsheet or a person changed the case or spacing of. */
export function respeller(names: string): (name: string) => string {
  const nameByKey = new Map(names.split(/\s+/).map((name) => [keyOf(name), name]));
  return (name) => nameByKey.get(keyOf(name)) ?? name;
}
