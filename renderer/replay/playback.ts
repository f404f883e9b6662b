import { onDeactivated, reactive, watch } from 'vue';
import { lengthOf } from '../../src/math/series.ts';
import { roundStep } from '../../src/math/ticks.ts';
import { useTimeline } from '../stores/timeline.ts';

const STEPS_ACROSS = 2000;

export interface Playback {
  playing: boolean;
  speed: number;
  toggle(): void;
  step(direction: 1 | -1): void;
}

/** Moves the cursor through the selection, or else through the flight. */
export function usePlayback(): Playback {
  const timeline = useTimeline();

  function moveTo(timeS: number): void {
    timeline.hoverS = null;
    timeline.moveCursor(timeS);
  }

  const playback: Playback = reactive({
    playing: false,
    speed: 1,
    toggle() {
      const { startS, endS } = timeline.selection ?? timeline.bounds;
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
        const { endS } = timeline.selection ?? timeline.bounds;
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
