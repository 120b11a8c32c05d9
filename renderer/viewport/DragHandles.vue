<script setup lang="ts">
// Arrows move the selection, arcs turn it, and squares resize it. A drag is shown as it goes and is one edit at its end.
import { computed, onBeforeUnmount, shallowRef } from 'vue';
import { centreOf } from '../../engine/geometry/bounds.ts';
import { alongAxis, cross, dot, minus, plus } from '../../engine/geometry/vectors.ts';
import { AXES, AXIS_NAMES, type Axis, type Vec2, type Vec3 } from '../../engine/model/problem.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import { inUnits } from '../edits/coordinates.ts';
import { type Grip, gripsOf } from '../edits/grips.ts';
import { move, turn } from '../edits/motion.ts';
import { namesOf } from '../edits/selection.ts';
import { useView } from '../state/view.ts';
import { type Edit, useWorkspace } from '../state/workspace.ts';
import ArrowMark from './ArrowMark.vue';
import { alongLine, basisOf, onPlane, pixelAt, rayAt, toScreen } from './camera.ts';
import { AXIS_COLOURS } from './guides.ts';
import { snapAt } from './snapping.ts';

/** What a drag has come to, given where it began and where it is. Without an edit it has done nothing. */
type Drag = (from: Vec2, to: Vec2, layout: Layout, fine: boolean) => { text: string; edit?: Edit };

const { pixelOf } = defineProps<{ pixelOf: (event: MouseEvent) => Vec2 }>();
const [ARROW, ARC, TURN_STEP] = [64, 44, 15];
const [workspace, view] = [useWorkspace(), useView()];
const readout = shallowRef<{ at: Vec2; text: string }>();
let stop: (() => void) | undefined;

const flat = (point: Vec3) => toScreen(view.camera, point);
const facing = (axis: Axis) => Math.abs(basisOf(view.camera).back[axis]);
const movable = computed(() =>
  workspace.selected.some(
    ({ kind, name }) =>
      kind === 'shape' ||
      kind === 'element' ||
      workspace.layout?.problem.ports.some((port) => kind === 'port' && port.name === name && port.type === 'lumped'),
  ),
);
const centre = computed(() => (movable.value && view.chosenBounds ? centreOf(view.chosenBounds) : undefined));
const reach = (from: Vec3, direction: Vec3, pixels: number) =>
  plus(from, direction, pixels * pixelAt(view.camera, from));
const spokes = (axis: Axis) => [1, 2].map((n) => alongAxis(((axis + n) % 3) as Axis));

const arrows = computed(() =>
  AXES.flatMap((axis) =>
    centre.value && facing(axis) < 0.97
      ? [{ axis, ends: [14, ARROW].map((pixels) => flat(reach(centre.value as Vec3, alongAxis(axis), pixels))) }]
      : [],
  ),
);
const arcs = computed(() =>
  AXES.filter((axis) => centre.value && facing(axis) > 0.3 && namesOf(workspace.selected, 'shape').length > 0).map(
    (axis) => {
      const [u, v] = spokes(axis);
      const at = (angle: number) =>
        flat(reach(reach(centre.value as Vec3, u, ARC * Math.cos(angle)), v, ARC * Math.sin(angle)));
      return { axis, points: [0.3, 0.55, 0.785, 1.02, 1.27].map(at).join(' ') };
    },
  ),
);
const grips = computed(() => {
  const { project, layout, selected, faults } = workspace;
  const all =
    project && layout && selected.length === 1 && faults.length === 0 ? gripsOf(project, layout, selected[0]) : [];
  const { back } = basisOf(view.camera);
  // The front one of two that overlap is drawn last, and so is the one that is caught.
  return all
    .map((grip, n) => ({ grip, n, at: flat(grip.point) }))
    .sort((a, b) => dot(minus(a.grip.point, b.grip.point), back));
});

const stepped = (length: number, fine: boolean, step = view.step / (fine ? 50 : 1)) => step * Math.round(length / step);
const slid = (from: Vec2, to: Vec2, point: Vec3, line: Vec3) =>
  alongLine(view.camera, to, point, line) - alongLine(view.camera, from, point, line);
const lengths = (values: number[], { problem }: Layout) =>
  `${values.map((value) => (value > 0 ? `+${value}` : value)).join(', ')} ${problem.units.length}`;

function moving(axis: Axis): Drag {
  const [point, { selected }] = [centre.value as Vec3, workspace];
  return (from, to, layout, fine) => {
    const by = stepped(slid(from, to, point, alongAxis(axis)), fine);
    return {
      text: lengths([inUnits(by, layout)], layout),
      edit: by ? (project) => move(project, layout, selected, alongAxis(axis, by)) : undefined,
    };
  };
}

function turning(axis: Axis): Drag {
  const [point, names] = [centre.value as Vec3, namesOf(workspace.selected, 'shape')];
  return (from, to, layout, fine) => {
    const [one, other] = [from, to].map((pixel) =>
      minus(onPlane(rayAt(view.camera, pixel), point, alongAxis(axis)) ?? point, point),
    );
    const degrees = stepped(
      (Math.atan2(cross(one, other)[axis], dot(one, other)) * 180) / Math.PI,
      false,
      fine ? 1 : TURN_STEP,
    );
    return {
      text: `${degrees}°`,
      edit: degrees ? (project) => turn(project, layout, names, axis, point, degrees) : undefined,
    };
  };
}

function pulling({ point, directions }: Grip, n: number): Drag {
  const [selection] = workspace.selected;
  const others = view.items.filter(({ selects }) => selects.name !== selection.name);
  return (from, to, layout, fine) => {
    const snap = fine ? undefined : snapAt(view.camera, to, others);
    const inPlane = (pixel: Vec2) =>
      onPlane(rayAt(view.camera, pixel), point, cross(directions[0], directions[1])) ?? point;
    const by = directions.map((line) => {
      if (snap) return inUnits(dot(minus(snap.point, point), line), layout);
      return inUnits(
        stepped(
          directions.length === 1 ? slid(from, to, point, line) : dot(minus(inPlane(to), inPlane(from)), line),
          fine,
        ),
        layout,
      );
    });
    return {
      text: lengths(by, layout),
      edit: by.some(Boolean) ? (project) => gripsOf(project, layout, selection)[n].pull(by) : undefined,
    };
  };
}

function begin(start: PointerEvent, label: string, drag: Drag): void {
  const [{ layout }, from, ended] = [workspace, pixelOf(start), new AbortController()];
  if (!layout || start.button !== 0) return;
  start.stopPropagation();
  let edit: Edit | undefined;
  stop = () => {
    ended.abort();
    readout.value = undefined;
    workspace.tryOut();
  };
  const follow = (event: PointerEvent) => {
    const now = drag(from, pixelOf(event), layout, event.altKey);
    if (now.text !== readout.value?.text) void workspace.attempt(() => workspace.tryOut(now.edit));
    [edit, readout.value] = [now.edit, { at: pixelOf(event), text: now.text }];
  };
  const end = () => {
    if (edit) void workspace.change(label, edit);
    stop?.();
  };
  const options = { signal: ended.signal };
  addEventListener('pointermove', follow, options);
  addEventListener('pointerup', end, options);
  addEventListener('pointercancel', stop, options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && stop?.(), options);
}

onBeforeUnmount(() => stop?.());
</script>

<template>
  <g
    v-for="{ axis, points } in arcs"
    :key="`turn ${axis}`"
    class="handle"
    :aria-label="`Turn about ${AXIS_NAMES[axis]}`"
    @pointerdown="begin($event, 'Rotate', turning(axis))"
  >
    <polyline :points class="catch" />
    <polyline :points fill="none" :stroke="AXIS_COLOURS[axis]" stroke-width="2" stroke-linecap="round" />
  </g>
  <g
    v-for="{ axis, ends } in arrows"
    :key="axis"
    class="handle"
    :aria-label="`Move along ${AXIS_NAMES[axis]}`"
    @pointerdown="begin($event, 'Move', moving(axis))"
  >
    <polyline :points="ends.join(' ')" class="catch" />
    <ArrowMark :from="ends[0]" :to="ends[1]" :colour="AXIS_COLOURS[axis]" />
  </g>
  <rect
    v-for="{ grip, n, at } in grips"
    :key="grip.label"
    class="handle grip"
    :x="at[0] - 4"
    :y="at[1] - 4"
    :aria-label="`Resize ${grip.label}`"
    @pointerdown="begin($event, 'Resize', pulling(grip, n))"
  />
  <text v-if="readout" :x="readout.at[0] + 12" :y="readout.at[1] - 10" class="readout">{{ readout.text }}</text>
</template>

<style scoped>
.handle {
  pointer-events: visiblePainted;
  cursor: grab;
}
.handle:hover {
  filter: brightness(1.25) drop-shadow(0 0 2px var(--accent));
}
.catch {
  fill: none;
  stroke: transparent;
  stroke-width: 10;
}
.grip {
  width: 8px;
  height: 8px;
  fill: var(--panel);
  stroke: var(--accent);
  stroke-width: 1.5;
}
</style>
