// The field that lies over the model. It is fetched as it is looked at, and goes when the model changes.
import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { FieldSource } from '../../app/contract.ts';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { Measure, Pattern, Polarisation } from '../../engine/fields/pattern.ts';
import type { Surface, SurfaceRequest } from '../../engine/fields/surface.ts';
import { useScattering } from '../scattering/scattering.ts';
import { usePortModes, useResonances } from './eigenmodes.ts';
import { steady } from './steady.ts';
import { useWorkspace } from './workspace.ts';

export interface FieldStyle {
  decibels: boolean;
  /** Of a scale in decibels. */
  range: number;
  /** The top of the scale, if it is not the peak. */
  top?: number;
  arrows: boolean;
  /** In degrees. Without one, the magnitude is shown. */
  phase?: number;
  playing: boolean;
  measure: Measure;
  polarisation: Polarisation;
}

const TURN_MS = 2000;

export const useFields = defineStore('fields', () => {
  const [workspace, modes, resonances] = [useWorkspace(), usePortModes(), useResonances()];
  /** `which` is absent for a driven field until a frequency is chosen. */
  const wanted = ref<Partial<FieldSource> & { far?: boolean }>({});
  const request = ref<SurfaceRequest>({ quantity: 'e' });
  const style = reactive<FieldStyle>({
    decibels: false,
    range: 40,
    arrows: false,
    playing: false,
    measure: 'gain',
    polarisation: 'total',
  });
  const [surface, pattern] = [shallowRef<Surface>(), shallowRef<Pattern>()];
  const diagnostics = shallowRef<Diagnostic[]>([]);
  const solving = ref(false);

  const stored = steady(() => (workspace.outdated ? [] : (workspace.document?.fields ?? [])));
  const frequency = computed(() => {
    const { kind, which = NaN } = wanted.value;
    return kind === 'driven' && stored.value.includes(which) ? which : stored.value.at(stored.value.length >> 1);
  });
  const source = steady((): FieldSource | undefined => {
    const { kind, which = 0, row = 0 } = wanted.value;
    const rows = workspace.document?.result?.network.ports.length ?? 1;
    if (kind === 'driven')
      return frequency.value ? { kind, which: frequency.value, row: Math.min(row, rows - 1) } : undefined;
    return kind && (kind === 'mode' ? modes : resonances).answer ? { kind, which, row } : undefined;
  });
  const asked = steady(() => (wanted.value.far ? undefined : request.value));
  const renewed = computed(() =>
    source.value?.kind === 'mode'
      ? modes.answer
      : source.value?.kind === 'resonance'
        ? resonances.answer
        : workspace.document?.resultId,
  );

  let turn: Promise<unknown> = Promise.resolve();
  watch([source, asked, renewed], ([from, what], [before], onCleanup) => {
    let current = true;
    onCleanup(() => (current = false));
    [pattern.value, diagnostics.value] = [undefined, []];
    if (from !== before || !what) surface.value = undefined;
    // One call at a time, so that a slider leaves no queue of planes behind.
    turn = turn.then(async () => {
      if (!from || !current) return;
      try {
        const found = await (what ? workspace.api.calls.surface(from, what) : workspace.api.calls.pattern(from));
        if (!current || !found) return;
        diagnostics.value = found.diagnostics;
        if ('quads' in found) surface.value = found;
        else pattern.value = found;
      } catch (fault) {
        if (current) [surface.value, diagnostics.value] = [undefined, diagnosticsOf(fault)];
      }
    });
  });

  function show(next: typeof wanted.value): void {
    if (next.kind !== wanted.value.kind || (next.kind !== 'driven' && next.which !== wanted.value.which))
      request.value = { quantity: request.value.quantity };
    wanted.value = next.kind === wanted.value.kind ? { ...wanted.value, ...next } : next;
  }

  /** Selecting the field shows it, so it must not stay selected. */
  function hide(): void {
    wanted.value = {};
    if (workspace.selection?.kind === 'field' || workspace.selection?.kind === 'farfield') workspace.select();
  }

  /** Solves for it first if it is not stored. */
  async function showAt(which: number): Promise<void> {
    solving.value = !stored.value.includes(which);
    if (solving.value) await workspace.attempt((calls) => calls.solveField(which));
    solving.value = false;
    if (stored.value.includes(which)) show({ kind: 'driven', which });
  }

  watch(
    () => workspace.selection?.kind,
    (kind) => (kind === 'field' || kind === 'farfield') && show({ kind: 'driven', far: kind === 'farfield' }),
  );
  watch(
    () => workspace.document?.id,
    () => (wanted.value = {}),
  );
  watch(
    () => request.value.quantity,
    () => (style.top = undefined),
  );
  watch(
    () => style.playing && Boolean(surface.value),
    (playing, _, onCleanup) => {
      if (!playing) return;
      let frame = requestAnimationFrame(function advance(time) {
        style.phase = Math.round((360 * time) / TURN_MS) % 360;
        frame = requestAnimationFrame(advance);
      });
      onCleanup(() => cancelAnimationFrame(frame));
    },
  );

  const scattering = useScattering();
  return {
    surface: computed(() => (scattering.pattern ? undefined : surface.value)),
    pattern: computed(() => scattering.pattern ?? pattern.value),
    wanted,
    request,
    style,
    diagnostics,
    solving,
    stored,
    frequency,
    source,
    show,
    hide,
    showAt,
  };
});
