import { makeCurve, type Curve } from '../../analysis/curves/curve.ts';
import type { Observability, ObservabilityWindow } from '../../observability/result.ts';
import { windowCurve } from '../../observability/window-curve.ts';
import { COLOURS } from './drawing.ts';
import type { Line, Panel } from './panel.ts';

const EIGENVALUE_RANGE = [1e-4, 10] as const;
const ACCURACY_RANGE_DEG = [0.1, 100] as const;

function overWindows(observability: Observability, valueOf: (window: ObservabilityWindow) => number): Curve {
  const { timeS, values } = windowCurve(observability, valueOf);
  // A curve drops what is not finite, so each break is noted at the point that follows it.
  const isAfterBreak = [...values].flatMap((value, i) => (Number.isFinite(value) ? [Number.isNaN(values[i - 1])] : []));
  const breaks = Uint32Array.from(isAfterBreak.flatMap((is, point) => (is && point > 0 ? [point] : [])));
  return { ...makeCurve(timeS, values), breaks };
}

export function accuracyPanel(observability: Observability, height: number): Panel {
  const line = (label: string, colour: string, part: 'tiltDeg' | 'headingDeg'): Line => ({
    curve: overWindows(observability, ({ model }) => model[part]),
    label,
    colour,
    style: 'line',
  });
  return {
    title: 'Observability: the best accuracy from one window',
    unit: '°',
    height,
    lines: [line('Tilt', COLOURS.series3, 'tiltDeg'), line('Heading', COLOURS.observability, 'headingDeg')],
    logRange: ACCURACY_RANGE_DEG,
  };
}

export function rotationPanel(observability: Observability, height: number): Panel {
  const lines = [0, 1, 2].map((rank): Line => ({
    curve: overWindows(observability, ({ rotation }) => rotation[rank]),
    label: rank === 0 ? 'Least eigenvalue' : 'Others',
    colour: COLOURS.reference,
    style: 'line',
    weight: rank === 0 ? 'broad' : 'fine',
  }));
  return { title: 'Eigenvalues of the rotation Gramian', unit: '', height, lines, logRange: EIGENVALUE_RANGE };
}
