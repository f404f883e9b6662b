/** HTML or SVG that is safe to put in a page. Only `markup` makes it. */
class SafeMarkup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}
export type Markup = SafeMarkup;

/** What can be put into markup. Null and false leave nothing, so that a part can be conditional. */
export type Part = Markup | string | number | null | false | readonly Part[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Control characters, and those that reverse the direction of the text that follows them. */
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** The one way in which text enters a report: whatever is not markup already is escaped. Quote every attribute. */
export function markup(literals: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return new SafeMarkup(parts.reduce<string>((done, part, i) => done + sourceOf(part) + literals[i + 1], literals[0]));
}

function sourceOf(part: Part): string {
  if (part === null || part === false) return '';
  if (part instanceof SafeMarkup) return part.source;
  if (typeof part === 'object') return part.map(sourceOf).join('');
  return String(part)
    .replace(/[&<>"']/g, (character) => ENTITIES[character])
    .replace(UNPRINTABLE, '\ufffd');
}
