// Triangles for shapes, in the problem's own coordinates.
import { Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector';
import { CreateCylinder } from '@babylonjs/core/Meshes/Builders/cylinderBuilder';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder';
import { Mesh } from '@babylonjs/core/Meshes/mesh';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData';
import type { Scene } from '@babylonjs/core/scene';
import earcut from 'earcut';
import { across, sheetNormal, vec3 } from '../../engine/geometry/bounds.ts';
import type { Geometry, Vec2, Vec3 } from '../../engine/model/problem.ts';

type Prism = Extract<Geometry, { type: 'prism' }>;
const ROUND = 48;

function asPrism(shape: Extract<Geometry, { type: 'box' | 'prism' }>): Prism {
  if (shape.type === 'prism') return shape;
  const { min, max } = shape;
  const axis = sheetNormal(shape) ?? 2;
  const [u, v] = across(axis);
  const points = [
    [min, min],
    [max, min],
    [max, max],
    [min, max],
  ].map(([a, b]): Vec2 => [a[u], b[v]]);
  return { type: 'prism', axis, points, from: min[axis], to: max[axis] };
}

const rim = ({ axis, points }: Prism, height: number): Vec3[] =>
  points.map(([a, b]) => vec3((n) => (n === axis ? height : n === across(axis)[0] ? a : b)));

function prismBody(prism: Prism, scene: Scene): Mesh {
  const [low, high] = [rim(prism, prism.from), rim(prism, prism.to)];
  const cap = earcut(prism.points.flat());
  const sides = low.flatMap((_, n) => {
    const next = (n + 1) % low.length;
    return [low[n], low[next], high[next], low[n], high[next], high[n]];
  });
  const corners = [
    ...cap.map((n) => low[n]),
    ...(prism.from === prism.to ? [] : [...cap.map((n) => high[n]), ...sides]),
  ];
  const [positions, indices, normals] = [corners.flat(), corners.map((_, n) => n), []];
  VertexData.ComputeNormals(positions, indices, normals);
  const mesh = new Mesh('prism', scene);
  Object.assign(new VertexData(), { positions, indices, normals }).applyToMesh(mesh);
  return mesh;
}

const turnTo = (start: Vec3, end: Vec3): Quaternion =>
  Quaternion.FromUnitVectorsToRef(
    Vector3.Up(),
    new Vector3(...end).subtract(new Vector3(...start)).normalize(),
    new Quaternion(),
  );

function rod(start: Vec3, end: Vec3, radius: number, scene: Scene): Mesh {
  const [from, to] = [new Vector3(...start), new Vector3(...end)];
  const mesh = CreateCylinder(
    'rod',
    { height: Vector3.Distance(from, to), diameter: 2 * radius, tessellation: ROUND },
    scene,
  );
  mesh.position = Vector3.Center(from, to);
  mesh.rotationQuaternion = turnTo(start, end);
  return mesh;
}

function ball(center: Vec3, radius: number, scene: Scene): Mesh {
  const mesh = CreateSphere('ball', { diameter: 2 * radius, segments: ROUND / 2 }, scene);
  mesh.position = new Vector3(...center);
  return mesh;
}

export function bodiesOf(shape: Geometry, scene: Scene): Mesh[] {
  if (shape.type === 'sphere') return [ball(shape.center, shape.radius, scene)];
  if (shape.type === 'cylinder') return [rod(shape.start, shape.end, shape.radius, scene)];
  if (shape.type !== 'wire') return [prismBody(asPrism(shape), scene)];
  const { points, radius } = shape;
  return [
    ...points.slice(1).map((end, n) => rod(points[n], end, radius, scene)),
    ...points.slice(1, -1).map((joint) => ball(joint, radius, scene)),
  ];
}

/** The sharp edges of a shape, as paths. */
export function outlineOf(shape: Geometry): Vec3[][] {
  if (shape.type === 'sphere' || shape.type === 'wire') return [];
  if (shape.type === 'cylinder') {
    const turn = turnTo(shape.start, shape.end);
    const spoke = (n: number) =>
      new Vector3(Math.cos((2 * Math.PI * n) / ROUND), 0, Math.sin((2 * Math.PI * n) / ROUND));
    const circle = Array.from({ length: ROUND + 1 }, (_, n) => spoke(n).applyRotationQuaternion(turn).asArray());
    return [shape.start, shape.end].map((centre) =>
      circle.map((unit) => vec3((axis) => centre[axis] + shape.radius * unit[axis])),
    );
  }
  const prism = asPrism(shape);
  const [low, high] = [rim(prism, prism.from), rim(prism, prism.to)];
  return [[...low, low[0]], [...high, high[0]], ...low.map((point, n) => [point, high[n]])];
}
