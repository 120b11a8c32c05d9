import type { Command } from 'commander';
import { capacitanceCalculators } from './capacitance.ts';
import { cutoffCalculator } from './cutoffs.ts';
import { heatingCalculator } from './heating.ts';
import { lineCalculator } from './line.ts';

export function calcCommand(program: Command): void {
  const calc = program.command('calc').description('quick answers that need no 3D solve');
  for (const add of [lineCalculator, cutoffCalculator, capacitanceCalculators, heatingCalculator]) add(calc);
}
