// The names of entries, as S21, Z11 or Sdd21.
export const MATRICES = ['S', 'Z', 'Y', 'Sdd', 'Sdc', 'Scd', 'Scc'] as const;

/** Rows count from 0. */
export interface Trace {
  matrix: (typeof MATRICES)[number];
  row: number;
  column: number;
}

export const traceName = ({ matrix, row, column }: Trace): string =>
  `${matrix}${row + 1}${Math.max(row, column) > 8 ? ',' : ''}${column + 1}`;

export function traceNamed(name: string): Trace | undefined {
  const [, letters, ...numbers] = /^([a-z]+) ?(?:([1-9])([1-9])|([1-9]\d*), ?([1-9]\d*))$/i.exec(name.trim()) ?? [];
  const matrix = MATRICES.find((known) => known.toLowerCase() === letters?.toLowerCase());
  const [row, column] = numbers.filter(Boolean).map((number) => Number(number) - 1);
  return matrix && { matrix, row, column };
}
