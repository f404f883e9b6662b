/** How a field writes and reads its number. */
export interface Notation {
  readonly format: (value: number) => string;
  /** NaN for text that it cannot read. */
  readonly parse: (text: string) => number;
  /** Shown under text that it cannot read. */
  readonly advice: string;
}

export const DECIMAL: Notation = {
  format: (value) => String(Number(value.toPrecision(12))),
  parse: (text) => (text === '' ? NaN : Number(text)),
  advice: 'Type a number.',
};
