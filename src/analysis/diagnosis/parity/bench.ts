import type { Motion, Sensors } from '../../../flight/flight.ts';
import type { Interval } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import type { Vector3 } from '../../../math/vector.ts';
import { bestOf } from './fit.ts';
import { buildGrid, dropIntoSteps, type Grid } from './grid.ts';
import type { Bench } from './misfit.ts';
import { Relations } from './relations.ts';
import { findTolerance } from './tolerance.ts';

const MAG_LAGS_S = [0, -0.02, 0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.22];
const LAG_SEARCH_S = 240;

export function prepareGrid(sensors: Sensors, span: Interval, field: Vector3 | null): Grid {
  return buildGrid(sensors, span, field, findMagLagS(sensors, span));
}

export function prepareBench(grid: Grid, motion: Motion): Bench {
  const relations = new Relations(grid, { from: 0, to: grid.ticks });
  relations.update();
  const fieldStrength = Math.exp(median(relations.values.fieldStrength)) || 1;
  const horizontalField = fieldStrength * Math.cos(median(relations.values.dip));
  return { grid, tolerance: findTolerance(grid, relations, motion), fieldStrength, horizontalField };
}

/** A compass is read later than the gyro, which in a fast turn would look like a fault. */
function findMagLagS(sensors: Sensors, span: Interval): number {
  if (!sensors.mag) return 0;
  const trimS = Math.max(0, (span.endS - span.startS - LAG_SEARCH_S) / 2);
  const middle = { startS: span.startS + trimS, endS: span.endS - trimS };
  const grid = buildGrid({ ...sensors, accel: null, gnss: null, mag: null }, middle, null, 0);
  const trials = MAG_LAGS_S.map((lagS) => {
    const relations = new Relations(
      { ...grid, mag: dropIntoSteps(sensors.mag, grid, lagS) },
      { from: 0, to: grid.ticks },
    );
    relations.update();
    return { lagS, cost: relations.values.fieldDrift.reduce((sum, drift) => sum + (Math.sqrt(drift) || 0), 0) };
  });
  return bestOf(trials).lagS;
}
