// The layers, the colour bar and the readout of the field that is on show.
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { captionOf, decibels, directionCount, levelAt } from '../../engine/fields/pattern.ts';
import { QUANTITIES } from '../../engine/fields/surface.ts';
import { distance, plus } from '../../engine/geometry/vectors.ts';
import type { Vec2, Vec3 } from '../../engine/model/problem.ts';
import { useFields } from '../state/fields.ts';
import { steady } from '../state/steady.ts';
import { useView } from '../state/view.ts';
import { basisOf, rayAt } from '../viewport/camera.ts';
import type { Layer } from '../viewport/layer.ts';
import { arrowLines, arrowSpots, balloonOf, cornersOf, positionsOf, vectorUnder } from './geometry.ts';
import { decibelScale, peakOf, scaleOf, sizesOf, spelt } from './shading.ts';

/** Of the domain's diagonal. */
const BALLOON = 0.4;

export const useOverlay = defineStore('overlay', () => {
  const [fields, view] = [useFields(), useView()];
  const { style } = fields;
  const pointer = shallowRef<Vec2>();
  const phase = computed(() =>
    fields.surface && QUANTITIES[fields.surface.quantity].phasor ? style.phase : undefined,
  );
  const peak = computed(() => (fields.surface ? peakOf(fields.surface) : 0));
  const levels = computed(() => {
    const { pattern } = fields;
    return (
      pattern &&
      new Float32Array(directionCount(pattern)).map((_, n) => levelAt(pattern, n, style.measure, style.polarisation))
    );
  });
  const caption = computed(() => captionOf(fields.pattern, style.measure));
  const scale = computed(() => {
    if (levels.value)
      return decibelScale(
        decibels(levels.value.reduce((most, level) => Math.max(most, level))),
        style.range,
        caption.value.unit,
      );
    return fields.surface && scaleOf(fields.surface, peak.value, style);
  });
  const title = computed(() => (fields.surface ? QUANTITIES[fields.surface.quantity].label : caption.value.label));
  const shades = computed(
    () => scale.value && (levels.value ?? sizesOf(fields.surface?.vectors ?? [], phase.value)).map(scale.value.shade),
  );
  const radius = computed(() => BALLOON * distance(view.domain.min, view.domain.max));
  const triangles = computed(() => {
    const { pattern, surface } = fields;
    const shape = pattern && shades.value ? balloonOf(pattern, shades.value, radius.value) : surface;
    const corners = shape && cornersOf(shape.quads);
    return shape && corners && { corners, positions: positionsOf(shape, corners, view.origin) };
  });
  const eye = steady(() => basisOf(view.camera).back.map(Math.sign) as Vec3);
  const spots = computed(() =>
    style.arrows && fields.surface && fields.surface.quantity !== 'loss'
      ? arrowSpots(fields.surface, eye.value)
      : undefined,
  );

  const layers = computed((): Layer[] => {
    const [{ surface }, shape, byPoint] = [fields, triangles.value, shades.value];
    if (!shape || !byPoint || !scale.value) return [];
    const arrows =
      surface && spots.value && arrowLines(surface, spots.value, phase.value ?? 0, scale.value.shade, view.origin);
    return [
      {
        positions: shape.positions,
        colour: '#ffffff',
        rank: 3,
        cut: 'open',
        culled: !surface?.plane,
        opacity: surface ? 1 : 0.8,
        shades: new Float32Array(shape.corners.length).map((_, at) => byPoint[shape.corners[at]]),
      },
      ...(arrows ? [{ positions: arrows, lines: true, colour: '#ffffff', cut: 'open' as const }] : []),
    ];
  });
  const under = computed(
    () => fields.surface && pointer.value && vectorUnder(fields.surface, rayAt(view.camera, pointer.value)),
  );
  const readout = computed(() =>
    under.value && fields.surface
      ? `${spelt(sizesOf(under.value, phase.value)[0])} ${QUANTITIES[fields.surface.quantity].unit}`
      : undefined,
  );

  watch(
    () => fields.pattern?.origin,
    (origin) => {
      const corner = (sign: number) => plus(origin ?? [0, 0, 0], [sign, sign, sign], 0.7 * radius.value);
      view.halo = origin ? [{ min: corner(-1), max: corner(1) }] : [];
    },
  );

  return { pointer, scale, title, layers, readout };
});
