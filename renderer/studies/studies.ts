// The parameter sweep's family of curves, and the best that the optimiser has found.
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { Calls, FamilyPoint, Place } from '../../app/contract.ts';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import { describePoint, type Point, resolveGoals, resolveStudy } from '../../engine/model/resolve-studies.ts';
import type { Network } from '../../engine/network/network.ts';
import type { Optimum } from '../../engine/network/result.ts';
import type { Source } from '../plots/figure.ts';
import { steady } from '../state/steady.ts';
import { useWorkspace } from '../state/workspace.ts';

const MOST_CURVES = 16;

export const useStudies = defineStore('studies', () => {
  const workspace = useWorkspace();
  const place = ref<Place>('local');
  const points = shallowRef<FamilyPoint[]>([]);
  const networks = shallowReactive(new Map<string, Network | undefined>());
  /** The point that is on show, and the parameter whose other values are drawn behind it. */
  const [wanted, along] = [ref(0), ref(0)];
  const refusals = shallowRef<Diagnostic[]>([]);
  const found = shallowRef<{ optimum: Optimum; basis: string }>();
  const shown = computed(() => workspace.selection?.kind === 'study');

  function tried<T>(resolve: () => T): { value?: T; faults: Diagnostic[] } {
    try {
      return { value: resolve(), faults: [] };
    } catch (fault) {
      return { faults: diagnosticsOf(fault) };
    }
  }
  const study = computed(() =>
    tried(() => {
      const { project, layout } = workspace;
      return project && layout && Object.keys(project.study?.vary ?? {}).length > 0
        ? resolveStudy(project, layout.scope)
        : undefined;
    }),
  );
  const goals = computed(() =>
    tried(() => {
      const { project, layout } = workspace;
      return project?.optimise && layout && resolveGoals(project.optimise, layout.scope, layout.problem);
    }),
  );
  const current = computed(() => Math.min(wanted.value, (study.value.value?.points.length ?? 1) - 1));

  /** The current point first. */
  const members = steady((): number[] => {
    const { lists, strides } = study.value.value ?? {};
    if (!shown.value || !lists || !strides) return [];
    const axis = Math.min(along.value, lists.length - 1);
    const [{ length }, stride] = [lists[axis].values, strides[axis]];
    const first = current.value - (Math.floor(current.value / stride) % length) * stride;
    const count = Math.min(length, MOST_CURVES);
    const line = Array.from(
      { length: count },
      (_, n) => first + stride * Math.round((n * (length - 1)) / (count - 1 || 1)),
    );
    return [...new Set([current.value, ...line])].filter((n) => points.value[n]?.solved);
  });
  const sources = computed(() =>
    members.value.flatMap((n): Source[] => {
      const [{ key, faults }, values] = [points.value[n], study.value.value?.points[n]];
      const network = networks.get(key);
      const name = `${describePoint(values ?? {})}${faults.length ? ' (untrusted)' : ''}`;
      return network
        ? [{ network, name, doubtful: faults.length > 0, role: n === current.value ? 'member' : 'kin' }]
        : [];
    }),
  );

  let [asking, again] = [false, false];
  async function refresh(): Promise<void> {
    if ((again = asking) || !shown.value || !study.value.value) return;
    asking = true;
    const answer = await workspace.api.calls.family().then(
      (list) => ({ list, faults: [] }),
      (fault) => ({ list: [], faults: diagnosticsOf(fault) }),
    );
    asking = false;
    if (again) return refresh();
    [points.value, refusals.value] = [answer.list, answer.faults];
    const keys = new Set(answer.list.map(({ key }) => key));
    for (const key of networks.keys()) if (!keys.has(key)) networks.delete(key);
  }
  // Curves of another model must not stay on show while the new ones are asked for.
  watch(
    steady(() => [workspace.document?.id, workspace.modelText, workspace.project?.study]),
    () => ([points.value, refusals.value] = [[], []]),
    { flush: 'sync' },
  );
  watch([shown, () => workspace.document, () => workspace.jobs.map(({ stage }) => stage).join()], refresh);
  watch([members, points], async () => {
    for (const { key } of members.value.map((n) => points.value[n]))
      if (!networks.get(key)) networks.set(key, await workspace.api.calls.familyMember(key).catch(() => undefined));
  });

  /** All that a best point holds for: the project without the values that were varied. */
  const basis = computed(() => {
    const model = JSON.parse(workspace.modelText);
    for (const name of Object.keys(workspace.project?.optimise?.vary ?? {})) delete model.parameters?.[name];
    return JSON.stringify([workspace.document?.id, model, workspace.project?.optimise?.goals]);
  });
  const optimum = computed(() => (found.value?.basis === basis.value ? found.value.optimum : undefined));

  async function optimise(calls: Calls): Promise<void> {
    const [own, document] = [basis.value, workspace.document?.id];
    const keep = (best?: Optimum) => best && (found.value = { optimum: best, basis: own });
    found.value = undefined;
    // A job that is cancelled gives nothing, so its best is taken as it goes.
    const stop = watch(() => workspace.jobs.find((job) => job.optimum && job.document === document)?.optimum, keep);
    keep(await calls.optimise(place.value).finally(stop));
  }

  const apply = (label: string, values: Point) =>
    workspace.change(label, (project) => Object.assign((project.parameters ??= {}), values));

  const diagnostics = computed(() => [
    ...study.value.faults,
    ...goals.value.faults,
    ...(optimum.value?.diagnostics ?? []),
    ...(shown.value ? refusals.value : []),
    ...(shown.value ? points.value : []).flatMap(({ faults }, n) =>
      faults.map((one) => ({
        ...one,
        message: `At ${describePoint(study.value.value?.points[n] ?? {})}: ${one.message}`,
      })),
    ),
  ]);

  return {
    place,
    points,
    wanted,
    current,
    along,
    sources,
    optimum,
    diagnostics,
    optimise,
    apply,
    study: computed(() => study.value.value),
    goals: computed(() => goals.value.value ?? []),
  };
});
