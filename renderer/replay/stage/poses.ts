import { computed, type ComputedRef } from 'vue';
import { ANGLES } from '../../../src/analysis/curves/angles.ts';
import type { Vector3 } from '../../../src/math/vector.ts';
import { useQuery } from '../../composables/query.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay } from '../replay-state.ts';

/** Roll, pitch and yaw in degrees. Null where there is no sample. */
export interface Poses {
  readonly estimateDeg: Vector3 | null;
  readonly referenceDeg: Vector3 | null;
}

const SAMPLES_A_SECOND = 100;
/** Samples come in blocks about the cursor, which overlap so that playback never waits. */
const BLOCK_STEP_S = 8;

/** The attitudes at the cursor. While their block is on its way, the last ones stand. */
export function usePoses(): { poses: ComputedRef<Poses>; status: { readonly loading: boolean } } {
  const timeline = useTimeline();
  const { main, curveOf, referenceOf } = useReplay();
  const centreS = computed(() => Math.round(timeline.shownS / BLOCK_STEP_S) * BLOCK_STEP_S);

  const block = useQuery('getSamples', () => {
    const run = main.value;
    const curves = ANGLES.flatMap((angle) =>
      [run && curveOf(run, angle), referenceOf(angle)].flatMap((ref) => ref ?? []),
    );
    const count = 2 * BLOCK_STEP_S * SAMPLES_A_SECOND + 1;
    return { curves, startS: centreS.value - BLOCK_STEP_S, endS: centreS.value + BLOCK_STEP_S, count };
  });

  const poses = computed<Poses>((last = { estimateDeg: null, referenceDeg: null }) => {
    const { answered, data } = block;
    if (!answered || !data) return last;
    const sample = Math.round((timeline.shownS - answered.startS) * SAMPLES_A_SECOND);
    if (sample < 0 || sample >= answered.count) return last;
    const poseOf = (kind: 'replay' | 'reference'): Vector3 | null => {
      const [roll, pitch, yaw] = data
        .filter((_, at) => answered.curves[at].kind === kind)
        .map((values) => values[sample]);
      return Number.isFinite(roll + pitch + yaw) ? [roll, pitch, yaw] : null;
    };
    return { estimateDeg: poseOf('replay'), referenceDeg: poseOf('reference') };
  });
  return { poses, status: block };
}
