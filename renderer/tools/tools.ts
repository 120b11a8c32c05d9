// The tool in hand, and how far it has come.
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { lift } from '../../engine/geometry/bounds.ts';
import { mainAxis, minus } from '../../engine/geometry/vectors.ts';
import { AXIS_NAMES, FACE_NAMES, type Geometry, type Vec2, type Vec3 } from '../../engine/model/problem.ts';
import { resolveGeometry } from '../../engine/model/resolve-geometry.ts';
import type { Point } from '../../engine/model/schema-values.ts';
import { splitValues } from '../../engine/model/typed-values.ts';
import { Values } from '../../engine/model/values.ts';
import { inMetres, inUnits } from '../edits/coordinates.ts';
import { sum } from '../edits/expressions.ts';
import { memberNames } from '../edits/members.ts';
import { addPort, isOutermost, lumpedPort, wavePort } from '../edits/ports.ts';
import { freeName, refuse } from '../edits/selection.ts';
import { addShape } from '../edits/shapes.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { rayAt } from '../viewport/camera.ts';
import { meant, throughBox } from '../viewport/picking.ts';
import { faceOf } from '../viewport/snapping.ts';
import { type Aim, Aimer, type Plane, type Pointer } from './aim.ts';
import { RECIPES, type ShapeTool, type Sketch, type Step, usualSketch } from './recipes.ts';

const BOND_RADIUS = 12.5e-6;
const ends = (one: string, other: string): Step[] =>
  [one, other].map((prompt) => ({ asks: 'point', prompt, free: true }));
const OTHER_STEPS = {
  refineRegion: RECIPES.box.steps,
  element: ends('Click one conductor', 'Click the other conductor'),
  measure: ends('Click the first point', 'Click the second point'),
};
/** Tools that take one click. */
const PROMPTS = {
  wavePort: 'Click the face where the line or guide comes in. With Shift, a face inside the domain',
  lumpedPort: 'Click near the end of a strip or a pin',
  walls: 'Click a face of the domain',
};
export type Tool = ShapeTool | keyof typeof OTHER_STEPS | keyof typeof PROMPTS;

export const isShapeTool = (tool?: string): tool is ShapeTool => tool !== undefined && tool in RECIPES;
export const TOOLS = [RECIPES, OTHER_STEPS, PROMPTS].flatMap(Object.keys) as Tool[];

export const useTools = defineStore('tools', () => {
  const [workspace, view] = [useWorkspace(), useView()];
  const tool = ref<Tool>();
  const chosenMaterial = ref('pec');
  const sketch = shallowRef<Sketch>({ axis: 2, points: [] });
  const plane = shallowRef<Plane>();
  const stage = ref(0);
  const aim = shallowRef<Aim>();
  /** The face of the domain under the pointer. */
  const face = ref<number>();

  const aimer = computed(
    () => workspace.project && workspace.layout && new Aimer(view, workspace.project, workspace.layout),
  );
  const materials = computed(() => ['pec', 'vacuum', ...Object.keys(workspace.project?.materials ?? {})]);
  const material = computed({
    get: () => (materials.value.includes(chosenMaterial.value) ? chosenMaterial.value : 'pec'),
    set: (name) => (chosenMaterial.value = name),
  });
  const steps = computed((): Step[] =>
    isShapeTool(tool.value) ? RECIPES[tool.value].steps : (OTHER_STEPS[tool.value as 'measure'] ?? []),
  );
  const step = computed((): Step | undefined => steps.value[stage.value]);
  const prompt = computed(() => step.value?.prompt ?? PROMPTS[tool.value as 'walls'] ?? 'Click to measure again');
  const path = computed(() =>
    (aim.value?.sketch ?? sketch.value).points.map((point) => aimer.value?.metres(point) ?? ([0, 0, 0] as Vec3)),
  );

  const formOf = (name: ShapeTool, answers: Sketch) =>
    RECIPES[name].form(answers, workspace.layout ? inUnits(BOND_RADIUS, workspace.layout) : 0);
  function geometryOf(name: ShapeTool, answers: Sketch): Geometry | undefined {
    const { layout } = workspace;
    const values = layout && new Values(layout.scope, { kind: 'shape', name });
    return values && resolveGeometry({ name, material: '', ...formOf(name, answers) }, values, layout.problem.domain);
  }
  const preview = computed((): Geometry | undefined => {
    const name = tool.value === 'refineRegion' ? 'box' : tool.value;
    const answers = aim.value?.sketch ?? sketch.value;
    const flatRod = (name === 'cylinder' || name === 'cone') && !answers.height && plane.value && workspace.layout;
    try {
      // A rod has no shape until it has a height, so its base is shown as a very low one.
      const height = flatRod
        ? { span: 0, level: sum(plane.value?.level ?? 0, view.step / view.unit / 100) }
        : answers.height;
      return isShapeTool(name) && answers.points.length > 0
        ? geometryOf(flatRod ? 'cylinder' : name, { ...answers, height })
        : undefined;
    } catch {
      return undefined;
    }
  });

  function start(name?: Tool): void {
    tool.value = name;
    [sketch.value, stage.value] = [{ axis: 2, points: [] }, 0];
    plane.value = aim.value = face.value = undefined;
    if (name && view.panes === 'results') view.panes = 'both';
  }

  function finish(answers: Sketch): void {
    const name = tool.value;
    if (isShapeTool(name)) {
      geometryOf(name, answers);
      const shape = { name, material: material.value, ...formOf(name, answers) };
      void workspace.change(
        `Draw ${name}`,
        (project) => addShape(project, shape),
        (added) => ({ kind: 'shape', name: added }),
      );
    } else if (name === 'refineRegion') {
      const { min, max } = formOf('box', answers) as { min: Point; max: Point };
      const refinement = { min, max, maxCell: Number((view.step / view.unit).toPrecision(1)) };
      const add = (project: NonNullable<typeof workspace.project>) =>
        ((project.mesh ??= {}).refinements ??= []).push(refinement);
      void workspace.change('Refine a region', add, (count) => ({ kind: 'refinement', name: String(count) }));
    } else if (name === 'element' && aimer.value && workspace.project) {
      const [min, max] = answers.points;
      const axis = AXIS_NAMES[mainAxis(minus(aimer.value.metres(max), aimer.value.metres(min)))];
      const element = {
        name: freeName('element', memberNames(workspace.project, 'element')),
        type: 'series' as const,
        min,
        max,
        axis,
        resistance: 50,
      };
      void workspace.change(
        'Add an element',
        (project) => (project.elements ??= []).push(element),
        () => ({ kind: 'element', name: element.name }),
      );
    }
    if (name !== 'measure') start();
  }

  /** A step that cannot be finished stays open, with the cause among the problems. */
  function accept(answers: Sketch, on: Plane, endsPath = false): void {
    const { path: least } = step.value ?? {};
    if (endsPath && answers.points.length < (least ?? 0))
      refuse(`This needs at least ${least} points. Click more, or press Escape.`);
    const next = stage.value + Number(!least || endsPath);
    if (next === steps.value.length) finish(answers);
    if (tool.value) [sketch.value, plane.value, stage.value, aim.value] = [answers, on, next, undefined];
  }

  /** The face of the model or of the domain that a wave port would go on. */
  function portFace(pixel: Vec2, inside: boolean) {
    const { project, layout } = workspace;
    const hit = tool.value === 'wavePort' ? view.hitsAt(pixel).find(({ item }) => item.shape) : undefined;
    const flat = hit && faceOf(hit);
    const index = flat && 2 * flat.axis + Number(flat.sign > 0);
    if (project && layout && flat && hit.item.shape && (inside || isOutermost(project, layout, index ?? 0, flat.at)))
      return { face: index ?? 0, on: { shape: hit.item.shape, at: flat.at } };
    return throughBox(rayAt(view.camera, pixel), view.domain) as { face: number; on?: undefined } | undefined;
  }

  function hover(pointer: Pointer, shift: boolean): void {
    if (tool.value === 'wavePort' || tool.value === 'walls') face.value = portFace(pointer.pixel, shift)?.face;
    aim.value = step.value && aimer.value?.aim(step.value, sketch.value, plane.value, pointer);
  }

  function placePort(pixel: Vec2, shift: boolean): void {
    const { project, layout } = workspace;
    const [target, hit] = [portFace(pixel, shift), meant(view.hitsAt(pixel).filter(({ item }) => item.shape))];
    if (!project || !layout) return;
    const port =
      tool.value === 'wavePort'
        ? target && wavePort(project, layout, target.face, target.on)
        : hit?.item.shape && lumpedPort(project, layout, hit.item.shape, hit);
    if (!port) return;
    void workspace.change(
      'Add a port',
      (copy) => addPort(copy, port),
      (name) => ({ kind: 'port', name }),
    );
    start();
  }

  function click(pointer: Pointer, shift: boolean): void {
    if (tool.value === 'wavePort' || tool.value === 'lumpedPort') return placePort(pointer.pixel, shift);
    if (tool.value === 'measure' && !step.value) start('measure');
    hover(pointer, shift);
    if (face.value !== undefined) workspace.select({ kind: 'domain', name: FACE_NAMES[face.value] });
    if (!aim.value) return;
    const { points } = sketch.value;
    const again = (point?: Point) => step.value?.path && String(point) === String(aim.value?.values);
    if (again(points.at(-1)) || (tool.value !== 'trace' && again(points[tool.value === 'revolve' ? 1 : 0])))
      accept(sketch.value, aim.value.plane, true);
    else accept(aim.value.sketch, aim.value.plane);
  }

  /** Typed values instead of a click. Nothing typed ends a path, or leaves a polygon flat. */
  function enter(text: string): void {
    const [now, { layout }] = [step.value, workspace];
    const on = plane.value ?? aimer.value?.workPlane;
    if (!now || !on || !layout) return;
    if (text.trim() === '')
      return now.path || (tool.value === 'polygon' && now.asks === 'height')
        ? accept(sketch.value, on, true)
        : undefined;
    const values = splitValues(text);
    const metres = values.map((value) => inMetres(value, layout));
    if (now.asks === 'point' ? ![2, 3].includes(values.length) : values.length !== 1)
      refuse(
        now.asks === 'point'
          ? 'Type two values for a point in the plane, or three, with commas between.'
          : 'Type one value, with a point for decimals.',
      );
    if (now.asks === 'height') {
      const span = sum(0, values[0], on.sign);
      return accept({ ...sketch.value, height: { span, level: sum(on.level, values[0], on.sign) } }, on);
    }
    if (now.asks !== 'point') return accept({ ...sketch.value, [now.asks]: values[0] }, on);
    const point = values.length === 3 ? (values as Point) : lift(on.axis, values, on.level);
    const own = plane.value ?? (values.length === 3 ? { ...on, at: metres[on.axis], level: point[on.axis] } : on);
    accept({ ...sketch.value, axis: own.axis, points: [...sketch.value.points, point] }, own);
  }

  /** Adds the shape in a handy size, for its values to be typed in the inspector. */
  function addUsual(): void {
    const on = aimer.value?.workPlane;
    const size = Number(((5 * view.step) / view.unit).toPrecision(2));
    if (isShapeTool(tool.value) && on) finish(usualSketch(tool.value, on.axis, Number(on.level), size));
  }

  // A sketch may hold expressions, which an edit or another project could leave without meaning.
  watch(
    () => workspace.layout,
    () => sketch.value.points.length > 0 && start(tool.value),
    { flush: 'sync' },
  );
  watch(
    () => workspace.document?.id,
    () => start(),
  );
  return {
    tool,
    material,
    materials,
    plane,
    aim,
    face,
    step,
    prompt,
    path,
    preview,
    start,
    hover,
    click,
    enter,
    addUsual,
  };
});
