import { expect, test } from 'vitest';
import { fuzz, READERS } from '../support/fuzz.js';

test.each(Object.keys(READERS))('a damaged %s is read soundly or refused, never a crash', async (name) => {
  const { runs, accepted } = await fuzz(name);
  expect(accepted).toBeGreaterThan(0);
  expect(accepted).toBeLessThan(runs);
});
