/** The pieces that the sections are built from. */
import type { Verdict } from '../analysis/replay/result.ts';
import { countOf } from '../base/words.ts';
import { markup, type Markup, type Part } from './markup.ts';

export type Tone = Verdict['tone'];

export interface Section {
  readonly title: string;
  readonly body: Markup;
}

export interface TableColumn<Row> {
  readonly heading: Part;
  readonly cell: (row: Row) => Part;
  /** A number is set to the right; a number or a `word` is never wrapped. */
  readonly kind?: 'number' | 'word';
}

/** A heading over `span` columns. */
export interface ColumnGroup {
  readonly heading: string;
  readonly span: number;
}

export function table<Row>(
  columns: readonly TableColumn<Row>[],
  rows: readonly Row[],
  groups: readonly ColumnGroup[] = [],
): Markup {
  const groupCells = groups.map(({ heading, span }) =>
    heading ? markup`<th colspan="${span}"><span>${heading}</span></th>` : markup`<td colspan="${span}"></td>`,
  );
  const headings = columns.map(({ heading, kind = 'text' }) => markup`<th class="${kind}">${heading}</th>`);
  const cellsOf = (row: Row): Markup[] =>
    columns.map(({ cell, kind = 'text' }) => markup`<td class="${kind}">${cell(row)}</td>`);
  return markup`<table class="rows">
    <thead>${groups.length > 0 && markup`<tr class="groups">${groupCells}</tr>`}<tr>${headings}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${cellsOf(row)}</tr>`)}</tbody>
  </table>`;
}

export type Fact = readonly [name: string, value: Part];

/** Names with their values. One whose value is null is left out. */
export function facts(style: 'across' | 'down', entries: readonly Fact[]): Markup {
  const known = entries.filter(([, value]) => value !== null);
  return markup`<dl class="${style}">${known.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export function bullets(items: readonly Part[]): Part {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function badge(tone: Tone, word: string): Markup {
  return markup`<span class="badge ${tone}">${word}</span>`;
}

export function figure(drawing: Part, caption: Part): Markup {
  return markup`<figure>${drawing}<figcaption>${caption}</figcaption></figure>`;
}

/** Says so where a list was cut short. */
export function remainder(total: number, shown: number, noun: string, where: string): Part {
  return total > shown && markup`<p class="aside">And ${countOf(total - shown, `more ${noun}`)}, ${where}.</p>`;
}
