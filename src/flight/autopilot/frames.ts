/** Where each motor of a frame sits. The numbering is ArduPilot's, which PX4's fixed mixers share. */
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import type { RotorPlace } from './autopilot.ts';

/**
 * A word a motor, in the order of their numbers: its bearing from the nose in degrees, then `+` for a counter-clockwise
 * rotor or `-` for a clockwise one. A dot is a number that the frame does not use.
 */
const LAYOUTS: Readonly<Partial<Record<string, string>>> = {
  'quad plus': '90+ -90+ 0- 180-',
  'quad x': '45+ -135+ -45- 135-',
  'quad v': '45+ -135+ -45- 135-',
  'quad h': '45- -135- -45+ 135+',
  'quad v-tail': '60 -160- -60 160+',
  'quad a-tail': '60 -160+ -60 160-',
  'quad plus reversed': '90- -90- 0+ 180+',
  'quad betaflight': '135- 45+ -135+ -45-',
  'quad betaflight reversed': '135+ 45- -135- -45+',
  'quad dji': '45+ -45- -135+ 135-',
  'quad clockwise': '45+ 135- -135+ -45-',
  'quad plus without yaw': '90 -90 0 180',
  'quad x without yaw': '45 -135 -45 135',
  'quad y4': '45+ 180- 180+ -45-',
  'hexa plus': '0- 180+ -120- 60+ -60+ 120-',
  'hexa x': '90- -90+ -30- 150+ 30+ -150-',
  'hexa h': '90- -90+ -45- 135+ 45+ -135-',
  'hexa dji': '30+ -30- -90+ -150- 150+ 90-',
  'hexa clockwise': '30+ 90- 150+ -150- -90+ -30-',
  'octa plus': '0- 180- 45+ 135+ -45+ -135+ -90- 90-',
  'octa x': '22.5- -157.5- 67.5+ 157.5+ -22.5+ -112.5+ -67.5- 112.5-',
  'octa v': '-68- 116- -116+ 153+ -45+ 68+ 45- -153-',
  'octa h': '45- -135- 72+ 135+ -45+ -108+ -72- 108-',
  'octa i': '-162- 18- -135+ -18+ 162+ 45+ 135- -45-',
  'octa dji': '22.5+ -22.5- -67.5+ -112.5- -157.5+ 157.5- 112.5+ 67.5-',
  'octa clockwise': '22.5+ 67.5- 112.5+ 157.5- -157.5+ -112.5- -67.5+ -22.5-',
  'octaquad plus': '0+ -90- 180+ 90- -90+ 0- 90+ 180-',
  'octaquad x': '45+ -45- -135+ 135- -45+ 45- 135+ -135-',
  'octaquad v': '45+ -45- -135+ 135- -45+ 45- 135+ -135-',
  'octaquad h': '45- -45+ -135- 135+ -45- 45+ 135- -135+',
  'octaquad clockwise': '45+ 45- 135- 135+ -135+ -135- -45- -45+',
  'octaquad betaflight': '135- 45+ -135+ -45- 135+ 45- -135- -45+',
  'octaquad betaflight reversed': '135+ 45- -135- -45+ 135- 45+ -135+ -45-',
  y6: '60+ -60- -60+ 180- 60- 180+',
  'y6 b': '60- 60+ 180- 180+ -60- -60+',
  'y6 f': '180+ 60+ -60+ 180- 60- -60-',
  tri: '60 -60 . 180',
  'tri in order': '60 -60 180',
  'dodeca plus': '0+ 0- 60- 60+ 120+ 120- 180- 180+ -120+ -120- -60- -60+',
  'dodeca x': '30+ 30- 90- 90+ 150+ 150- -150- -150+ -90+ -90- -30- -30+',
  'deca plus': '0+ 36- 72+ 108- 144+ 180- -144+ -108- -72+ -36-',
  'deca x': '18+ 54- 90+ 126- 162+ -162- -126+ -90- -54+ -18-',
  'deca clockwise': '18+ 54- 90+ 126- 162+ -162- -126+ -90- -54+ -18-',
};

/** A rotor nearer than this to an axis, as a share of its arm, is on it. */
const ON_AXIS = 0.15;

/** By motor number. Null for a frame that is not listed. */
export function layoutOf(frame: string): Map<number, RotorPlace> | null {
  const rotors = LAYOUTS[frame]?.split(' ').flatMap((word, index): [number, RotorPlace][] => {
    if (word === '.') return [];
    const bearingRad = parseFloat(word) * RADIANS_PER_DEGREE;
    const yaw = Number(word.endsWith('+')) - Number(word.endsWith('-'));
    return [[index + 1, rotorAt(Math.cos(bearingRad), Math.sin(bearingRad), yaw)]];
  });
  return rotors ? new Map(rotors) : null;
}

export function rotorAt(forward: number, right: number, yaw: number): RotorPlace {
  const least = ON_AXIS * Math.hypot(forward, right);
  const side = (offset: number, plus: string, minus: string): string[] =>
    offset > least ? [plus] : offset < -least ? [minus] : [];
  const name = [...side(forward, 'front', 'rear'), ...side(right, 'right', 'left')].join(' ');
  return { forward, right, yaw, name: name || 'centre' };
}
