import { computed, markRaw, reactive, ref, shallowRef, watch } from 'vue';
import type { FlightDetails } from '../../src/library/records.ts';
import { listValues, putValue } from '../api/key-value-store.ts';
import { useShell } from '../stores/shell.ts';
import { catalogueOf, type Catalogue, type Entry } from './catalogue.ts';
import { firstPanels, fromFile, layoutOf, panelsOf, toFile, withField, withoutField } from './layout.ts';
import type { Panel, Target } from './layout.ts';

export interface Panels {
  readonly catalogue: Catalogue;
  /** Null until the layout last used has been read. */
  readonly all: readonly Panel[] | null;
  target: Target;
  /** Each plotted field's place in its panel, by key. */
  readonly places: ReadonlyMap<string, number>;
  replace(panels: readonly Panel[]): void;
  plot(entries: readonly Entry[]): void;
  remove(entry: Entry): void;
  move(index: number, step: number): void;
}

/** The panels in sight. They are remembered for each format of log, so the next flight opens the same way. */
export function usePanels(flight: FlightDetails): Panels {
  const shell = useShell();
  const catalogue = catalogueOf(flight);
  const all = shallowRef<readonly Panel[] | null>(null);
  const target = ref<Target>('alike');
  const places = computed(() => new Map(all.value?.flatMap((panel) => panel.map(({ key }, place) => [key, place]))));
  const preference = `signals.${flight.format}`;

  async function restore(): Promise<void> {
    const stored = fromFile((await listValues('preferences'))[preference]);
    const panels = panelsOf(stored ?? [], catalogue);
    all.value ??= panels.length > 0 ? panels : firstPanels(catalogue);
  }
  restore().catch(shell.complain);

  function replace(panels: readonly Panel[]): void {
    all.value = panels;
    putValue('preferences', preference, toFile(layoutOf(panels))).catch(shell.complain);
  }

  /** Fields that are plotted together stay together. */
  function plot(entries: readonly Entry[]): void {
    let [panels, into] = [all.value ?? [], target.value];
    for (const entry of entries.filter(({ key }) => !places.value.has(key))) {
      panels = withField(panels, entry, into);
      if (into === 'new') into = panels.length - 1;
    }
    replace(panels);
  }

  function move(index: number, step: number): void {
    const panels = [...(all.value ?? [])];
    panels.splice(index + step, 0, ...panels.splice(index, 1));
    if (typeof target.value === 'number') target.value = 'alike';
    replace(panels);
  }

  // An index no longer means the same panel once one has gone.
  watch(all, (now, before) => {
    if (typeof target.value === 'number' && (now?.length ?? 0) < (before?.length ?? 0)) target.value = 'alike';
  });

  const remove = (entry: Entry): void => replace(withoutField(all.value ?? [], entry));
  return reactive({ catalogue: markRaw(catalogue), all, target, places, replace, plot, remove, move });
}
