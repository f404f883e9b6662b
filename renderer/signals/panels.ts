import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { catalogueOf, type Catalogue, type Entry } from '../../src/analysis/plots/catalogue.ts';
import { firstPanels, fromFile, layoutOf, panelsOf, toFile } from '../../src/analysis/plots/layout.ts';
import { withField, withoutField, type Panel, type Target } from '../../src/analysis/plots/layout.ts';
import { chartOf } from '../../src/analysis/plots/panel-chart.ts';
import { presetsOf, type Preset } from '../../src/analysis/plots/presets.ts';
import type { Colour } from '../../src/base/palette.ts';
import type { FlightDetails } from '../../src/library/records.ts';
import { listValues, putValue } from '../api/key-value-store.ts';
import { useCatalogue } from '../charts/catalogue.ts';
import { useLatest } from '../composables/query.ts';
import { useShell } from '../stores/shell.ts';

export interface Panels {
  readonly catalogue: Catalogue;
  readonly presets: readonly Preset[];
  /** The ready-made plot in sight, or null for the user's own panels. A change to it makes it their own. */
  presetName: string | null;
  /** Null until the catalogue and the layout last used have been read. */
  readonly all: readonly Panel[] | null;
  target: Target;
  /** Of each plotted field, by key. */
  readonly colours: ReadonlyMap<string, Colour>;
  replace(panels: readonly Panel[]): void;
  plot(entries: readonly Entry[]): void;
  remove(entry: Entry): void;
  move(index: number, step: number): void;
}

/** The panels in sight. The user's own are remembered for each format of log, so the next flight opens the same way. */
export function usePanels(flight: FlightDetails): Panels {
  const shell = useShell();
  const preference = `signals.${flight.format}`;
  const stored = useLatest(() => 'preferences' as const, listValues);
  const listed = useCatalogue(() => flight);
  const catalogue = computed(() => listed.value ?? catalogueOf(flight, []));
  const presets = computed(() => presetsOf(catalogue.value));
  const presetName = ref<string | null>(null);
  const edited = shallowRef<readonly Panel[] | null>(null);
  const target = ref<Target>('alike');

  const restored = computed(() => {
    if (!listed.value || stored.loading) return null;
    const panels = panelsOf(fromFile(stored.data?.[preference]) ?? [], listed.value);
    return panels.length > 0 ? panels : firstPanels(listed.value);
  });
  const all = computed(
    () => presets.value.find(({ name }) => name === presetName.value)?.panels ?? edited.value ?? restored.value,
  );
  const colours = computed(
    () => new Map(all.value?.flatMap((panel) => chartOf(panel).lines.map(({ colour }, at) => [panel[at].key, colour]))),
  );

  function replace(panels: readonly Panel[]): void {
    // Until the stored panels are known, a change would overwrite them.
    if (!restored.value) return;
    [edited.value, presetName.value] = [panels, null];
    putValue('preferences', preference, toFile(layoutOf(panels))).catch(shell.complain);
  }

  /** Fields that are plotted together stay together. */
  function plot(entries: readonly Entry[]): void {
    let [panels, into] = [all.value ?? [], target.value];
    for (const entry of entries.filter(({ key }) => !colours.value.has(key))) {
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

  // An index no longer means the same panel once one has gone, or another plot is in sight.
  watch([all, presetName], ([now, name], [before]) => {
    const isRenumbered = name !== null || (now?.length ?? 0) < (before?.length ?? 0);
    if (typeof target.value === 'number' && isRenumbered) target.value = 'alike';
  });

  const remove = (entry: Entry): void => replace(withoutField(all.value ?? [], entry));
  return reactive({ catalogue, presets, presetName, all, target, colours, replace, plot, remove, move });
}
