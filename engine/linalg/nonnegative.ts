import { solveDefinite } from './cholesky.ts';

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, n) => sum + value * b[n], 0);

/** The weights, none negative, with which a few columns come closest to `target`. */
export function fitNonNegative(columns: number[][], target: number[]): number[] {
  const norms = columns.map((column) => Math.sqrt(dot(column, column)));
  let active = columns.map((_, n) => n);
  for (;;) {
    const entry = (row: number, column: number) =>
      dot(columns[row], columns[column]) / (norms[row] * norms[column]) + (row === column ? 1e-10 : 0);
    const gram = Float64Array.from(active.flatMap((row) => active.map((column) => entry(row, column))));
    const load = active.map((row) => dot(columns[row], target) / norms[row]);
    const weights = [...(solveDefinite(gram, load) as Float64Array)];
    const lowest = Math.min(0, ...weights);
    if (lowest === 0) return columns.map((_, n) => (weights[active.indexOf(n)] ?? 0) / norms[n]);
    active = active.filter((_, n) => weights[n] !== lowest);
  }
}
