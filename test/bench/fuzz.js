import { fuzz, READERS } from '../support/fuzz.js';
import { table } from './table.js';

/** Each STEP file starts Open CASCADE anew. */
const timesFor = (name) => (name === 'a.step' ? 15 : 60);

export async function run() {
  const row = table('Damaged files', ['Reader    ', 'Files  ', 'Still read', 'Slowest (s)']);
  for (const name of Object.keys(READERS)) {
    const { runs, accepted, slowest } = await fuzz(name, timesFor(name));
    row([name, runs, accepted, slowest.toFixed(2)]);
  }
}
