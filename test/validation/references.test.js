import { describe, expect, test } from 'vitest';
import { METHODS, networkCases, valueCases } from './references.js';

describe.each(METHODS)('%s', (method) => {
  test.each(networkCases)('$name', async ({ error, limit }) => expect(await error(method)).toBeLessThan(limit));
});

test.each(valueCases)('$name', async ({ error, limit }) => expect(await error()).toBeLessThan(limit));
