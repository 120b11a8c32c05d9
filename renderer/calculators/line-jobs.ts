// The line calculator's longer jobs, which run in a worker.
import { computed, onScopeDispose, shallowRef } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import { type Diagnostic, note } from '../../engine/diagnostics.ts';
import { useWorkspace } from '../state/workspace.ts';

/** They take turns, since a new calculation cancels the one that is running. */
let turn = Promise.resolve();

/** A result counts only while `request`, as JSON, is the one that it answers. */
export function useLineJob<T extends { diagnostics: Diagnostic[] }>(name: string, request: () => string) {
  const { calls } = useWorkspace().api;
  const state = shallowRef<{ asked: string; result?: T; diagnostics?: Diagnostic[] }>();
  const current = computed(() => (state.value?.asked === request() ? state.value : undefined));
  onScopeDispose(() => (state.value = undefined));

  function run(): void {
    const own = (state.value = { asked: request() });
    turn = turn.then(async () => {
      if (state.value !== own) return;
      let outcome;
      try {
        const result = (await calls.calculate(name, JSON.parse(own.asked))) as T | undefined;
        outcome = { result, diagnostics: result?.diagnostics ?? [note('cancelled', 'The calculation was cancelled.')] };
      } catch (fault) {
        outcome = { diagnostics: diagnosticsOf(fault) };
      }
      if (state.value === own) state.value = { ...own, ...outcome };
    });
  }

  return {
    run,
    busy: computed(() => current.value !== undefined && !current.value.diagnostics),
    result: computed(() => current.value?.result),
    diagnostics: computed(() => current.value?.diagnostics ?? []),
  };
}
