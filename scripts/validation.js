// Rewrites docs/validation.md from the structures with exact answers.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { METHODS as TESTED, networkCases, valueCases } from '../test/validation/references.js';

const METHODS = [...TESTED, 'tlm'];
const FILE = 'docs/validation.md';
const table = (heads, rows) =>
  [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const [networks, values] = [[], []];
for (const { name, source, error } of networkCases) {
  const errors = [];
  for (const method of METHODS) errors.push((await error(method)).toFixed(4));
  networks.push([name, source, ...errors]);
}
for (const { name, source, error } of valueCases) values.push([name, source, `${(100 * (await error())).toFixed(3)}%`]);

const page = `# Validation

Each structure has an exact answer, and is solved with the default settings. \`npm run validation\` writes this page from [\`references.js\`](../test/validation/references.js), which has the dimensions.

## S-parameters

The figure is the largest complex difference of any entry of S over the sweep. TLM turns the coaxial line's curved metal into steps, and warns of it.

${table(['Structure', 'Reference', ...METHODS.map((method) => `\`${method}\``)], networks)}

## Lines and cavities

${table(['Quantity', 'Reference', 'Error'], values)}

The correction for slanted edges was fitted on striplines of other widths than the one above.
`;
writeFileSync(FILE, await format(page, { ...(await resolveConfig(FILE)), filepath: FILE }));
