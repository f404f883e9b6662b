import type { Flight } from '../../flight/flight.ts';
import { intervalsWhere } from '../../flight/timeline.ts';
import type { Interval } from '../../math/series.ts';

/** By the autopilot's land detector, or else while it was armed. */
export function controlledFlight({ autopilot, armed, sensors }: Flight): readonly Interval[] {
  const landed = autopilot?.landed;
  if (!landed) return armed;
  const changes = Array.from(landed.timeS, (timeS, i) => ({ timeS, state: landed.values[i] })).filter(
    ({ state }, i) => state !== landed.values[i - 1],
  );
  const span = { startS: sensors.gyro.timeS[0], endS: sensors.gyro.timeS.at(-1) ?? 0 };
  return intervalsWhere(changes, span, (state) => state === 0);
}
