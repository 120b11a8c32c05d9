<script setup lang="ts">
// The cross-section of a line, to scale, with the field of one mode.
import { onScopeDispose, shallowRef, watch } from 'vue';
import type { Line } from '../../engine/calculators/line/kinds.ts';
import { pictureOf, type Stroke } from '../../engine/calculators/line/picture.ts';
import { type Parity, sectionOf } from '../../engine/calculators/line/section.ts';

const { line, parity } = defineProps<{ line: Line; parity: Parity }>();
/** The numbers are shown first, and the picture follows. */
const DELAY_MILLISECONDS = 40;
/** Of the view: its width over its height, and how far the parts reach that have no end. */
const [ASPECT, ENDLESS] = [3, 12];

const pathOf = (strokes: Stroke[]) => strokes.map(([x1, y1, x2, y2]) => `M${x1} ${y1}L${x2} ${y2}`).join('');
const rectangle = (x1: number, y1: number, x2: number, y2: number) => `M${x1} ${y1}H${x2}V${y2}H${x1}Z`;
const halfRing = (inner: number, outer: number) =>
  `M0 ${outer}A${outer} ${outer} 0 0 0 0 ${-outer}V${-inner}A${inner} ${inner} 0 0 1 0 ${inner}Z`;

/** The right half, with y upwards. */
function partsOf(line: Line) {
  if (line.type === 'coax') {
    const inner = line.inner / line.outer;
    return {
      span: 2.3,
      middle: 0,
      dielectric: halfRing(inner, 1),
      live: halfRing(0, inner),
      ground: halfRing(1, 1.06),
    };
  }
  const { strip, ground, thickness, depth, lid, backed, reach } = sectionOf(line);
  const high = lid === undefined ? (ground === undefined ? 2.6 : Math.min(2.6, 3 * reach)) + thickness : 1.25;
  const span = Math.max(high, (2.7 * reach) / ASPECT);
  // Metal is drawn at least thick enough to be seen.
  const [far, plate] = [ENDLESS * span, span / 70];
  const metal = (from: number, to: number) =>
    rectangle(from, Math.min(0, (thickness - plate) / 2), to, Math.max(thickness, (thickness + plate) / 2));
  const grounds = [
    backed && rectangle(0, -depth - 2 * plate, far, -depth),
    lid !== undefined && rectangle(0, lid, far, lid + 2 * plate),
    ground !== undefined && metal(ground, far),
  ];
  const floor = lid === undefined && backed && depth < 0.6 * span;
  return {
    span,
    middle: floor ? 0.44 * span - depth : thickness / 2,
    live: metal(...strip),
    dielectric: rectangle(0, -depth, far, lid ?? 0),
    ground: grounds.filter(Boolean).join(''),
  };
}

function draw() {
  const [{ span, middle, ...parts }, { fieldLines, equipotentials }] = [partsOf(line), pictureOf(line, parity)];
  const { dielectric, ground, live } = parts;
  const width = line.type === 'coax' ? span : ASPECT * span;
  return {
    odd: parity === 'odd',
    viewBox: [-width / 2, -middle - span / 2, width, span].join(' '),
    layers: { dielectric, equipotential: pathOf(equipotentials), field: pathOf(fieldLines), ground, live },
  };
}

const drawn = shallowRef(draw());
let timer = 0;
watch(
  () => [line, parity],
  () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => (drawn.value = draw()), DELAY_MILLISECONDS);
  },
);
onScopeDispose(() => clearTimeout(timer));
</script>

<template>
  <svg :viewBox="drawn.viewBox" role="img" aria-label="Field in the cross-section">
    <template v-for="(d, name) in drawn.layers" :key="name">
      <path
        v-for="side in [1, -1]"
        :key="side"
        :d
        :class="[name, { negative: drawn.odd && side < 0 }]"
        :transform="`scale(${side} -1)`"
      />
    </template>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
path {
  stroke-linecap: round;
  vector-effect: non-scaling-stroke;
}
.dielectric {
  fill: light-dark(#e4f0e2, #22332b);
  shape-rendering: crispEdges;
}
.equipotential {
  stroke: light-dark(#b4bcc9, #525d6e);
}
.field {
  stroke: var(--accent);
  stroke-width: 1.2;
}
.ground {
  fill: var(--muted);
  stroke: var(--muted);
}
.live {
  fill: #d9822b;
  stroke: #d9822b;
}
.live.negative {
  fill: #a878e0;
  stroke: #a878e0;
}
</style>
