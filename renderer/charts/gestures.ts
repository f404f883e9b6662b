/** What the pointer and the keys do on any track of the time axis. */
import { lengthOf } from '../../src/math/series.ts';
import { followDrag } from '../composables/drag.ts';
import { useTimeline } from '../stores/timeline.ts';
import { timeUnder } from './placement.ts';

const ZOOM_PER_WHEEL_PX = 0.003;
const KEY_STEPS_ACROSS = 100;

const trackOf = (event: Event): Element => event.currentTarget as Element;

export function panByDrag(press: PointerEvent): void {
  const [timeline, track] = [useTimeline(), trackOf(press)];
  const heldS = timeUnder(press, track);
  followDrag(press, {
    move: (event) => timeline.panBy(heldS - timeUnder(event, track)),
    click: () => timeline.moveCursor(heldS),
  });
}

function selectByDrag(press: PointerEvent): void {
  const [timeline, track] = [useTimeline(), trackOf(press)];
  const fromS = timeUnder(press, track);
  followDrag(press, {
    move: (event) => timeline.select(fromS, timeUnder(event, track)),
    click: () => {
      timeline.selection = null;
      timeline.moveCursor(fromS);
    },
  });
}

/** A plain wheel scrolls the page unless `always`. A pinch arrives as a wheel with Ctrl. */
export function zoomByWheel(event: WheelEvent, always = false): void {
  const [timeline, track] = [useTimeline(), trackOf(event)];
  if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    timeline.panBy(((event.deltaX || event.deltaY) / track.clientWidth) * lengthOf(timeline.range));
  } else if (always || event.ctrlKey || event.metaKey) {
    timeline.zoomBy(Math.exp(event.deltaY * ZOOM_PER_WHEEL_PX), timeUnder(event, track));
  } else return;
  event.preventDefault();
}

/** Arrows move the cursor; with Shift they select from where it stood. */
export function stepByKey(event: KeyboardEvent): void {
  const timeline = useTimeline();
  const { cursorS, bounds, range, selection } = timeline;
  const stepS = lengthOf(range) / KEY_STEPS_ACROSS / (event.altKey ? 10 : 1);
  const targets: Record<string, number | undefined> = {
    ArrowLeft: cursorS - stepS,
    ArrowRight: cursorS + stepS,
    Home: bounds.startS,
    End: bounds.endS,
  };
  const targetS = targets[event.key];
  if (targetS === undefined) return;
  event.preventDefault();
  timeline.hoverS = null;
  timeline.moveCursor(targetS);
  if (!event.shiftKey) return;
  let anchorS = cursorS;
  if (selection?.endS === cursorS) anchorS = selection.startS;
  else if (selection?.startS === cursorS) anchorS = selection.endS;
  timeline.select(anchorS, timeline.cursorS);
}

export const hoverListeners = {
  pointermove: (event: PointerEvent): void => void (useTimeline().hoverS = timeUnder(event, trackOf(event))),
  pointerleave: (): void => void (useTimeline().hoverS = null),
};

export const plotListeners = {
  ...hoverListeners,
  pointerdown(press: PointerEvent): void {
    if (press.button === 1 || (press.button === 0 && press.shiftKey)) panByDrag(press);
    else if (press.button === 0) selectByDrag(press);
  },
  dblclick: (): void => useTimeline().showAll(),
  wheel: (event: WheelEvent): void => zoomByWheel(event),
  keydown: stepByKey,
};

/** To the selection if it does not fill the view yet, else about the cursor. */
export function zoomIn(): void {
  const timeline = useTimeline();
  const { selection, range } = timeline;
  if (selection && lengthOf(selection) < 0.8 * lengthOf(range)) timeline.zoomTo(selection, 0.05);
  else timeline.zoomBy(0.5);
}

export function zoomOut(): void {
  useTimeline().zoomBy(2);
}
