/** Options for a test that `npm run test:slow` runs instead of `npm test`, which must stay quick. */
export const SLOW = { tags: ['slow'] };
