import { Incidence, Normal } from '../../engine/linalg/sparse/incidence.ts';

/** The curl-curl pattern of a box of cells with free walls. */
export function lattice(cells) {
  const [nx, ny, nz] = cells.map((count) => count + 1);
  const [numbers, coordinates, links] = [new Map(), [], []];
  const edge = (node, axis) => {
    const key = 3 * (node[0] + nx * (node[1] + ny * node[2])) + axis;
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      coordinates.push(...node.map((at, a) => 2 * at + (a === axis)));
    }
    return numbers.get(key);
  };
  for (let n = 0; n < 3 * nx * ny * nz; n++) {
    const node = [Math.floor(n / 3) % nx, Math.floor(n / 3 / nx) % ny, Math.floor(n / 3 / nx / ny)];
    const [u, v] = [(n + 1) % 3, (n + 2) % 3];
    if (node[u] < cells[u] && node[v] < cells[v])
      links.push(edge(node, u), edge(node.with(u, node[u] + 1), v), edge(node.with(v, node[v] + 1), u), edge(node, v));
  }
  const curl = new Incidence(numbers.size, [1, 1, -1, -1], Int32Array.from(links));
  const normal = new Normal(curl);
  return {
    curl,
    normal,
    pattern: {
      size: numbers.size,
      rows: normal.rows,
      columns: normal.columns,
      coordinates: Int32Array.from(coordinates),
    },
  };
}

export const constant = (size, re, im) => new Float64Array(2 * size).map((_, at) => (at % 2 ? im : re));
