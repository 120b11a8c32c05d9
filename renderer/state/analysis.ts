import { onScopeDispose, shallowRef, watch } from 'vue';
import type { Calls } from '../../app/contract.ts';
import { useWorkspace } from './workspace.ts';

/** The answer of a job for the project as it stands. It is dropped when the project changes. */
export function useAnalysis<T>() {
  const workspace = useWorkspace();
  const answer = shallowRef<T>();
  const busy = shallowRef(false);
  let latest = 0;

  function drop(): void {
    latest++;
    [answer.value, busy.value] = [undefined, false];
  }

  async function run(job: (calls: Calls) => Promise<T | undefined>): Promise<void> {
    drop();
    const own = latest;
    busy.value = true;
    const found = await workspace.attempt(job);
    if (own === latest) [answer.value, busy.value] = [found, false];
  }

  watch(() => workspace.problem, drop, { flush: 'sync' });
  onScopeDispose(drop);
  return { answer, busy, run };
}
