import { emptyCurve, type Curve } from '../analysis/curves/curve.ts';
import type { ReplaySummary } from '../analysis/replay/result.ts';
import { RecentCache } from '../base/recent-cache.ts';
import { estimateKey, healthyTwin } from '../scenario/scenario.ts';
import type { Control } from './control.ts';
import type { CurveRef, OfScenario, ReplayAnswer } from './protocol.ts';
import type { TaskWorker } from './workers/task-worker.ts';

type CurveSet = Readonly<Partial<Record<string, Curve>>>;

const BYTES_KEPT = 800e6;

/** Curves live in the main thread, so that a zoom is answered at once while the workers are busy with the next replay. */
export class CurveStore {
  private readonly sets = new RecentCache<CurveSet>(BYTES_KEPT, bytesOf);
  private readonly loading = new Map<string, Promise<CurveSet>>();
  private readonly loadWorker: TaskWorker;
  private readonly replayWorker: TaskWorker;

  constructor(loadWorker: TaskWorker, replayWorker: TaskWorker) {
    this.loadWorker = loadWorker;
    this.replayWorker = replayWorker;
  }

  /** Replays a scenario, and keeps its curves and its healthy twin's. The part comes as soon as they are here. */
  replay({ flightId, scenario }: OfScenario, control: Control<ReplaySummary> = {}): Promise<ReplayAnswer> {
    const key = replayKey({ flightId, scenario });
    const healthyKey = replayKey({ flightId, scenario: healthyTwin(scenario) });
    const curvesOf = { scenario: !this.sets.get(key), healthy: !this.sets.get(healthyKey) };
    return this.replayWorker.run(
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
    if (ref.kind !== 'replay') return this.sets.set(key, await this.loadWorker.run('loadCurves', ref));
    await this.replay(ref);
    return this.sets.get(key) ?? {};
  }
}

/** The key of the set that a curve is in, and its name there. */
function placeOf(ref: CurveRef): [string, string] {
  switch (ref.kind) {
    case 'replay':
      return [replayKey(ref), ref.curve];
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
