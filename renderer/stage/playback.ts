import { onDeactivated, reactive, watch } from 'vue';
import { lengthOf, type Interval } from '../../src/math/series.ts';
import { roundStep } from '../../src/math/ticks.ts';
import { useTimeline } from '../stores/timeline.ts';

const STEPS_ACROSS = 2000;

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 20].map((value) => ({ value, label: `${value}×` }));

export interface Playback {
  playing: boolean;
  speed: number;
  toggle(): void;
  step(direction: 1 | -1): void;
}

/** Moves the cursor through the selection, or else through `span`, which is the whole flight unless it is given. */
export function usePlayback(span?: () => Interval): Playback {
  const timeline = useTimeline();
  const played = (): Interval => timeline.selection ?? span?.() ?? timeline.bounds;

  function moveTo(timeS: number): void {
    timeline.hoverS = null;
    timeline.moveCursor(timeS);
  }

  const playback: Playback = reactive({
    playing: false,
    speed: 1,
    toggle() {
      const { startS, endS } = played();
      if (!playback.playing && (timeline.cursorS < startS || timeline.cursorS >= endS)) moveTo(startS);
      playback.playing = !playback.playing;
    },
    step(direction: 1 | -1) {
      playback.playing = false;
      moveTo(timeline.cursorS + direction * roundStep(lengthOf(timeline.range) / STEPS_ACROSS));
    },
  });

  watch(
    () => playback.playing,
    (playing, _, onCleanup) => {
      if (!playing) return;
      let lastMs = performance.now();
      let frame = requestAnimationFrame(function advance(nowMs) {
        const { endS } = played();
        moveTo(Math.min(timeline.cursorS + (playback.speed * Math.max(nowMs - lastMs, 0)) / 1000, endS));
        lastMs = nowMs;
        if (timeline.cursorS >= endS) playback.playing = false;
        else frame = requestAnimationFrame(advance);
      });
      onCleanup(() => cancelAnimationFrame(frame));
    },
  );
  onDeactivated(() => (playback.playing = false));
  return playback;
}
