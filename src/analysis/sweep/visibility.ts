import type { ScalarChannel } from '../../estimation/scalars.ts';
import type { Fault } from '../../faults/fault.ts';
import type { AttitudeSeries, Interval } from '../../math/series.ts';
import { outagesOf } from '../../observability/channels.ts';
import { Integrator } from '../../observability/integrator.ts';
import { commonestName, weakestOf } from '../../observability/weakest.ts';
import { addTo } from '../../observability/window-figures.ts';
import type { SweepRow } from './result.ts';

/** The observability of one stretch of a flight under many sets of faults. Each channel is summed only once. */
export class Visibility {
  private readonly integrator: Integrator;
  private readonly scalars: readonly ScalarChannel[];
  /** A channel's rotation Gramians, nine numbers a window, by its id and outages. */
  private readonly gramians = new Map<string, Float64Array>();

  constructor(
    scalars: readonly ScalarChannel[],
    windows: readonly Interval[],
    reference: AttitudeSeries | null,
    estimate: AttitudeSeries,
  ) {
    this.scalars = scalars;
    this.integrator = new Integrator(windows, reference, estimate);
  }

  under(faults: readonly Fault[]): Pick<SweepRow, 'observableShare' | 'weakestAxisName'> {
    const { windows } = this.integrator;
    const sums = new Float64Array(9 * windows.length);
    for (const scalar of this.scalars) addTo(sums, this.gramiansOf(scalar, outagesOf(scalar, faults)), 1);
    const verdicts = windows.map((_, i) => weakestOf(sums.subarray(9 * i, 9 * i + 9)));
    const weak = verdicts.filter(({ grade }) => grade !== 'observable');
    return {
      observableShare: (verdicts.length - weak.length) / (verdicts.length || 1),
      weakestAxisName: commonestName(weak.length > 0 ? weak : verdicts),
    };
  }

  private gramiansOf(scalar: ScalarChannel, outages: readonly Interval[]): Float64Array {
    const key = JSON.stringify([scalar.id, outages]);
    const known = this.gramians.get(key);
    if (known) return known;
    const { windows } = this.integrator;
    const integral = this.integrator.integrate({ ...scalar, outages });
    const gramians = new Float64Array(9 * windows.length);
    windows.forEach((window, i) => {
      integral.moveTo(window);
      gramians.set(integral.rotation, 9 * i);
    });
    this.gramians.set(key, gramians);
    return gramians;
  }
}
