import { Command, CommanderError } from 'commander';
import { InputError, SolveError } from '../../engine/diagnostics.ts';
import { VERSION } from '../../engine/version.ts';
import { calcCommand } from './calc/index.ts';
import { exportCommand } from './export.ts';
import { fieldCommands } from './fields.ts';
import { importCommand } from './import.ts';
import { meshCommand } from './mesh.ts';
import { modesCommand } from './modes.ts';
import { newCommand } from './new.ts';
import { EXIT, printDiagnostics, printJson } from './output.ts';
import { resonancesCommand } from './resonances.ts';
import { scatterCommand } from './scatter.ts';
import { secondLookCommands } from './second-looks.ts';
import { serveCommand } from './serve.ts';
import { solveCommand } from './solve.ts';
import { studyCommands } from './studies.ts';
import { touchstoneCommands } from './touchstone.ts';

const program = new Command('scatterline')
  .description('Solves microwave structures for their S-parameters.')
  .version(VERSION)
  .exitOverride();
for (const add of [
  solveCommand,
  meshCommand,
  modesCommand,
  resonancesCommand,
  newCommand,
  importCommand,
  exportCommand,
  studyCommands,
  scatterCommand,
  calcCommand,
  fieldCommands,
  secondLookCommands,
  touchstoneCommands,
  serveCommand,
])
  add(program);

function fail(fault: unknown): number {
  if (fault instanceof CommanderError) return fault.exitCode && EXIT.badInput;
  if (!(fault instanceof InputError || fault instanceof SolveError)) throw fault;
  printDiagnostics(fault.diagnostics);
  if (process.argv.includes('--json'))
    printJson({ errors: fault.diagnostics.filter(({ severity }) => severity === 'error') });
  return fault instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// A reader that stops early, such as `head`, is no fault.
process.stdout.on('error', (fault: NodeJS.ErrnoException) => {
  if (fault.code !== 'EPIPE') throw fault;
});
// No top-level await: the commands' lazily loaded parts import this module's chunk.
program.parseAsync().catch((fault) => (process.exitCode = fail(fault)));
