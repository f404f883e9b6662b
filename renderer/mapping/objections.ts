import { onScopeDispose, shallowReactive, watch } from 'vue';
import { messageOf } from '../../src/base/errors.ts';
import type { Mapping } from '../../src/formats/csv/mapping.ts';

export type MappingCheck = (mapping: Mapping, signal: AbortSignal) => Promise<string[]>;

export interface Objections {
  /** What the table's values say against the mapping that was last checked. */
  sentences: readonly string[];
  isChecking: boolean;
  /** Resolves once the check under way has ended or has been dropped for another. */
  settled: Promise<void>;
}

/** Tries each new mapping on the table. A mapping of null is not complete, and is not tried. */
export function useObjections(mapping: () => Mapping | null, check: MappingCheck | undefined): Objections {
  const objections: Objections = shallowReactive({ sentences: [], isChecking: false, settled: Promise.resolve() });
  let controller = new AbortController();

  async function refresh(tried: Mapping | null): Promise<void> {
    controller.abort();
    const { signal } = (controller = new AbortController());
    objections.isChecking = true;
    const sentences = tried && check ? await check(tried, signal).catch((error) => [messageOf(error)]) : [];
    if (!signal.aborted) Object.assign(objections, { sentences, isChecking: false });
  }

  watch(mapping, (tried) => (objections.settled = refresh(tried)), { immediate: true });
  onScopeDispose(() => controller.abort());
  return objections;
}
