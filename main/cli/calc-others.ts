import type { Command } from 'commander';
export function otherCalculators(calc: Command): void {
  void calc;
}
