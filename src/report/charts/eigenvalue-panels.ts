import { makeCurve, type Curve } from '../../analysis/curves/curve.ts';
import type { Observability, ObservabilityWindow } from '../../observability/result.ts';
import { COLOURS } from './drawing.ts';
import type { Line, Panel } from './panel.ts';

export const EIGENVALUE_FLOOR = 1e-4;
const TOUCHING_S = 1e-3;
const EIGENVALUE_RANGE = [EIGENVALUE_FLOOR, 10] as const;
const ACCURACY_RANGE_DEG = [0.01, 100] as const;

/** Each window's value at the window's middle, held out to the ends of each segment and broken between them. */
function overWindows({ windows }: Observability, valueOf: (window: ObservabilityWindow) => number): Curve {
  const [timeS, values, breaks]: number[][] = [[], [], []];
  let broken = false;
  windows.forEach((window, i) => {
    const { start, end } = window;
    const opens = i === 0 || start > windows[i - 1].end + TOUCHING_S;
    const closes = i === windows.length - 1 || windows[i + 1].start > end + TOUCHING_S;
    const value = valueOf(window);
    if (Number.isFinite(value)) {
      if (broken && values.length > 0) breaks.push(values.length);
      for (const atS of [...(opens ? [start] : []), (start + end) / 2, ...(closes ? [end] : [])]) {
        timeS.push(atS);
        values.push(value);
      }
    }
    broken = closes || !Number.isFinite(value);
  });
  return { ...makeCurve(Float64Array.from(timeS), Float32Array.from(values)), breaks: Uint32Array.from(breaks) };
}

function eigenvalueLine(curve: Curve, least: boolean): Line {
  return least
    ? { curve, label: 'Least eigenvalue', colour: COLOURS.observability, style: 'line', weight: 'broad' }
    : { curve, label: 'Others', colour: COLOURS.observability, style: 'line', weight: 'fine' };
}

export function rotationPanel(observability: Observability, height: number): Panel {
  const lines = [0, 1, 2].map((rank) =>
    eigenvalueLine(
      overWindows(observability, ({ rotation }) => rotation[rank]),
      rank === 0,
    ),
  );
  return {
    title: 'Observability: eigenvalues of the rotation Gramian',
    unit: '',
    height,
    lines,
    logRange: EIGENVALUE_RANGE,
  };
}

export function statePanel(observability: Observability, height: number): Panel {
  const lines = Array.from({ length: 9 }, (_, rank) => {
    const liftable = overWindows(observability, ({ state, structuralZeros }) =>
      rank < structuralZeros ? NaN : state[rank],
    );
    return eigenvalueLine(liftable, false);
  });
  const zeros: Line = {
    curve: overWindows(observability, ({ structuralZeros }) => (structuralZeros > 0 ? 0 : NaN)),
    label: 'Zeros that no motion could lift',
    colour: COLOURS.muted,
    style: 'dashed',
  };
  return {
    title: 'Eigenvalues of the state Gramian',
    unit: '',
    height,
    lines: [...lines, zeros],
    logRange: EIGENVALUE_RANGE,
  };
}

export function accuracyPanel(observability: Observability, height: number): Panel {
  const curve = overWindows(observability, ({ bestAccuracyDeg }) =>
    Math.min(bestAccuracyDeg ?? Infinity, ACCURACY_RANGE_DEG[1]),
  );
  const lines: Line[] = [{ curve, label: 'Best accuracy', colour: COLOURS.reference, style: 'line' }];
  return {
    title: 'Best accuracy to be had about the weakest axis',
    unit: '°',
    height,
    lines,
    logRange: ACCURACY_RANGE_DEG,
  };
}
