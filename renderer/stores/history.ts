import { computed, shallowRef, type ComputedRef } from 'vue';

export interface History<State> {
  readonly present: ComputedRef<State>;
  readonly canUndo: ComputedRef<boolean>;
  readonly canRedo: ComputedRef<boolean>;
  /** Changes in a row that share a `gesture`, as the steps of one drag, are undone as one. */
  push(state: State, gesture?: symbol): void;
  undo(): void;
  redo(): void;
  reset(state: State): void;
}

const MOST_STEPS = 200;

export function createHistory<State>(initial: State): History<State> {
  const line = shallowRef({ states: [initial], at: 0 });
  let lastGesture: symbol | undefined;

  function moveTo(states: State[], at: number, gesture?: symbol): void {
    if (at < 0 || at >= states.length) return;
    line.value = { states, at };
    lastGesture = gesture;
  }

  return {
    present: computed(() => line.value.states[line.value.at]),
    canUndo: computed(() => line.value.at > 0),
    canRedo: computed(() => line.value.at < line.value.states.length - 1),
    push(state, gesture) {
      const { states, at } = line.value;
      if (JSON.stringify(state) === JSON.stringify(states[at])) return;
      const kept = states.slice(0, gesture && gesture === lastGesture ? at : at + 1).slice(-MOST_STEPS);
      moveTo([...kept, state], kept.length, gesture);
    },
    undo: () => moveTo(line.value.states, line.value.at - 1),
    redo: () => moveTo(line.value.states, line.value.at + 1),
    reset: (state) => moveTo([state], 0),
  };
}
