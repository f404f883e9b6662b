import type { Rotor } from '../../analysis/investigation/result.ts';
import { markup, type Markup } from '../markup.ts';
import { COLOURS, px } from './drawing.ts';

const ARM = 33;
const RADIUS = 9;

/** The rotors from above, nose up, with the failed one marked. Null if none failed. */
export function frameDrawing(rotors: readonly Rotor[]): Markup | null {
  if (!rotors.some(({ failed }) => failed)) return null;
  const placed = rotors.map((rotor, index) => {
    // The lower rotor of a coaxial pair is drawn nearer the centre.
    const isLower = rotors
      .slice(0, index)
      .some((one) => Math.hypot(one.forward - rotor.forward, one.right - rotor.right) < 0.1);
    const reach = isLower ? ARM - 1.7 * RADIUS : ARM;
    return { ...rotor, x: px(reach * rotor.right), y: px(-reach * rotor.forward) };
  });
  const discs = placed.map(
    ({
      x,
      y,
      number,
      failed,
    }) => markup`<circle cx="${x}" cy="${y}" r="${RADIUS}" fill="${failed ? COLOURS.bad : COLOURS.surface}" stroke="${failed ? COLOURS.bad : COLOURS.muted}"/>
      <text x="${x}" y="${y + 3.4}" fill="${failed ? COLOURS.surface : COLOURS.text}">${number}</text>`,
  );
  return markup`<svg class="rotors" viewBox="-46 -46 92 102" role="img" aria-label="The rotors from above, with the failed one in red">
    <path stroke="${COLOURS.muted}" stroke-width="1.6" d="${placed.map(({ x, y }) => `M0 0L${x} ${y}`).join('')}"/>
    <path fill="${COLOURS.text}" d="M0-10 6 7 0 3-6 7z"/>${discs}
    <text y="54" font-size="8" fill="${COLOURS.muted}">From above, nose up</text></svg>`;
}
