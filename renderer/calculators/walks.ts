// A run of random walks. It goes on while the dialog is closed, and ends when the model changes.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import { type Capacitance, type Potential, WALKING } from '../../engine/calculators/capacitance/estimates.ts';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import { useWorkspace } from '../state/workspace.ts';

type Answer = Capacitance | Potential;

/** Beyond this, every second answer of the history is dropped. */
const MOST_KEPT = 256;

export const useWalks = defineStore('walks', () => {
  const workspace = useWorkspace();
  const state = ref<'idle' | 'running' | 'stopped' | 'done'>('idle');
  /** The answers so far; the last is the best. */
  const history = shallowRef<Answer[]>([]);
  const failures = shallowRef<Diagnostic[]>([]);
  /** The queue holds one calculation at a time. */
  const job = computed(() =>
    state.value === 'running' ? workspace.jobs.find(({ title }) => title.startsWith('Calculator')) : undefined,
  );
  let latest = 0;

  function hear(answer: Answer): void {
    const earlier = history.value.filter(({ walks }) => walks < answer.walks);
    history.value = [...(earlier.length < MOST_KEPT ? earlier : earlier.filter((_, n) => n % 2 === 0)), answer];
  }

  function stop(): void {
    if (job.value) void workspace.api.calls.cancel(job.value.id);
  }

  function drop(): void {
    stop();
    latest++;
    [state.value, history.value, failures.value] = ['idle', [], []];
  }

  async function start({ job: name, ...typed }: Record<string, string>): Promise<void> {
    drop();
    const own = latest;
    state.value = 'running';
    try {
      const answer = (await workspace.api.calls.calculate(name, typed)) as Answer | undefined;
      if (own !== latest) return;
      if (answer) hear(answer);
      state.value = answer ? 'done' : 'stopped';
    } catch (fault) {
      if (own === latest) [state.value, history.value, failures.value] = ['idle', [], diagnosticsOf(fault)];
    }
  }

  watch(job, (now) => now?.stage === WALKING && hear(now.partial as Answer));
  watch(() => workspace.modelText, drop);
  return { state, history, failures, job, start, stop, drop };
});
