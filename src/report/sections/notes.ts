import type { Section } from '../blocks.ts';
import type { ReportContent } from '../content.ts';
import { markup } from '../markup.ts';
import { spanText } from '../words.ts';

export function notesSection({ notes }: ReportContent): Section | null {
  if (notes.length === 0) return null;
  const entries = notes.map(
    ({ startS, endS, text }, index) =>
      markup`<div class="note"><h3>N${index + 1} <span>${spanText(startS, endS)}</span></h3><p>${text}</p></div>`,
  );
  return { title: 'The investigator’s notes', body: markup`${entries}` };
}
