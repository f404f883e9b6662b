import { indexAtOrAfter, type Series } from '../../../math/series.ts';
import type { Core } from '../core/core.ts';
import { Gate, GATE_SIGMAS } from '../core/gate.ts';
import { square } from '../core/running.ts';
import type { Vehicle } from './vehicle.ts';

/** Slower than this, a pitot tube reads little but gusts. */
const LEAST_AIRSPEED_M_S = 7;
const WILDEST_M_S = 500;
/** For how long a gust lasts, so that a fast sensor does not count as many. */
const LASTING_S = 1;

/** Airspeed, as the nose's part of the filter's own velocity less the wind; so it goes on helping when GNSS is lost. */
export class Pitot {
  readonly gate = new Gate();
  next = 0;
  lastS = -Infinity;

  readonly #airspeed: Series;
  readonly #core: Core;
  readonly #vehicle: Vehicle;
  readonly #noise: number;

  constructor(airspeed: Series, core: Core, vehicle: Vehicle, noiseMS: number) {
    this.#airspeed = airspeed;
    this.#core = core;
    this.#vehicle = vehicle;
    this.#noise = square(noiseMS);
  }

  restart(): void {
    this.next = indexAtOrAfter(this.#airspeed.timeS, this.#core.trail.endS);
    this.gate.takeBack();
  }

  fuse(): void {
    const { kalman, trail } = this.#core;
    const { timeS, values } = this.#airspeed;
    const { gate } = this;
    let sum = 0;
    let count = 0;
    for (; this.next < timeS.length && timeS[this.next] <= trail.endS; this.next++) {
      if (!(Math.abs(values[this.next]) < WILDEST_M_S)) continue;
      sum += values[this.next];
      count++;
    }
    gate.innovation = NaN;
    if (!(sum / count > LEAST_AIRSPEED_M_S)) return;
    const stepS = Math.min(trail.endS - this.lastS, LASTING_S);
    this.lastS = trail.endS;
    gate.innovation = sum / count - this.#vehicle.beginAirspeedRow(0);
    kalman.project();
    gate.sigma = Math.sqrt(kalman.rowVariance + this.#noise);
    // Without GNSS there is nothing better to believe.
    gate.judge(
      this.#core.hasGnss ? Math.abs(gate.innovation - kalman.rowShift) / (GATE_SIGMAS * gate.sigma) : 0,
      stepS,
    );
    if (gate.isOpen) kalman.update(gate.innovation, (this.#noise * LASTING_S) / stepS);
  }
}
