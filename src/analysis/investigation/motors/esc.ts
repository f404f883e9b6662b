import { percentText } from '../../../base/words.ts';
import type { Motor } from '../../../flight/autopilot/autopilot.ts';
import type { Interval, Series } from '../../../math/series.ts';
import { before, between } from '../grid.ts';
import type { History } from '../history/history.ts';

export interface EscEvidence {
  /** False where the motor ran as it was told. */
  readonly confirms: boolean;
  readonly text: string;
}

/** What its speed controller says of a motor that was driven harder in the interval. Null where it says nothing. */
export function escEvidence({ record, grid }: History, motor: Motor, interval: Interval): EscEvidence | null {
  const esc = record.autopilot.escs.find((one) => one.motor === motor.number);
  const late = between((interval.startS + interval.endS) / 2, interval.endS);
  const change = (series: Series | null | undefined): number => {
    const column = grid.resample(series);
    return grid.median(column, late) / grid.median(column, before(interval.startS - 0.3, 5));
  };
  const [speed, current, output] = [change(esc?.speedRadS), change(esc?.currentA), change(motor)];
  const of = (share: number): string => `${percentText(share)} of what it had been`;
  if (speed < 0.7)
    return { confirms: true, text: `Its ESC reported a speed of ${of(speed)}, so the motor or the ESC failed.` };
  if (speed > 1.1 && current < 0.7) {
    return { confirms: true, text: `It sped up while its current fell to ${of(current)}, so it lost its propeller.` };
  }
  if (current < 0.5) return { confirms: true, text: `Its ESC reported a current of ${of(current)}.` };
  if (!Number.isFinite(speed + output)) return null;
  return speed < 1 + (output - 1) / 4
    ? { confirms: true, text: `Its speed did not follow: its ESC reported ${of(speed)}.` }
    : {
        confirms: false,
        text: `Its ESC reported a speed of ${of(speed)}, so look at the propeller, the arm and the load.`,
      };
}
