// What the mesh view and the mesh command say of the tetrahedra.
import { distance } from '../../geometry/vectors.ts';
import type { TetMesh, Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import { EDGES, FACES, pointAt } from '../../mesh/tetrahedra/shape.ts';
import { LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, type Problem } from '../../model/problem.ts';
import type { MeshSummary, TetrahedraPicture } from '../../network/result.ts';
import { spaceOf, stepOf } from './model.ts';

/** Roughly, for N unknowns: the factor's bytes over N^(4/3), other bytes over N, and seconds on two cores. */
const COST = { factor: 55, bytesEach: 9000, setUpEach: 4e-5, factorising: 5e-10, stepByte: 3.5e-10 };
const USUAL_STEPS = 120;
/** A bent edge is drawn in so many pieces. */
const PIECES = 4;

/** As pairs of points. */
function edgesOn(faces: { tetrahedron: Tetrahedron; face: number }[]): Float64Array {
  const [seen, ends]: [Set<string>, number[]] = [new Set(), []];
  for (const { tetrahedron, face } of faces) {
    for (const [i, j] of EDGES.filter(([i, j]) => i !== face && j !== face)) {
      const [key, pieces] = [`${tetrahedron.corners[i]} ${tetrahedron.corners[j]}`, tetrahedron.bulges ? PIECES : 1];
      if (seen.has(key) || !seen.add(key)) continue;
      for (let n = 1; n <= 2 * pieces; n++) {
        const part = (n >> 1) / pieces;
        ends.push(...pointAt(tetrahedron, [0, 0, 0, 0].with(i, 1 - part).with(j, part)));
      }
    }
  }
  return Float64Array.from(ends);
}

function pictureOf({ tetrahedra, skins, places, problem: { domain } }: TetMesh): TetrahedraPicture {
  const inside = tetrahedra.filter(({ points }) =>
    points.every((at) => AXES.every((a) => at[a] >= domain.min[a] && at[a] <= domain.max[a])),
  );
  const [points, shown, neighbours] = [
    new Float64Array(3 * places.length),
    new Set(inside),
    new Map<string, Tetrahedron>(),
  ];
  const between = inside.flatMap((tetrahedron) => {
    tetrahedron.corners.forEach((corner, n) => points.set(tetrahedron.points[n], 3 * corner));
    return FACES.flatMap((_, face) => {
      const key = tetrahedron.corners.toSpliced(face, 1).join();
      const other = neighbours.get(key) ?? tetrahedron;
      neighbours.set(key, tetrahedron);
      return other.material === tetrahedron.material ? [] : [{ tetrahedron, face }];
    });
  });
  const onWall = ({ points: corners }: Tetrahedron, face: number) =>
    AXES.some((a) => [domain.min, domain.max].some((end) => FACES[face].every((n) => corners[n][a] === end[a])));
  return {
    points,
    corners: Uint32Array.from(inside.flatMap(({ corners }) => corners)),
    metal: edgesOn(skins.filter(({ tetrahedron, face }) => shown.has(tetrahedron) && !onWall(tetrahedron, face))),
    interfaces: edgesOn(between),
  };
}

export function summarizeElements(problem: Problem, picture = false): MeshSummary {
  const { mesh, free } = spaceOf(problem, problem.ports.length > 0 ? {} : { enclose: [] });
  const [x, y, z] = mesh.lattice.lines;
  const lengths = mesh.tetrahedra.flatMap(({ points, absorbs }) =>
    absorbs ? [] : EDGES.map(([i, j]) => distance(points[i], points[j])),
  );
  const factor = COST.factor * free ** (4 / 3);
  const bytes = 2 * factor + COST.bytesEach * free;
  const steps = USUAL_STEPS * Math.max(1, problem.ports.length);
  const seconds = COST.setUpEach * free + COST.factorising * free ** 2 + COST.stepByte * factor * steps;
  return {
    lines: { x, y, z },
    cells: mesh.tetrahedra.length,
    unknowns: free,
    memoryBytes: bytes,
    smallestCell: lengths.reduce((a, b) => Math.min(a, b)),
    largestCell: lengths.reduce((a, b) => Math.max(a, b)),
    timeStep: stepOf(mesh) / LIGHT_SPEED,
    estimate: { solver: 'fetd', seconds, bytes },
    ...(picture && { tetrahedra: pictureOf(mesh) }),
    diagnostics: mesh.diagnostics,
  };
}
