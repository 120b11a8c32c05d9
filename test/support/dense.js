// Dense algebra that owes nothing to the engine's.

/** B⁻¹A, by Gauss and Jordan. */
export function divided(A, B) {
  const rows = B.map((row, n) => [...row, ...A[n]]);
  rows.forEach((pivot, n) => {
    for (const row of rows.toSpliced(n, 1)) {
      const factor = row[n] / pivot[n];
      for (let column = n; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  });
  return rows.map((row, n) => row.slice(rows.length).map((value) => value / row[n]));
}
