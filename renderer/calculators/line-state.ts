// What is typed into the line calculator, and its answer. It outlives the dialog.
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { type Answer, calculateLine } from '../../engine/calculators/line/answer.ts';
import { ENTRIES, type Key, KINDS, type LineType, MATERIAL_KEYS } from '../../engine/calculators/line/kinds.ts';
import { type Size, sizesOf, stackOf, type Target } from '../../engine/calculators/line/kinds.ts';
import { type Diagnostic, InputError } from '../../engine/diagnostics.ts';
import { mm } from '../../engine/templates/parts.ts';

interface Goal {
  label: string;
  find: Size[];
  wanted: Target[];
}

/** A common board with one ounce of copper. An empty shield is the usual one. */
const START = { thickness: '0.035', lossTangent: '0.0027', conductivity: '5.8e7', shieldWidth: '', cover: '' };

function goalsOf(type: LineType): Goal[] {
  const { coupled } = KINDS[type];
  const one = (size: Size): Goal => ({
    label: ENTRIES[size].label,
    find: [size],
    wanted: [coupled ? 'differential' : 'impedance'],
  });
  const both: Goal = { label: 'Width and spacing', find: ['width', 'spacing'], wanted: ['even', 'odd'] };
  return [{ label: 'Impedance', find: [], wanted: [] }, ...sizesOf(type).map(one), ...(coupled ? [both] : [])];
}

export const useLineCalculator = defineStore('line-calculator', () => {
  const [type, chosen] = [ref<LineType>('microstrip'), ref('Impedance')];
  const typed = ref<Record<string, string>>({
    ...Object.fromEntries(Object.entries(ENTRIES).map(([key, { initial }]) => [key, String(initial)])),
    ...START,
  });
  const goals = computed(() => goalsOf(type.value));
  const goal = computed(() => goals.value.find(({ label }) => label === chosen.value) ?? goals.value[0]);
  const sizes = computed((): Key[] => [
    ...sizesOf(type.value).filter((size) => !goal.value.find.includes(size)),
    ...stackOf(type.value),
  ]);
  const request = computed(() => {
    const keys = [...goal.value.wanted, ...sizes.value, ...MATERIAL_KEYS, 'frequency', 'angle'];
    return JSON.stringify({ type: type.value, ...Object.fromEntries(keys.map((key) => [key, typed.value[key]])) });
  });
  /** A half-typed value keeps the last answer, so that the pane does not flicker. */
  const outcome = computed((last?: { answer?: Answer; faults?: Diagnostic[] }) => {
    try {
      return { answer: calculateLine(JSON.parse(request.value)) };
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      return { answer: last?.answer?.line.type === type.value ? last.answer : undefined, faults: fault.diagnostics };
    }
  });
  // What was found stays when the user turns to another goal.
  watch(outcome, ({ answer }) => answer?.found.forEach((size) => (typed.value[size] = `${mm(answer.line[size], 5)}`)));

  return {
    tab: ref('Line'),
    view: ref<'Field' | 'Dispersion'>('Field'),
    type,
    chosen,
    typed,
    goals,
    goal,
    sizes,
    request,
    outcome,
  };
});
