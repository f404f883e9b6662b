import { getCurrentInstance, onActivated, onDeactivated, onScopeDispose, ref, shallowReactive, watch } from 'vue';
import { messageOf } from '../../src/base/errors.ts';
import type { Calls } from '../../src/service/protocol.ts';
import { call } from '../api/client.ts';

export interface Query<Request, Response> {
  /** The last answer; it stays until the next one comes. */
  data: Response | null;
  /** The request that `data` answers. */
  answered: Request | null;
  loading: boolean;
  error: string | null;
}

/**
 * Keeps an answer up to date with its request, which is plain JSON; a request of null clears it. One is under way at
 * a time, so a burst of changes, as from a zoom, is not queued up. A view that is out of sight asks nothing.
 */
export function useLatest<Request, Response>(
  request: () => Request | null,
  ask: (request: Request) => Promise<Response>,
): Query<Request, Response> {
  const query: Query<Request, Response> = shallowReactive({ data: null, answered: null, loading: false, error: null });
  const active = ref(true);
  let askedKey: string | undefined;
  const key = (): string | undefined => (active.value ? JSON.stringify(request()) : askedKey);

  async function refresh(): Promise<void> {
    if (query.loading) return;
    while (askedKey !== key()) {
      askedKey = key();
      const asked = request();
      try {
        query.loading = asked !== null;
        Object.assign(query, { data: asked === null ? null : await ask(asked), answered: asked, error: null });
      } catch (error) {
        Object.assign(query, { data: null, answered: null, error: messageOf(error) });
      }
    }
    query.loading = false;
  }

  watch(key, refresh, { immediate: true });
  onScopeDispose(() => (active.value = false));
  if (getCurrentInstance()) {
    onActivated(() => (active.value = true));
    onDeactivated(() => (active.value = false));
  }
  return query;
}

/** The same for one of the service's calls. */
export function useQuery<Name extends keyof Calls>(
  name: Name,
  request: () => Calls[Name]['request'] | null,
): Query<Calls[Name]['request'], Calls[Name]['response']> {
  return useLatest(request, (asked) => call(name, asked));
}
