import { computed, reactive, type ComputedRef } from 'vue';
import { ANGLES, type Angle } from '../../src/analysis/curves/angles.ts';
import type { Vector3 } from '../../src/math/vector.ts';
import type { CurveRef } from '../../src/service/protocol.ts';
import { useQuery } from '../composables/query.ts';
import { useTimeline } from '../stores/timeline.ts';

/** Roll, pitch and yaw in degrees, of the aircraft and of the outline that it is compared with. Null without a sample. */
export interface Poses {
  readonly bodyDeg: Vector3 | null;
  readonly ghostDeg: Vector3 | null;
}

/** The curve of each angle of an attitude, or null if there is no such attitude. */
export type AttitudeCurves = (angle: Angle) => CurveRef | null;

const SAMPLES_A_SECOND = 100;
/** Samples come in blocks about the cursor, which overlap so that playback never waits. */
const BLOCK_STEP_S = 8;

/** The attitudes at the cursor. While their block is on its way, the last ones stand. */
export function usePoses(
  body: AttitudeCurves,
  ghost: AttitudeCurves,
): { poses: ComputedRef<Poses>; status: { readonly loading: boolean } } {
  const timeline = useTimeline();
  const centreS = computed(() => Math.round(timeline.shownS / BLOCK_STEP_S) * BLOCK_STEP_S);

  const [bodyBlock, ghostBlock] = [body, ghost].map((curveOf) =>
    useQuery('getSamples', () => ({
      curves: ANGLES.flatMap((angle) => curveOf(angle) ?? []),
      startS: centreS.value - BLOCK_STEP_S,
      endS: centreS.value + BLOCK_STEP_S,
      count: 2 * BLOCK_STEP_S * SAMPLES_A_SECOND + 1,
    })),
  );

  function poseIn({ answered, data }: typeof bodyBlock, last: Vector3 | null): Vector3 | null {
    if (!answered || !data) return last;
    const sample = Math.round((timeline.shownS - answered.startS) * SAMPLES_A_SECOND);
    if (sample < 0 || sample >= answered.count) return last;
    const [roll, pitch, yaw] = data.map((values) => values[sample]);
    return Number.isFinite(roll + pitch + yaw) ? [roll, pitch, yaw] : null;
  }

  const poses = computed<Poses>((last) => ({
    bodyDeg: poseIn(bodyBlock, last?.bodyDeg ?? null),
    ghostDeg: poseIn(ghostBlock, last?.ghostDeg ?? null),
  }));
  return { poses, status: reactive({ loading: computed(() => bodyBlock.loading || ghostBlock.loading) }) };
}
