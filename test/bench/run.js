// `npm run bench [-- SUITE...]`. Run it on an idle machine.
import { availableParallelism, cpus } from 'node:os';

const suites = {
  stepping: () => import('./stepping.js'),
  tlm: () => import('./tlm.js'),
  fetd: () => import('./fetd.js'),
  factorisation: () => import('./factorisation.js'),
  iterative: () => import('./iterative.js'),
  methods: () => import('./methods.js'),
  editing: () => import('./editing.js'),
  fields: () => import('./fields.js'),
  results: () => import('./results.js'),
  import: () => import('./import.js'),
  calculators: () => import('./calculators.js'),
  fuzz: () => import('./fuzz.js'),
  limits: () => import('./limits.js'),
  starting: () => import('./starting.js'),
  modes: () => import('./modes.js'),
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(suites, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Use ${Object.keys(suites).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${availableParallelism()} threads, Node ${process.versions.node}`);
for (const [name, load] of Object.entries(suites)) {
  if (chosen.length === 0 || chosen.includes(name)) await (await load()).run();
}
