import { AttitudeCursor } from '../math/attitude-cursor.ts';
import { matrixFromQuaternion } from '../math/rotation-matrix.ts';
import { indexAtOrAfter, type AttitudeSeries, type Interval } from '../math/series.ts';
import { Liveness } from './liveness.ts';

/** The Gramians are integrals of the attitude, which even a racing quad changes little in this time. */
const NODE_STEP_S = 0.05;
const LEAST_NODES_A_WINDOW = 10;

/**
 * The points at which the Gramians' integrals are evaluated. Every edge of a window cuts the flight into bins, so a
 * window is a run of whole bins, and each node is visited once however much the windows overlap.
 */
export interface Timeline {
  readonly nodeTimeS: Float64Array;
  /** The time that each node stands for; 0 where the attitude is not known. */
  readonly nodeWeightS: Float64Array;
  /** `R` at each node, row by row. */
  readonly rotations: Float64Array;
  /** Bin `i` holds the nodes from `binStarts[i]` up to `binStarts[i + 1]`. */
  readonly binStarts: Uint32Array;
  /** Those in which the attitude is known. */
  readonly windows: readonly Window[];
  readonly liveness: Liveness;
  /** The share of nodes whose attitude came from the first of the series. */
  readonly firstShare: number;
}

export interface Window extends Interval {
  readonly firstBin: number;
  readonly endBin: number;
  /** For how long in it the attitude is known. */
  readonly knownS: number;
}

/** Each node takes its attitude from the first of `attitudes` that has one there. */
export function buildTimeline(windows: readonly Interval[], attitudes: readonly (AttitudeSeries | null)[]): Timeline {
  const edgesS = Float64Array.from(new Set(windows.flatMap(({ startS, endS }) => [startS, endS]))).sort();
  const bins = windows.map(({ startS, endS }) => [indexAtOrAfter(edgesS, startS), indexAtOrAfter(edgesS, endS)]);
  const binStarts = countNodes(edgesS, bins);
  const nodes = binStarts[binStarts.length - 1];
  const [nodeTimeS, nodeWeightS] = [new Float64Array(nodes), new Float64Array(nodes)];
  const rotations = new Float64Array(9 * nodes);
  const knownUntilS = new Float64Array(binStarts.length);
  const cursors = attitudes.map((series) => series && new AttitudeCursor(series));
  const rotation = new Float64Array(9);
  let fromFirst = 0;

  for (let bin = 0; bin + 1 < binStarts.length; bin++) {
    const stepS = (edgesS[bin + 1] - edgesS[bin]) / (binStarts[bin + 1] - binStarts[bin]);
    knownUntilS[bin + 1] = knownUntilS[bin];
    for (let node = binStarts[bin]; node < binStarts[bin + 1]; node++) {
      nodeTimeS[node] = edgesS[bin] + (node - binStarts[bin] + 0.5) * stepS;
      const cursor = firstThatKnows(cursors, nodeTimeS[node]);
      if (!cursor) continue;
      if (cursor === cursors[0]) fromFirst++;
      matrixFromQuaternion(cursor.quaternion, rotation);
      for (let i = 0; i < 9; i++) rotations[9 * node + i] = rotation[i];
      nodeWeightS[node] = stepS;
      knownUntilS[bin + 1] += stepS;
    }
  }
  const binned = bins.map(([firstBin, endBin], i) => ({
    ...windows[i],
    firstBin,
    endBin,
    knownS: knownUntilS[endBin] - knownUntilS[firstBin],
  }));
  return {
    nodeTimeS,
    nodeWeightS,
    rotations,
    binStarts,
    windows: binned.filter(({ knownS }) => knownS > 0),
    liveness: new Liveness(nodeTimeS),
    firstShare: fromFirst / (nodes || 1),
  };
}

/** A bin that lies between windows gets no node. */
function countNodes(edgesS: Float64Array, bins: readonly (readonly number[])[]): Uint32Array {
  const binStarts = new Uint32Array(Math.max(edgesS.length, 1));
  for (let bin = 0, window = 0; bin + 1 < edgesS.length; bin++) {
    while (bins[window][1] <= bin) window++;
    const [firstBin, endBin] = bins[window];
    const stepS = Math.min(NODE_STEP_S, (edgesS[endBin] - edgesS[firstBin]) / LEAST_NODES_A_WINDOW);
    const nodes = firstBin > bin ? 0 : Math.ceil((edgesS[bin + 1] - edgesS[bin]) / stepS - 1e-6);
    binStarts[bin + 1] = binStarts[bin] + nodes;
  }
  return binStarts;
}

function firstThatKnows(cursors: readonly (AttitudeCursor | null)[], atS: number): AttitudeCursor | null {
  for (const cursor of cursors) if (cursor?.seek(atS)) return cursor;
  return null;
}
