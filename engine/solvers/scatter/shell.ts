// A closed surface that hugs the structure, with plain background on both sides. With χ = 1 on the edges inside it and
// K = Cᵀ·r·C, the currents [K, χ]·e lie on it alone. Those of an incident wave launch that wave inside and nothing
// outside, and those of the scattered field radiate it. So little air is inside that the grid's dispersion leaks little.
import { error, InputError } from '../../diagnostics.ts';
import { CURL_SIGNS } from '../../mesh/curl.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { AXES, type Dielectric, FACE_NAMES, type Problem, type Vec3 } from '../../model/problem.ts';

export const SHELLS = 3;
/** Of single precision. */
const ROUNDING = 1e-6;

/** The nodes whose edges or faces are anything but background. */
function specialNodes(mesh: Mesh, { background }: Problem): Uint8Array {
  const { grid, fill, edgeExcess, faceExcess } = mesh;
  const [special, plain] = [
    new Uint8Array(grid.nodes),
    mesh.materials.findIndex(({ name }) => name === background.name),
  ];
  const usual = 1 / (background as Dielectric).muR[0] - 1;
  // Faces that would stick out of the grid have no permeability.
  const plainFace = (index: Vec3, axis: number, excess: number) =>
    Math.abs(excess - usual) <= ROUNDING * Math.abs(usual) ||
    (excess === 0 && AXES.some((a) => a !== axis && index[a] === grid.size[a] - 1));
  const inWall = (index: Vec3, axis: number) => index[axis] === 0 || index[axis] === grid.size[axis] - 1;
  grid.forEach(grid.whole, (index, node) => {
    for (const axis of AXES) {
      const key = 3 * node + axis;
      const wall =
        index[axis] === grid.size[axis] - 1 ||
        AXES.some((a) => a !== axis && inWall(index, a) && fill[key] === mesh.pec);
      if ((fill[key] !== plain && !wall) || edgeExcess[key] !== 0 || !plainFace(index, axis, faceExcess[key]))
        special[node] = 1;
    }
  });
  const loaded = [mesh.conductances, mesh.skin, ...mesh.branches.map(({ shares }) => shares)];
  for (const map of loaded) for (const key of map.keys()) special[Math.floor(key / 3)] = 1;
  return special;
}

function grown({ grid }: Mesh, marked: Uint8Array): Uint8Array {
  return AXES.reduce((from, axis) => {
    const [to, step] = [from.slice(), grid.stride[axis]];
    grid.forEach(grid.whole, (index, node) => {
      if (!from[node]) return;
      if (index[axis] > 0) to[node - step] = 1;
      if (index[axis] < grid.size[axis] - 1) to[node + step] = 1;
    });
    return to;
  }, marked);
}

/** Each a cell further out than the last. `enclosed` are more edges that must lie inside. */
export function shellsAround(mesh: Mesh, problem: Problem, open: boolean[], enclosed: number[]): Shell[] {
  let marked = specialNodes(mesh, problem);
  for (const edge of enclosed) marked[Math.floor(edge / 3)] = 1;
  return Array.from({ length: SHELLS }, () => new Shell(mesh, problem, open, (marked = grown(mesh, marked))));
}

export class Shell {
  /** Those of the faces that it cuts. */
  readonly edges: number[] = [];
  /** Each with its r, and its edges as places in `edges` with their signs in its curl. */
  readonly faces: { reluctance: number; inside: [number, number][]; outside: [number, number][] }[] = [];
  private readonly marked: Uint8Array;

  constructor({ grid, fill }: Mesh, problem: Problem, open: boolean[], marked: Uint8Array) {
    this.marked = marked;
    const [places, [muR]] = [new Map<number, number>(), (problem.background as Dielectric).muR];
    const placeOf = (edge: number) =>
      places.get(edge) ?? (places.set(edge, this.edges.length), this.edges.push(edge) - 1);
    const { low, high } = grid.inner;
    grid.forEach(grid.whole, (index, node) => {
      const own = this.marked[node];
      const beyond = own
        ? open.findIndex(
            (isOpen, face) =>
              isOpen && (face % 2 ? index[face >> 1] >= high[face >> 1] : index[face >> 1] <= low[face >> 1]),
          )
        : -1;
      if (beyond >= 0) {
        const message = `The structure or a source reaches the open face ${FACE_NAMES[beyond]}. Leave background all around it: enlarge the domain, or draw a board at its real size.`;
        throw new InputError(error('too-near', message, { kind: 'domain', name: FACE_NAMES[beyond] }));
      }
      for (const axis of AXES) {
        const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        if (index[u] === grid.size[u] - 1 || index[v] === grid.size[v] - 1) continue;
        if (this.marked[node + grid.stride[u]] === own && this.marked[node + grid.stride[v]] === own) continue;
        const rim = grid.edgesOf(3 * node + axis);
        const side = (inside: boolean) =>
          rim.flatMap((edge, n): [number, number][] =>
            fill[edge] >= 0 && this.holds(edge) === inside ? [[placeOf(edge), CURL_SIGNS[n]]] : [],
          );
        this.faces.push({ reluctance: grid.faceShape(axis, index) / muR, inside: side(true), outside: side(false) });
      }
    });
  }

  holds(edge: number): boolean {
    return this.marked[Math.floor(edge / 3)] === 1;
  }

  /** Times 2·ω·μ0: the watts that a field carries out. */
  outflow(e: Float64Array): number {
    const curl = (rim: [number, number][], part: number) =>
      rim.reduce((sum, [n, sign]) => sum + sign * e[2 * n + part], 0);
    return this.faces.reduce(
      (sum, { reluctance, inside, outside }) =>
        sum + reluctance * (curl(inside, 0) * curl(outside, 1) - curl(inside, 1) * curl(outside, 0)),
      0,
    );
  }

  /** The entries of [K, χ], by places in `edges`. */
  eachEntry(visit: (row: number, column: number, value: number) => void): void {
    for (const { reluctance, inside, outside } of this.faces) {
      for (const [inner, innerSign] of inside) {
        for (const [outer, outerSign] of outside) {
          visit(inner, outer, -reluctance * innerSign * outerSign);
          visit(outer, inner, reluctance * innerSign * outerSign);
        }
      }
    }
  }
}
