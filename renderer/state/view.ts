// How the model is looked at. None of this is saved with the project.
import { defineStore } from 'pinia';
import { computed, markRaw, ref, shallowRef, watch } from 'vue';
import { boundsOf, centreOf, enclosing } from '../../engine/geometry/bounds.ts';
import { distance } from '../../engine/geometry/vectors.ts';
import type { Axis, Bounds, Vec2, Vec3 } from '../../engine/model/problem.ts';
import { METRES_PER } from '../../engine/model/units.ts';
import { namesOf } from '../edits/selection.ts';
import { entriesOf, shapeNames } from '../edits/shapes.ts';
import { type Camera, fitted, gridStep, lookingFrom, OBLIQUE, pixelAt, rayAt } from '../viewport/camera.ts';
import { geometriesOf, itemsOf } from '../viewport/items.ts';
import type { Section } from '../viewport/layer.ts';
import { hitsOf } from '../viewport/picking.ts';
import type { Tessellator } from '../viewport/tessellate.ts';
import { useWorkspace } from './workspace.ts';

const START: Camera = { target: [0, 0, 0], yaw: 0, pitch: 0, span: 0.05, perspective: true, size: [800, 600] };

export const useView = defineStore('view', () => {
  const workspace = useWorkspace();
  const camera = shallowRef(lookingFrom(START, OBLIQUE));
  const tessellator = shallowRef<Tessellator>();
  const hidden = shallowRef(new Set<string>());
  const section = ref<Section>();
  const workPlane = ref<{ axis: Axis; at: number }>({ axis: 2, at: 0 });
  const [edges, seeThrough] = [ref(true), ref(true)];
  /** Which of the model and the results are on show. */
  const panes = ref<'model' | 'both' | 'results'>('model');
  /** Until the user moves the camera, it keeps the model in view when the pane changes size. */
  const untouched = ref(true);

  /** Of what is drawn around the model, such as a radiation pattern. */
  const halo = shallowRef<Bounds[]>([]);

  const domain = computed((): Bounds => workspace.layout?.problem.domain ?? { min: [0, 0, 0], max: [1, 1, 1] });
  const unit = computed(() => METRES_PER[workspace.units.length]);
  const step = computed(() => gridStep(camera.value, unit.value));
  /** Single precision is measured from here. It moves only for a model that is far from it. */
  const origin = computed((last?: Vec3): Vec3 => {
    const [centre, size] = [centreOf(domain.value), distance(domain.value.min, domain.value.max)];
    return distance(centre, last ?? [0, 0, 0]) < 20 * size ? (last ?? [0, 0, 0]) : centre;
  });
  const dielectrics = computed(() =>
    Object.entries(workspace.project?.materials ?? {}).flatMap(([name, { type }]) =>
      type === 'dielectric' ? [name] : [],
    ),
  );
  const items = computed(() => {
    const { layout } = workspace;
    if (!layout || !tessellator.value) return [];
    const gone = new Set([...hidden.value].flatMap((name) => layout.placed.get(name)?.shapes ?? []));
    return itemsOf(layout, tessellator.value, dielectrics.value, seeThrough.value).filter(
      ({ shape }) => !shape || !gone.has(shape.name),
    );
  });
  const chosen = computed(() =>
    workspace.selected.flatMap((one) => (workspace.layout ? geometriesOf(one, workspace.layout) : [])),
  );
  const chosenBounds = computed(() => (chosen.value.length > 0 ? enclosing(chosen.value.map(boundsOf)) : undefined));

  /** Holds all that is drawn, also where it reaches out of the domain. */
  const extent = computed(() =>
    enclosing([
      domain.value,
      ...halo.value,
      ...items.value.flatMap(({ instances }) => instances.map(({ bounds }) => bounds)),
    ]),
  );

  async function load(): Promise<void> {
    const { loadTessellator } = await import('../viewport/manifold.ts');
    tessellator.value ??= markRaw(await loadTessellator());
  }

  function fit(bounds?: Bounds): void {
    const shapes = workspace.layout?.problem.shapes.map(boundsOf) ?? [];
    const open = workspace.layout?.problem.domain.walls.some(({ type }) => type === 'open');
    // The air around an open structure is of little interest.
    camera.value = fitted(
      camera.value,
      bounds ?? (open && shapes.length > 0 ? enclosing([...shapes, ...halo.value]) : domain.value),
    );
    untouched.value = !bounds;
  }

  function steer(next: Camera): void {
    [camera.value, untouched.value] = [next, false];
  }

  function look(from: Vec3): void {
    camera.value = lookingFrom(camera.value, from);
    fit();
  }

  function resize(size: Vec2): void {
    camera.value = { ...camera.value, size };
    if (untouched.value) fit();
  }

  const hitsAt = (pixel: Vec2) => hitsOf(rayAt(camera.value, pixel), items.value, pixelAt(camera.value), section.value);

  function toggleHidden(names: string[]): void {
    const show = names.every((name) => hidden.value.has(name));
    hidden.value = new Set(
      show ? [...hidden.value].filter((name) => !names.includes(name)) : [...hidden.value, ...names],
    );
  }

  function isolate(): void {
    const names = new Set(namesOf(workspace.selected, 'shape'));
    const entries = entriesOf(workspace.project?.shapes);
    const kept = entries.flatMap(({ shape, ancestors }) =>
      [shape, ...ancestors].some(({ name }) => names.has(name)) ? [shape, ...ancestors] : [],
    );
    const keep = new Set(kept);
    hidden.value = new Set(entries.filter(({ shape }) => !keep.has(shape)).map(({ shape }) => shape.name));
  }

  watch(
    () => workspace.document?.id,
    () => {
      [hidden.value, section.value, workPlane.value] = [new Set(), undefined, { axis: 2, at: 0 }];
      panes.value = workspace.document?.result ? 'both' : 'model';
      look(OBLIQUE);
    },
    { immediate: true },
  );
  // Else the next shape of a deleted one's name would be born hidden.
  watch(
    () => workspace.project,
    (project) => {
      if (hidden.value.size === 0) return;
      const left = shapeNames(project?.shapes).filter((name) => hidden.value.has(name));
      if (left.length < hidden.value.size) hidden.value = new Set(left);
    },
  );
  watch(unit, () => fit());
  watch(halo, () => untouched.value && fit());

  return {
    camera,
    tessellator,
    hidden,
    section,
    workPlane,
    edges,
    seeThrough,
    panes,
    halo,
    domain,
    extent,
    unit,
    step,
    origin,
    dielectrics,
    items,
    chosen,
    chosenBounds,
    load,
    fit,
    steer,
    look,
    resize,
    hitsAt,
    toggleHidden,
    isolate,
  };
});
