import type { Command } from 'commander';
import { lineCalculator } from './calc-line.ts';
import { otherCalculators } from './calc-others.ts';

export function calcCommand(program: Command): void {
  const calc = program.command('calc').description('quick answers that need no 3D solve');
  lineCalculator(calc);
  otherCalculators(calc);
}
