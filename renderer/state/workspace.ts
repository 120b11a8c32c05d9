// The application's state as the page mirrors it.
import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { Calls, Command, DocumentState, JobState, Overview } from '../../app/contract.ts';
import type { Diagnostic, Subject } from '../../engine/diagnostics.ts';
import type { Problem } from '../../engine/model/problem.ts';
import { resolveProject } from '../../engine/model/resolve.ts';
import type { Project } from '../../engine/model/schema.ts';
import type { Network } from '../../engine/network/network.ts';
import { connect } from './connection.ts';

export type Selection = Subject | { kind: 'result' | 'resonances'; name?: undefined };

export const useWorkspace = defineStore('workspace', () => {
  const overview = shallowRef<Overview>();
  const document = shallowRef<DocumentState>();
  const jobs = shallowRef<JobState[]>([]);
  const lastPreview = shallowRef<{ job: number; network: Network }>();
  const menuCommand = shallowRef<{ name: Command }>();
  const selection = shallowRef<Selection>();
  /** Why the last action failed. */
  const failures = shallowRef<Diagnostic[]>([]);
  const status = ref('');
  const lost = ref(false);

  const calls = connect(
    {
      document: (state) => void (document.value = state),
      jobs: (states) => void (jobs.value = states),
      preview: (job, network) => void (lastPreview.value = { job, network }),
      command: (name) => void (menuCommand.value = { name }),
    },
    () => (lost.value = true),
  );

  /** Changes only when the project does, unlike the objects that each message brings. */
  const projectText = computed(() => JSON.stringify(document.value?.project ?? null));
  const problem = computed((): Problem | undefined => {
    const project: Project | null = JSON.parse(projectText.value);
    try {
      return project ? resolveProject(project) : undefined;
    } catch {
      return undefined;
    }
  });
  const preview = computed(() => {
    const { job, network } = lastPreview.value ?? {};
    return jobs.value.some(({ id, document: owner }) => id === job && owner === document.value?.id)
      ? network
      : undefined;
  });
  const unsaved = computed(() => Boolean(document.value?.modified || (document.value?.result && !document.value.path)));

  /** Shows a failure among the problems, and then gives undefined. */
  async function attempt<T>(action: (calls: Calls) => Promise<T>): Promise<T | undefined> {
    [failures.value, status.value] = [[], ''];
    try {
      return await action(calls);
    } catch (fault) {
      failures.value = diagnosticsOf(fault);
      return undefined;
    }
  }

  function change(apply: (project: Project) => void): Promise<void> {
    const project: Project = JSON.parse(projectText.value);
    apply(project);
    return attempt(({ edit }) => edit(project));
  }

  async function refresh(): Promise<void> {
    overview.value = await calls.overview();
    ({ document: document.value, jobs: jobs.value } = overview.value);
  }

  watch(
    () => document.value?.id,
    (id) => {
      selection.value = undefined;
      if (id === undefined) void refresh();
    },
    { immediate: true },
  );

  return {
    api: markRaw({ calls }),
    ...{ overview, document, jobs, menuCommand, selection, failures, status, lost, problem, preview, unsaved },
    ...{ attempt, change },
  };
});
