// The application's state as the page mirrors it. An edit shows at once, and is sent on.
import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { Calls, Command, DocumentState, JobState, Overview } from '../../app/contract.ts';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import { type Layout, resolveDraft } from '../../engine/model/resolve.ts';
import type { Project } from '../../engine/model/schema.ts';
import type { Network } from '../../engine/network/network.ts';
import { memberNames } from '../edits/members.ts';
import { keyOf, type Selection } from '../edits/selection.ts';
import { connect } from './connection.ts';

/** Changes a copy of the project. */
export type Edit = (project: Project) => unknown;

const USUAL_UNITS = { length: 'mm', frequency: 'GHz' } as const;
const BESIDE_THE_MODEL = { plots: undefined, comparisons: undefined, study: undefined, optimise: undefined };

export const useWorkspace = defineStore('workspace', () => {
  const overview = shallowRef<Overview>();
  const document = shallowRef<DocumentState>();
  const jobs = shallowRef<JobState[]>([]);
  const lastPreview = shallowRef<{ job: number; network: Network }>();
  const menuCommand = shallowRef<{ name: Command; path?: string }>();
  const chosen = shallowRef<Selection[]>([]);
  /** Why the last action failed. */
  const failures = shallowRef<Diagnostic[]>([]);
  const status = ref('');
  const lost = ref(false);
  /** Asks the inspector to put the cursor into the selection's name. */
  const renaming = ref(false);
  /** The project as text: with the edits that are on their way, and as it would be if a drag ended now. */
  const [ownText, trialText] = [ref('null'), ref<string>()];
  const pending = ref(0);
  let heardText: string | undefined;

  function hear(state?: DocumentState): void {
    const before = document.value;
    const same = state?.resultId !== undefined && state.resultId === before?.resultId;
    document.value = same ? { ...state, result: before?.result } : state;
    const text = JSON.stringify(state?.project ?? null);
    const other = state?.id !== before?.id;
    if (other || (pending.value === 0 && text !== heardText)) ownText.value = text;
    heardText = text;
  }

  const calls = connect(
    {
      document: hear,
      jobs: (states) => void (jobs.value = states),
      preview: (job, network) => void (lastPreview.value = { job, network }),
      command: (name, path) => void (menuCommand.value = { name, path }),
    },
    () => (lost.value = true),
  );

  const project = computed((): Project | undefined => JSON.parse(trialText.value ?? ownText.value) ?? undefined);
  const modelText = computed(() => JSON.stringify(project.value ? { ...project.value, ...BESIDE_THE_MODEL } : null));
  const draft = computed((): ReturnType<typeof resolveDraft> => {
    const model: Project | null = JSON.parse(modelText.value);
    return model ? resolveDraft(model) : { faults: [] };
  });
  /** What the view shows: the last that could be laid out. */
  const layout = computed((last?: { id?: number; layout?: Layout }) => {
    const id = document.value?.id;
    return { id, layout: draft.value.layout ?? (last?.id === id ? last?.layout : undefined) };
  });
  const problem = computed(() =>
    draft.value.faults.length || trialText.value ? undefined : draft.value.layout?.problem,
  );
  const selected = computed(() => {
    const names = new Map<string, Set<string>>();
    const exists = ({ kind, name }: Selection, within: Project) =>
      name === undefined ||
      (names.get(kind) ?? names.set(kind, new Set(memberNames(within, kind))).get(kind))?.has(name);
    return chosen.value.filter((one) => project.value && exists(one, project.value));
  });
  const preview = computed(() => {
    const { job, network } = lastPreview.value ?? {};
    return jobs.value.some(({ id, document: owner }) => id === job && owner === document.value?.id)
      ? network
      : undefined;
  });
  /** The model that the application's last word on the result was about. */
  const judgedText = ref('');
  watch([document, pending], () => pending.value === 0 && !trialText.value && (judgedText.value = modelText.value));
  const settled = computed(() => judgedText.value === modelText.value);
  const outdated = computed(() => Boolean(document.value?.result && (document.value.outdated || !settled.value)));
  const unsaved = computed(() =>
    Boolean(
      document.value?.modified || ((document.value?.result || document.value?.scatteringId) && !document.value.path),
    ),
  );

  /** Shows a failure among the problems, and then gives undefined. */
  async function attempt<T>(action: (calls: Calls) => T | Promise<T>): Promise<T | undefined> {
    [failures.value, status.value] = [[], ''];
    try {
      return await action(calls);
    } catch (fault) {
      failures.value = diagnosticsOf(fault);
      return undefined;
    }
  }

  /** With `toggle`, adds to the selection or takes from it. */
  function select(wanted: Selection | Selection[] = [], toggle = false): void {
    const list = [wanted].flat();
    const [keys, had] = [new Set(list.map(keyOf)), new Set(selected.value.map(keyOf))];
    chosen.value = toggle
      ? [...selected.value.filter((one) => !keys.has(keyOf(one))), ...list.filter((one) => !had.has(keyOf(one)))]
      : list;
  }

  function applied(edit: Edit): { copy: Project; outcome: unknown } {
    const copy: Project = JSON.parse(ownText.value);
    return { copy, outcome: edit(copy) };
  }

  /** One step of undo. An edit that throws changes nothing. `selects` turns what it returns into the selection. */
  function change<T>(label: string, edit: (project: Project) => T, selects?: (outcome: T) => Selection | Selection[]) {
    trialText.value = undefined;
    return attempt(async ({ edit: send }) => {
      const { copy, outcome } = applied(edit);
      ownText.value = JSON.stringify(copy);
      if (selects) select(selects(outcome as T));
      pending.value++;
      try {
        await send(JSON.parse(ownText.value), label);
      } catch (fault) {
        ownText.value = heardText ?? 'null';
        throw fault;
      } finally {
        pending.value--;
      }
    });
  }

  /** Shows an edit without making it. Without one, goes back. */
  function tryOut(edit?: Edit): void {
    trialText.value = edit && JSON.stringify(applied(edit).copy);
  }

  async function refresh(): Promise<void> {
    overview.value = await calls.overview();
    hear(overview.value.document);
    jobs.value = overview.value.jobs;
  }

  watch(
    () => document.value?.id,
    (id) => {
      select();
      if (id === undefined) void refresh();
    },
    { immediate: true },
  );

  return {
    api: markRaw({ calls }),
    overview,
    document,
    jobs,
    menuCommand,
    failures,
    status,
    lost,
    renaming,
    preview,
    unsaved,
    outdated,
    settled,
    project,
    modelText,
    problem,
    selected,
    layout: computed(() => layout.value.layout),
    units: computed(() => layout.value.layout?.problem.units ?? USUAL_UNITS),
    faults: computed(() => draft.value.faults),
    /** The last one selected. */
    selection: computed(() => selected.value.at(-1)),
    attempt,
    select,
    change,
    tryOut,
    refresh,
  };
});
