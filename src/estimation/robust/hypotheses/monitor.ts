import { CHANNEL } from '../aiding/source.ts';
import type { Filter } from '../filter.ts';
import { CONSTANTS as K } from '../model/constants.ts';

const SENSORS = ['accel', 'mag', 'gnss', 'still'] as const;

export interface Alarm {
  readonly sensor: (typeof SENSORS)[number];
  readonly onsetS: number;
}

/**
 * Page's CUSUM test on how much less likely each sensor's innovations are than they have lately been:
 * `g ← max(g + baseline − log p − slack, 0)`. The onset is when `g` was last zero.
 */
export class InnovationMonitor {
  #baselines = new Array<number>(3 * SENSORS.length).fill(NaN);
  #sums = SENSORS.map(() => 0);
  #onsetsS = SENSORS.map(() => NaN);
  #quietUntilS = -Infinity;

  fork(): InnovationMonitor {
    const fork = new InnovationMonitor();
    fork.#baselines = [...this.#baselines];
    fork.#sums = [...this.#sums];
    fork.#onsetsS = [...this.#onsetsS];
    fork.#quietUntilS = this.#quietUntilS;
    return fork;
  }

  /** Takes in the filter's last step. */
  test({ logDensities, epoch: { startS, endS }, segment }: Filter): Alarm | null {
    const baselines = this.#baselines;
    const sums = this.#sums;
    const weight = Math.min((endS - startS) / Math.min(K.baselineS, endS - segment.startS), 1);
    let alarm: Alarm | null = null;
    for (let s = 0; s < SENSORS.length; s++) {
      if (sums[s] === 0) this.#onsetsS[s] = startS;
      for (let first = CHANNEL[SENSORS[s]], channel = first; channel < first + 3; channel++) {
        const density = logDensities[channel];
        if (Number.isNaN(density)) continue;
        if (Number.isNaN(baselines[channel])) baselines[channel] = density;
        sums[s] += baselines[channel] - density - K.slack;
        baselines[channel] += (density - baselines[channel]) * weight;
      }
      if (sums[s] > K.alarm && endS >= this.#quietUntilS) {
        alarm = { sensor: SENSORS[s], onsetS: this.#onsetsS[s] };
        this.#quietUntilS = endS + K.pauseS;
        sums[s] = 0;
      }
      sums[s] = Math.max(sums[s], 0);
    }
    return alarm;
  }
}
