/** A frame is named by where its x, y and z point: `FLU` is forward, left, up. */

const BODY_WORDS = ['forward', 'right', 'down', 'back', 'left', 'up'];
const WORLD_WORDS = ['north', 'east', 'down', 'south', 'west', 'up'];

export interface Frame {
  readonly label: string;
  /** For its x, y and z: which axis of forward-right-down or north-east-down it lies along, and with which sign. */
  readonly axes: readonly { readonly along: number; readonly sign: number }[];
}

/** All 24 right-handed frames of each kind, the usual ones first. */
export const BODY_FRAMES = rightHandedFrames(BODY_WORDS, ['FRD', 'FLU', 'RFU']);
export const WORLD_FRAMES = rightHandedFrames(WORLD_WORDS, ['NED', 'ENU', 'NWU']);

/** The orders in which Euler angles can turn the body: about its z by yaw, y by pitch and x by roll. */
export const EULER_ORDERS = ['ZYX', 'ZXY', 'YXZ', 'YZX', 'XYZ', 'XZY'] as const;

function rightHandedFrames(words: readonly string[], usual: readonly string[]): Readonly<Record<string, Frame>> {
  const directions = words.map((word, i) => ({ word, along: i % 3, sign: i < 3 ? 1 : -1 }));
  const frames = new Map<string, Frame>();
  for (const x of directions) {
    for (const y of directions.filter(({ along }) => along !== x.along)) {
      const sign = x.sign * y.sign * ((x.along + 1) % 3 === y.along ? 1 : -1);
      const axes = [x, y, directions[3 - x.along - y.along + (sign > 0 ? 0 : 3)]];
      const label = axes.map(({ word }, i) => `${'xyz'[i]} ${word}`).join(', ');
      frames.set(axes.map(({ word }) => word[0].toUpperCase()).join(''), { label, axes });
    }
  }
  const rank = (name: string): number => (usual.includes(name) ? usual.indexOf(name) : usual.length);
  return Object.fromEntries([...frames].sort(([a], [b]) => rank(a) - rank(b)));
}
