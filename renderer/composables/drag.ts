/** A press that moves less than this is a click. */
const SLOP_PX = 3;

export interface DragListeners {
  readonly move: (event: PointerEvent) => void;
  readonly drop?: () => void;
  readonly click?: () => void;
}

/** Follows the pointer from a press until its release, wherever it goes. */
export function followDrag(press: PointerEvent, { move, drop, click }: DragListeners): void {
  const listening = new AbortController();
  const { signal } = listening;
  let moved = false;

  const onMove = (event: PointerEvent): void => {
    moved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLOP_PX;
    if (moved) move(event);
  };
  const onEnd = (event: PointerEvent): void => {
    listening.abort();
    if (moved) drop?.();
    else if (event.type === 'pointerup') click?.();
  };
  addEventListener('pointermove', onMove, { signal });
  addEventListener('pointerup', onEnd, { signal });
  addEventListener('pointercancel', onEnd, { signal });
}
