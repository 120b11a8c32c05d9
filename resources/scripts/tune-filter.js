// Designs a waveguide filter, tunes it, and writes it with its S-parameters: node tune-filter.js FOLDER
import { join } from 'node:path';
import { Design, fromTemplate } from 'scatterline';

const folder = process.argv[2] ?? '.';
const filter = new Design(fromTemplate('iris-filter'));
const best = await filter.optimise();
console.log(`The goals are ${best.met ? 'met' : 'not met'} after ${best.solves} solves.`, best.parameters);

filter.set(best.parameters);
await filter.save(join(folder, 'filter.sline'));
await filter.exportTouchstone(join(folder, 'filter.s2p'));
