// All that the stage draws. Each part is computed by itself, so that it stays on the graphics card while others change.
import { computed, type ComputedRef } from 'vue';
import { across } from '../../engine/geometry/bounds.ts';
import { piecesOf } from '../../engine/geometry/pieces.ts';
import { AXES, FACE_NAMES, type Geometry } from '../../engine/model/problem.ts';
import { namesOf } from '../edits/selection.ts';
import { useOverlay } from '../fields/overlay.ts';
import { useFields } from '../state/fields.ts';
import { useMesh } from '../state/mesh.ts';
import { steady } from '../state/steady.ts';
import { useTheme } from '../state/theme.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useTools } from '../tools/tools.ts';
import { Batches, edgeLayer, surfaceLayer } from './batches.ts';
import { basisOf } from './camera.ts';
import * as guides from './guides.ts';
import type { Item } from './items.ts';
import type { Layer } from './layer.ts';
import { sectionOf, tetrahedraLayers } from './tetrahedra.ts';

export function useLayers(): ComputedRef<Layer[]> {
  const [workspace, view, mesh, tools, theme] = [useWorkspace(), useView(), useMesh(), useTools(), useTheme()];
  const [fields, overlay] = [useFields(), useOverlay()];
  const batches = new Batches();
  const palette = computed(() => guides.paletteOf(theme.dark));
  const highlighted = (geometries: Geometry[], opacity: number): Layer[] => {
    const instances = geometries.flatMap((geometry) => view.tessellator?.instances(piecesOf(geometry)) ?? []);
    return [
      surfaceLayer(instances, { colour: guides.ACCENT, opacity, rank: 0.8 }, view.origin),
      { ...edgeLayer(instances, guides.ACCENT, view.origin), through: true },
    ];
  };

  const gridPlace = steady(() => {
    const { axis, at } = tools.plane ?? view.workPlane;
    return { axis, at, middle: across(axis).map((a) => Math.round(view.camera.target[a] / view.step / 10)) };
  });
  const grid = computed(() => {
    const { axis, at, middle } = gridPlace.value;
    return guides.gridLayers(axis, at, middle, view.step, palette.value, view.origin);
  });
  const far = steady(() => AXES.map((axis) => 2 * axis + Number(basisOf(view.camera).back[axis] < 0)));
  const around = computed(() => {
    const problem = workspace.layout?.problem;
    return problem
      ? [
          ...guides.domainLayers(problem, far.value, palette.value, view.origin),
          ...guides.referencePlanes(problem, view.origin),
        ]
      : [];
  });
  /** Shapes would hide or tint a field, so little more than their edges is left of them. */
  const shown = computed(() => {
    const { surface } = fields;
    const faded = (item: Item) => ({ ...item, opacity: surface?.plane && item.opacity === 1 ? 0.15 : 0 });
    return surface ? view.items.map((item) => (item.shape ? faded(item) : item)) : view.items;
  });
  const model = computed(() =>
    batches
      .layers(shown.value, view.origin)
      .flatMap(({ surface, edges }) => [...(surface.opacity ? [surface] : []), ...(view.edges ? [edges] : [])]),
  );
  const field = computed(() => overlay.layers);
  // A bond wire is thinner than a pixel, so its centre line is drawn too.
  const wires = computed(() => {
    const lines = view.items.flatMap(({ shape }) =>
      shape?.type === 'wire' ? shape.points.slice(1).flatMap((point, n) => [shape.points[n], point]) : [],
    );
    return [guides.lineLayer(lines, '#b9862a', view.origin, { cut: 'open' })];
  });
  const selection = computed(() => {
    const faces = [
      ...namesOf(workspace.selected, 'domain').map((name) => FACE_NAMES.indexOf(name as 'xMin')),
      tools.face ?? [],
    ].flat();
    const regions =
      workspace.selection?.kind === 'refinement' || mesh.shown
        ? (workspace.layout?.problem.mesh.refinements ?? [])
        : [];
    return [
      ...highlighted(view.chosen, 0.18),
      ...faces.flatMap((face) => guides.panel(guides.faceCorners(view.domain, face), guides.ACCENT, 0.25, view.origin)),
      guides.lineLayer(regions.flatMap(guides.boxLines), '#12a37f', view.origin, { through: true }),
    ];
  });
  const sketch = computed(() => highlighted(tools.preview ? [tools.preview] : [], 0.45));
  const cells = computed(() => {
    if (!mesh.shown || !mesh.summary) return [];
    const { summary, plane, index } = mesh;
    if (!summary.tetrahedra) return guides.meshLayers(summary, plane.axis, index, palette.value, view.origin);
    const lines = guides.linesOf(summary)[plane.axis];
    const section = sectionOf(summary.tetrahedra, plane.axis, lines[index], index + 1 < lines.length ? 1 : -1);
    return tetrahedraLayers(summary.tetrahedra, section, palette.value, view.origin);
  });
  return computed(() => [grid, around, model, wires, field, selection, sketch, cells].flatMap(({ value }) => value));
}
