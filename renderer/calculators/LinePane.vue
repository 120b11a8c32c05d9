<script setup lang="ts">
import { Plus, ShieldCheck } from '@lucide/vue';
import { computed, ref, watchEffect } from 'vue';
import type { Verification } from '../../engine/calculators/line/answer.ts';
import type { Dispersion } from '../../engine/calculators/line/dispersion.ts';
import { KINDS, shieldKeysOf } from '../../engine/calculators/line/kinds.ts';
import { projectOf } from '../../engine/calculators/line/model.ts';
import { foundRows, lineRows, modeRows, verificationRows } from '../../engine/calculators/line/report.ts';
import type { Parity } from '../../engine/calculators/line/section.ts';
import { useWorkspace } from '../state/workspace.ts';
import FormAndAnswer from './FormAndAnswer.vue';
import { insertLine, isEmpty } from './line-insert.ts';
import { useLineJob } from './line-jobs.ts';
import { useLineCalculator } from './line-state.ts';
import LineDispersion from './LineDispersion.vue';
import LineForm from './LineForm.vue';
import LinePicture from './LinePicture.vue';
import LineTable from './LineTable.vue';

const emit = defineEmits<{ inserted: [] }>();
const [state, workspace] = [useLineCalculator(), useWorkspace()];
const TYPING_MILLISECONDS = 250;
const MODES = { even: 'Even', odd: 'Odd' };

const answer = computed(() => state.outcome.answer);
const stale = computed(() => state.outcome.faults !== undefined);
const [coupled, planar] = [computed(() => KINDS[state.type].coupled), computed(() => state.type !== 'coax')];
const heads = computed(() => (coupled.value ? Object.values(MODES) : undefined));
const view = computed(() => (planar.value ? state.view : 'Field'));
const parity = ref<Parity>('even');

const shielded = computed(() => {
  const given = shieldKeysOf(state.type).filter((key) => state.typed[key].trim());
  const shield = Object.fromEntries(given.map((key) => [key, state.typed[key]]));
  return JSON.stringify({ ...JSON.parse(state.request), ...shield });
});
const verification = useLineJob<Verification>('verifyLine', () => state.request);
const dispersion = useLineJob<Dispersion>('lineDispersion', () => shielded.value);
watchEffect((onCleanup) => {
  if (view.value !== 'Dispersion' || stale.value || !shielded.value) return;
  const timer = window.setTimeout(dispersion.run, TYPING_MILLISECONDS);
  onCleanup(() => clearTimeout(timer));
});
const diagnostics = computed(
  () =>
    state.outcome.faults ?? [
      ...verification.diagnostics.value,
      ...(view.value === 'Dispersion' ? dispersion.diagnostics.value : (answer.value?.diagnostics ?? [])),
    ],
);

const insertion = computed(() => {
  if (!workspace.project) return 'Starts a project with this line, ready to solve.';
  if (isEmpty(workspace.project)) return 'Makes the empty model this line, ready to solve.';
  return `Adds the ${planar.value ? 'strips' : 'coax'} as a group, along x from the origin.`;
});
async function insert(): Promise<void> {
  const made = answer.value;
  if (!made) return;
  emit('inserted');
  if (!workspace.project) return workspace.attempt((calls) => calls.create(projectOf(made), made.line.type));
  await workspace.change(
    'Insert a line',
    (project) => insertLine(project, made),
    (added) => added,
  );
}
</script>

<template>
  <FormAndAnswer :diagnostics>
    <template #form><LineForm /></template>
    <div v-if="answer" class="answer" :class="{ stale }" :inert="stale">
      <div class="row views">
        <template v-if="planar">
          <button
            v-for="name in ['Field', 'Dispersion'] as const"
            :key="name"
            class="quiet"
            :aria-pressed="view === name"
            @click="state.view = name"
          >
            {{ name }}
          </button>
        </template>
        <template v-if="coupled && view === 'Field'">
          <hr />
          <button v-for="(name, key) in MODES" :key class="quiet" :aria-pressed="parity === key" @click="parity = key">
            {{ name }}
          </button>
        </template>
        <span class="spacer" />
        <span v-if="view === 'Field'" class="muted">Blue: electric field. Grey: equipotentials.</span>
      </div>
      <LinePicture v-if="view === 'Field'" class="shown" :line="answer.line" :parity="coupled ? parity : 'even'" />
      <LineDispersion
        v-else
        class="shown"
        :line="answer.line"
        :dispersion="dispersion.result.value"
        :busy="dispersion.busy.value"
      />
      <div class="tables">
        <div class="stack">
          <LineTable
            :title="coupled ? 'Modes' : 'Mode'"
            :rows="modeRows(answer)"
            :heads
            :strong="answer.found.length ? 0 : 1"
          />
          <LineTable
            v-if="verification.result.value"
            title="Verification"
            :rows="verificationRows(answer, verification.result.value)"
            :heads
          />
        </div>
        <LineTable title="Line" :rows="[...foundRows(answer), ...lineRows(answer)]" :strong="answer.found.length" />
      </div>
      <div class="row">
        <button
          v-if="planar"
          title="Bounds the impedance by finite elements, and gives its finite-difference value"
          :disabled="verification.busy.value"
          @click="verification.run"
        >
          <ShieldCheck />{{ verification.busy.value ? 'Verifying…' : 'Verify' }}
        </button>
        <span class="spacer" />
        <span class="muted clipped">{{ insertion }}</span>
        <button class="primary" @click="insert"><Plus />Insert</button>
      </div>
    </div>
  </FormAndAnswer>
</template>

<style scoped>
/* Messages come between the picture and the tables, so that only the picture gives way to them. */
.answer {
  display: contents;
}
.views,
.shown {
  order: -1;
}
.answer > .shown {
  flex: 1 1 0;
  min-height: 130px;
}
.stale > * {
  opacity: 0.3;
}
.tables {
  display: grid;
  grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
  gap: var(--s5);
  align-items: start;
}
</style>
