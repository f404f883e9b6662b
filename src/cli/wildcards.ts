import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

/**
 * Expands `*` and `?` in the last part of each path, which Windows's shells leave to the program. A word that matches
 * nothing stays, so that the error can name it.
 */
export function expandWildcards(words: readonly string[]): string[] {
  return words.flatMap((word) => {
    const matches = /[*?]/.test(path.basename(word)) && !existsSync(word) ? filesMatching(word) : [];
    return matches.length > 0 ? matches : word;
  });
}

function filesMatching(word: string): string[] {
  const { dir, base } = path.parse(word);
  const source = base
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  // Whatever the case: ArduPilot's cards have capitals.
  const pattern = new RegExp(`^(?!\\.)${source}$`, 'iu');
  try {
    return readdirSync(dir || '.')
      .filter((name) => pattern.test(name))
      .sort()
      .map((name) => path.join(dir, name));
  } catch {
    return [];
  }
}
