import { computed, type ComputedRef } from 'vue';

/** Plain data that stays the same object until its content changes, so that what depends on it is kept too. */
export function steady<T>(value: () => T): ComputedRef<T> {
  const text = computed(() => JSON.stringify([value()]));
  return computed(() => (JSON.parse(text.value) as T[])[0] ?? (undefined as T));
}
