/**
 * One colour a meaning, for the window and the report. Meanings that share a chart never differ as red against green
 * alone. Text and tone colours reach a contrast of 4.5 on every surface.
 */
const COLOURS = {
  // [light, dark]
  canvas: ['#f4f5f7', '#101317'],
  surface: ['#ffffff', '#171b21'],
  raised: ['#eceef2', '#232932'],
  grid: ['#e7e9ee', '#252b34'],
  border: ['#d5d9e0', '#343c48'],
  text: ['#181d25', '#e6e9ee'],
  muted: ['#576070', '#9ca6b5'],
  accent: ['#0b62b0', '#6cb4f5'],

  /** The logged attitude, or whatever else a replay is compared with. */
  reference: ['#3c4450', '#c9cfd9'],
  /** What the autopilot asked for. */
  commanded: ['#b5338a', '#f08fd0'],
  /** A replay with nothing failed, and what a sensor should have read. */
  healthy: ['#1f83d1', '#56b4e9'],
  /** A fault, the suspect signal, and the replay that has faults. */
  whatIf: ['#d55e00', '#ff9142'],
  /** Eigenvalues, and the axis that the sensors cannot see. */
  observability: ['#6d45b8', '#b79af5'],
  /** Washed over a window in which a rotation is barely seen, and one in which it cannot be. */
  weak: ['#f0b400', '#c9a227'],
  unobservable: ['#d6336c', '#f0648c'],
  note: ['#00796b', '#3fc7b4'],

  good: ['#00705a', '#45c9a5'],

  caution: ['#875c00', '#e8bb45'],

  bad: ['#b8233f', '#ff8595'],
  unknown: ['#576070', '#9ca6b5'],

  series1: ['#1f83d1', '#56b4e9'],
  series2: ['#d55e00', '#ff9142'],
  series3: ['#009e73', '#2fc79b'],
  series4: ['#c2569b', '#ea94c6'],
  series5: ['#a88400', '#e6d34a'],
  series6: ['#5b4bc4', '#a79cff'],
  series7: ['#7a4a2b', '#c49a7c'],
  series8: ['#5c6b7a', '#aab6c2'],
} as const;

export type Theme = 'light' | 'dark';
export type Colour = keyof typeof COLOURS;
export type Palette = Readonly<Record<Colour, string>>;

const paletteOf = (column: 0 | 1): Palette =>
  Object.fromEntries(Object.entries(COLOURS).map(([meaning, pair]) => [meaning, pair[column]])) as Palette;

export const PALETTES: Readonly<Record<Theme, Palette>> = { light: paletteOf(0), dark: paletteOf(1) };

const SERIES = Object.keys(COLOURS).filter((meaning) => meaning.startsWith('series')) as Colour[];

/** For curves that have no meaning of their own, such as the fields of a log. */
export function seriesColour(index: number): Colour {
  return SERIES[index % SERIES.length];
}

/** For scenarios laid over a replay: the series that cannot be taken for the healthy replay or the what-if. */
export function overlayColour(index: number): Colour {
  return SERIES[2 + (index % (SERIES.length - 2))];
}

/** From no error to the most. Lightness runs one way, so the order survives in grey. */
const ERROR_RAMPS: Readonly<Record<Theme, readonly string[]>> = {
  light: ['#bcd9ea', '#e9c46a', '#e07b28', '#b8233f', '#5c1140'],
  dark: ['#2c4a66', '#7a5a9b', '#d0607a', '#ff9142', '#ffe58a'],
};

/** The colour of an error that is `share` of the scale, 0 to 1, as `#rrggbb`. */
export function errorColour(share: number, theme: Theme): string {
  const ramp = ERROR_RAMPS[theme];
  const position = Math.min(Math.max(share || 0, 0), 1) * (ramp.length - 1);
  const below = Math.min(Math.floor(position), ramp.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [ramp[below], ramp[below + 1]].map((hex) => parseInt(hex.slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (position - below));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
