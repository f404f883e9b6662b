import { emptyCurve, type Curve } from '../analysis/curves/curve.ts';
import type { Exhibit } from '../analysis/diagnosis/finding.ts';
import type { ReplaySummary } from '../analysis/replay/result.ts';
import { RecentCache } from '../base/recent-cache.ts';
import { estimateKey, healthyTwin } from '../scenario/scenario.ts';
import type { Control } from './control.ts';
import type { CurveRef, OfFlight, OfScenario, ReplayAnswer } from './protocol.ts';
import type { TaskWorker } from './workers/task-worker.ts';

type CurveSet = Readonly<Partial<Record<string, Curve>>>;
type Workers = Readonly<Record<'curves' | 'replay' | 'findings', TaskWorker>>;

const BYTES_KEPT = 800e6;
const FLIGHTS_WITH_EXHIBITS = 16;

/** Curves live in the main thread, so that a zoom is answered at once while the workers are busy with the next replay. */
export class CurveStore {
  private readonly sets = new RecentCache<CurveSet>(BYTES_KEPT, bytesOf);
  private readonly loading = new Map<string, Promise<CurveSet>>();
  private readonly exhibits = new RecentCache<readonly Exhibit[]>(FLIGHTS_WITH_EXHIBITS);
  private readonly workers: Workers;

  constructor(workers: Workers) {
    this.workers = workers;
  }

  /** Replays a scenario, and keeps its curves and its healthy twin's. The part comes as soon as they are here. */
  replay({ flightId, scenario }: OfScenario, control: Control<ReplaySummary> = {}): Promise<ReplayAnswer> {
    const key = replayKey({ flightId, scenario });
    const healthyKey = replayKey({ flightId, scenario: healthyTwin(scenario) });
    const curvesOf = { scenario: !this.sets.get(key), healthy: !this.sets.get(healthyKey) };
    return this.workers.replay.run(
      'replay',
      { flightId, scenario, curvesOf },
      {
        ...control,
        onPart: ({ summary, curves, healthyCurves }) => {
          if (healthyCurves) this.sets.set(healthyKey, healthyCurves);
          if (curves) this.sets.set(key, curves);
          control.onPart?.(summary);
        },
      },
    );
  }

  /** Keeps the curves of the replay that the flight's account rests on, and gives the charts of its findings. */
  async loadEvidence({ flightId }: OfFlight, control: Control = {}): Promise<readonly Exhibit[]> {
    const [key] = placeOf({ kind: 'independent', flightId, angle: 'roll' });
    const kept = this.sets.get(key) && this.exhibits.get(key);
    if (kept) return kept;
    const { curves, exhibits } = await this.workers.findings.run('gatherEvidence', { flightId }, control);
    this.sets.set(key, curves);
    return this.exhibits.set(key, exhibits);
  }

  async get(ref: CurveRef): Promise<Curve> {
    const [key, name] = placeOf(ref);
    const set = this.sets.get(key) ?? (await this.loadOnce(key, ref));
    return set[name] ?? emptyCurve();
  }

  private loadOnce(key: string, ref: CurveRef): Promise<CurveSet> {
    const loading = this.loading.get(key) ?? this.load(key, ref).finally(() => this.loading.delete(key));
    this.loading.set(key, loading);
    return loading;
  }

  private async load(key: string, ref: CurveRef): Promise<CurveSet> {
    if (ref.kind === 'replay') await this.replay(ref);
    else if (ref.kind === 'independent') await this.loadEvidence(ref);
    else this.sets.set(key, await this.workers.curves.run('loadCurves', ref));
    return this.sets.get(key) ?? {};
  }
}

/** The key of the set that a curve is in, and its name there. */
function placeOf(ref: CurveRef): [string, string] {
  switch (ref.kind) {
    case 'replay':
      return [replayKey(ref), ref.curve];
    case 'independent':
      return [JSON.stringify([ref.kind, ref.flightId]), ref.inControllerFrame ? `controller.${ref.angle}` : ref.angle];
    case 'reference':
      return [JSON.stringify([ref.kind, ref.flightId, ref.source]), ref.angle];
    case 'channel':
      return [JSON.stringify([ref.kind, ref.flightId, ref.channel]), ref.kind];
    case 'signal':
      return [JSON.stringify([ref.kind, ref.flightId, ref.topic, ref.instance, ref.field]), ref.kind];
  }
}

function replayKey({ flightId, scenario }: OfScenario): string {
  return `${flightId} ${estimateKey(scenario)}`;
}

function bytesOf(set: CurveSet): number {
  const buffers = new Set(
    Object.values(set).flatMap((curve) => (curve ? [curve.timeS.buffer, curve.values.buffer] : [])),
  );
  return [...buffers].reduce((sum, buffer) => sum + buffer.byteLength, 1000);
}
