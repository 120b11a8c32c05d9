import type { Directive } from 'vue';

type Value = string | number | undefined;

const values = new WeakMap<HTMLInputElement, Value>();
const show = (input: HTMLInputElement) => (input.value = String(values.get(input) ?? ''));

/**
 * `v-held` is `:value` for a field that is read on `change`. Vue writes `:value` at every render, over what is being
 * typed. This writes only a new value, and on leaving the field, so that refused text does not stay.
 */
export const vHeld: Directive<HTMLInputElement, Value> = {
  mounted(input, { value }) {
    values.set(input, value);
    show(input);
    input.addEventListener('blur', () => show(input));
  },
  updated(input, { value, oldValue }) {
    values.set(input, value);
    if (value !== oldValue) show(input);
  },
};
