import { describe, expect, test } from 'vitest';
import { errorColour, PALETTES } from './palette.ts';

/** Relative luminance, as WCAG defines it. */
function luminance(hex) {
  const [red, green, blue] = [1, 3, 5].map((at) => {
    const level = parseInt(hex.slice(at, at + 2), 16) / 255;
    return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(one, other) {
  const [low, high] = [one, other].map(luminance).sort();
  return (high + 0.05) / (low + 0.05);
}

describe.each(Object.entries(PALETTES))('the %s palette', (theme, palette) => {
  test.each(['text', 'muted', 'accent', 'good', 'caution', 'bad', 'unknown'])(
    '%s can be read on every surface',
    (ink) => {
      for (const surface of ['canvas', 'surface', 'raised'])
        expect(contrast(palette[ink], palette[surface])).toBeGreaterThan(4.5);
    },
  );

  test('every curve stands out from the chart', () => {
    const curves = Object.keys(palette).filter((name) =>
      /^(series|commanded|healthy|whatIf|reference|observability)/.test(name),
    );
    expect(curves.filter((name) => contrast(palette[name], palette.surface) < 3)).toEqual([]);
  });

  test('a larger error stands out more, in grey too', () => {
    const contrasts = Array.from({ length: 11 }, (_, step) => contrast(errorColour(step / 10, theme), palette.surface));
    expect(contrasts).toEqual([...contrasts].sort((a, b) => a - b));
  });
});
