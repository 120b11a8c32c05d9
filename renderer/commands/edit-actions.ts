// The commands that change the model.
import { shallowRef } from 'vue';
import { centreOf } from '../../engine/geometry/bounds.ts';
import { minus } from '../../engine/geometry/vectors.ts';
import type { Vec3 } from '../../engine/model/problem.ts';
import type { Transform } from '../../engine/model/schema-shapes.ts';
import type { Project } from '../../engine/model/schema.ts';
import { rounded } from '../../engine/model/units.ts';
import { type Clip, copy, paste } from '../edits/clipboard.ts';
import { inUnits } from '../edits/coordinates.ts';
import { memberNames, nudge, remove } from '../edits/members.ts';
import { freeName, namesOf, type Selection } from '../edits/selection.ts';
import { combine, dissolve, findShape, outermost } from '../edits/shapes.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import type { Action } from './action.ts';

const asShape = (name: string): Selection => ({ kind: 'shape', name });

export function editActions() {
  const [workspace, view] = [useWorkspace(), useView()];
  const clip = shallowRef<Clip>();
  const shapes = () => namesOf(workspace.selected, 'shape');
  const named = (...kinds: Selection['kind'][]) => kinds.some((kind) => namesOf(workspace.selected, kind).length > 0);
  const copiable = () => named('shape', 'port', 'element');
  const renamable = () => copiable() || named('source', 'probe', 'material', 'parameter', 'comparison');
  const source = () => workspace.document?.id ?? 0;
  const copyOf = (project?: Project) => project && copy(project, workspace.selected, source());
  const removeSelected = (label: string, { selected } = workspace) =>
    workspace.change(
      label,
      (project) => remove(project, selected),
      () => [],
    );
  const pasteOf = (label: string, what?: Clip) =>
    what &&
    workspace.change(
      label,
      (project) => paste(project, what, source()),
      (pasted) => pasted,
    );

  const combining = (type: Parameters<typeof combine>[1], label: string): Action => ({
    allowed: () => shapes().length > (type === 'group' ? 0 : 1),
    run: () => workspace.change(label, (project) => combine(project, type, shapes()), asShape),
  });
  const nudging = (by: 1 | -1): Action => ({
    allowed: () => named('shape', 'port'),
    run: () =>
      workspace.change(
        'Reorder',
        (project) => nudge(project, workspace.selection as Selection, by),
        (moved) => moved,
      ),
  });
  /** Adds a transform with likely values, which the inspector then shows. Several shapes become a group first. */
  const transforming = (label: string, usual: (centre: Vec3, size: Vec3) => Transform): Action => ({
    allowed: () => shapes().length > 0 && view.chosenBounds,
    run() {
      const [{ layout }, bounds] = [workspace, view.chosenBounds];
      if (!layout || !bounds) return;
      const [centre, size] = [centreOf(bounds), minus(bounds.max, bounds.min)].map(
        (point) => point.map((at) => inUnits(at, layout)) as Vec3,
      );
      const add = (project: Project) => {
        const entries = outermost(project, shapes());
        const name = entries.length > 1 ? combine(project, 'group', shapes()) : entries[0].shape.name;
        const shape = findShape(project, name)?.shape;
        if (shape) (shape.transforms ??= []).push(usual(centre, size));
        return name;
      };
      void workspace.change(label, add, asShape);
    },
  });

  return {
    undo: { allowed: () => workspace.document?.undo, run: (calls) => calls.undo() },
    redo: { allowed: () => workspace.document?.redo, run: (calls) => calls.redo() },
    copy: { allowed: copiable, run: () => (clip.value = copyOf(workspace.project)) },
    cut: { allowed: copiable, run: () => (clip.value = copyOf(workspace.project)) && removeSelected('Cut') },
    paste: { allowed: () => workspace.project && clip.value, run: () => pasteOf('Paste', clip.value) },
    duplicate: { allowed: copiable, run: () => pasteOf('Duplicate', copyOf(workspace.project)) },
    remove: {
      allowed: () => renamable() || named('refinement', 'plot'),
      run: () => removeSelected('Delete'),
    },
    selectAll: { run: () => workspace.select(workspace.project?.shapes?.map(({ name }) => asShape(name))) },
    earlier: nudging(-1),
    later: nudging(1),
    union: combining('union', 'Union'),
    subtract: combining('subtract', 'Subtract'),
    intersect: combining('intersect', 'Intersect'),
    group: combining('group', 'Group'),
    dissolve: {
      allowed: () => workspace.project && outermost(workspace.project, shapes()).some(({ shape }) => 'shapes' in shape),
      run: () =>
        workspace.change(
          'Ungroup',
          (project) => dissolve(project, shapes()),
          (names) => names.map(asShape),
        ),
    },
    move: transforming('Move', () => ({ type: 'move', by: [0, 0, 0] })),
    rotate: transforming('Rotate', (center) => ({ type: 'rotate', axis: 'z', center, angle: '90deg' })),
    mirror: transforming('Mirror', () => ({ type: 'mirror', axis: 'y', at: 0, copy: true })),
    array: transforming('Linear array', (_, size) => ({
      type: 'array',
      count: 3,
      step: [rounded(2 * (size[0] || size[1]), 3), 0, 0],
    })),
    circular: transforming('Circular array', () => ({ type: 'circular', count: 4, axis: 'z', center: [0, 0, 0] })),
    addParameter: {
      run() {
        const name = freeName('p1', memberNames(workspace.project as Project, 'parameter'), '');
        void workspace.change(
          'Add a parameter',
          (project) => ((project.parameters ??= {})[name] = 1),
          () => ({ kind: 'parameter', name }),
        );
        workspace.renaming = true;
      },
    },
    rename: { allowed: renamable, run: () => (workspace.renaming = true) },
    refineShape: {
      allowed: () => shapes().length > 0 && view.chosenBounds,
      run() {
        const { min, max } = view.chosenBounds ?? view.domain;
        const sizes = minus(max, min)
          .filter((size) => size > 0)
          .sort((a, b) => b - a);
        const maxCell = rounded(sizes[1] / 6 / view.unit, 1);
        const add = (project: Project) =>
          ((project.mesh ??= {}).refinements ??= []).push(...shapes().map((shape) => ({ shape, maxCell })));
        void workspace.change('Refine a shape', add, (count) => ({ kind: 'refinement', name: String(count) }));
      },
    },
  } satisfies Record<string, Action>;
}
