import type { Command } from 'commander';

export function lineCalculator(calc: Command): void {
  calc.command('line').description('the impedance, loss and dispersion of a line');
}
