#!/usr/bin/env node
// The version needs none of the engine, so it is answered before that loads.
import { VERSION } from '../../engine/version.ts';

if (process.argv.length === 3 && ['--version', '-V'].includes(process.argv[2])) console.log(VERSION);
else void import('./program.ts');
