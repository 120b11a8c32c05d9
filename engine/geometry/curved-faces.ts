// The slanted and curved parts of a body of triangles, in patches, for choosing cell sizes.
import { AXES, type Axis, type Vec3 } from '../model/problem.ts';
import { across, vec3 } from './bounds.ts';
import { centreOfTriangle, endsOf, type Facets, type FlatFace, limitsAt, SMOOTH } from './flat-faces.ts';
import type { Patch } from './patches.ts';
import { insidePolygon } from './polygons.ts';
import { alignment, cornerPoints, extentOf, indices, spread, triangleOf, tripleAt } from './triangles.ts';
import { alongAxis, between, distance, dot, mainAxis, minus, norm, plus, scaled, unit } from './vectors.ts';

export interface CurvedFace extends Patch {
  /** The axis along which it does not change. */
  straight: Axis | undefined;
  /** A point of each crease at which it meets a flat face across `axis`; the patch faces most nearly `outward`. */
  rims: { point: Vec3; axis: Axis; outward: Axis }[];
}
type Probe = Patch['probes'][number];

/** A patch holds the triangles that face within 40° of its first, which is wide enough to average out uneven facets. */
const PATCH = Math.cos((40 * Math.PI) / 180);
/** Patches overlap, so that none is a scrap. This bounds the work. */
const MOST_COVERS = 4;
/** Half the turn of a smooth edge: a surface that comes this near to facing an axis does so somewhere. */
const FACES_AXIS = Math.cos((16 * Math.PI) / 180);
/** Normals that spread by less, in radians, belong to a flat face. */
const LEAST_SPREAD = 0.02;
/** The squared correlation of normals with positions that tells a curve from noise. */
const COHERENT = 0.7;
/** A patch of under this part of the body's surface is roughness, unless it is a curve of enough triangles or a wall. */
const GRAIN = { area: 0.005, triangles: 24 };
/** A rough surface has a patch for every few triangles. The largest stand for all. */
const MOST_PATCHES = 10_000;

/**
 * On a surface of radius r a point moves by r times the change of its normal. This fits r along the direction in which
 * the normals spread most. It is negative in a hollow.
 */
function fit({ body, areas, normals }: Facets, triangles: number[]) {
  const area = triangles.reduce((sum, t) => sum + areas[t], 0);
  const mean = (of: (n: number) => Vec3) =>
    triangles.reduce((sum: Vec3, t, n) => plus(sum, of(n), areas[t] / area), [0, 0, 0]);
  const centres = triangles.map((t) => centreOfTriangle(body, t));
  const [centre, normal] = [mean((n) => centres[n]), mean((n) => tripleAt(normals, triangles[n]))];
  const turns = triangles.map((t) => minus(tripleAt(normals, t), normal));
  const spreads = AXES.map((axis) => mean((n) => scaled(turns[n], turns[n][axis])));
  const spreadAlong = (direction: Vec3) => vec3((axis) => dot(spreads[axis], direction));
  let direction = spreads.reduce((a, b) => (norm(b) > norm(a) ? b : a));
  for (let pass = 0; pass < 8; pass++) direction = unit(spreadAlong(direction));
  const variance = dot(direction, spreadAlong(direction));
  const moved = mean((n) => scaled(minus(centres[n], centre), dot(turns[n], direction)));
  const covariance = dot(moved, direction);
  const breadth = triangles.reduce(
    (sum, t, n) => sum + (areas[t] / area) * dot(minus(centres[n], centre), direction) ** 2,
    0,
  );
  if (variance < LEAST_SPREAD ** 2) return { centre, normal, radius: Infinity, curved: false };
  // Where the normals scatter, as on a scan, the fit is taken the other way round, which their noise does not bias.
  const curved = covariance ** 2 > COHERENT * variance * breadth;
  return { centre, normal, radius: curved ? covariance / variance : breadth / covariance, curved };
}

/** The point of a patch over its centre, or near that where it has a hole. */
function middleProbe({ body, normals }: Facets, triangles: number[], centre: Vec3, axis: Axis): Probe {
  const [u, v] = across(axis);
  const covers = (t: number) =>
    Math.abs(normals[3 * t + axis]) > 0.1 &&
    insidePolygon(
      cornerPoints(body, t).map((point) => [point[u], point[v]]),
      centre[u],
      centre[v],
    );
  const over = triangles.find(covers);
  const off = (t: number) => distance(centreOfTriangle(body, t), centre);
  const triangle = over ?? triangles.reduce((a, b) => (off(b) < off(a) ? b : a));
  const [point, normal] = [centreOfTriangle(body, triangle), tripleAt(normals, triangle)];
  if (over === undefined) return { point, normal };
  return { point: plus(centre, alongAxis(axis), dot(minus(point, centre), normal) / normal[axis]), normal };
}

/** The top of a rough patch, from where its own bumps are not taken for walls and gaps. */
function peakProbe({ body }: Facets, triangles: number[], normal: Vec3): Probe {
  const centres = triangles.map((t) => centreOfTriangle(body, t));
  return { point: centres.reduce((a, b) => (dot(b, normal) > dot(a, normal) ? b : a)), normal: unit(normal) };
}

/** The crest of a curved patch that faces an axis. There it comes nearest to a flat neighbour, or touches it. */
function crestProbes({ body, normals }: Facets, triangles: number[], radius: number): Probe[] {
  return AXES.flatMap((axis) => {
    const facing = triangles.filter((t) => Math.abs(normals[3 * t + axis]) > FACES_AXIS);
    if (facing.length === 0) return [];
    const sign = Math.sign(normals[3 * facing[0] + axis]);
    const at = extentOf(body, facing)[sign * radius > 0 ? 'max' : 'min'][axis];
    const crest = facing.flatMap((t) => cornerPoints(body, t)).filter((point) => point[axis] === at);
    const furthest = crest.reduce((a, b) => (distance(b, crest[0]) > distance(a, crest[0]) ? b : a));
    const middle = between(crest[0], furthest);
    // The middle of a crest that is not straight lies off the surface.
    const { behind } = limitsAt(body, axis, middle, sign);
    const onSurface =
      behind !== at && body.spans(axis, middle).some((stop) => Math.abs(stop - at) < 1e-9 * Math.abs(radius));
    return [{ point: onSurface ? middle : crest[0], normal: alongAxis(axis, sign) }];
  });
}

function rimsOf(facets: Facets, triangles: number[], faceOf: (FlatFace | undefined)[], { point }: Probe) {
  const { body, normals, twin } = facets;
  const rims = new Map<FlatFace, CurvedFace['rims'][number]>();
  for (const t of triangles) {
    for (let side = 3 * t; side < 3 * t + 3; side++) {
      const face = faceOf[triangleOf(twin[side])];
      if (!face || alignment(normals, t, triangleOf(twin[side])) > SMOOTH) continue;
      const [from, to] = endsOf(body, side);
      const part = dot(minus(point, from), minus(to, from)) / distance(from, to) ** 2;
      const nearest = between(from, to, Math.min(1, Math.max(0, part)));
      const known = rims.get(face);
      if (known && distance(known.point, point) <= distance(nearest, point)) continue;
      const outward = mainAxis(tripleAt(normals, t).with(face.axis, 0) as Vec3);
      if (outward !== face.axis) rims.set(face, { point: nearest, axis: face.axis, outward });
    }
  }
  return [...rims.values()];
}

function describe(facets: Facets, triangles: number[], faceOf: (FlatFace | undefined)[], small: boolean): CurvedFace[] {
  const { body, normals, twin } = facets;
  const { centre, normal, radius, curved } = fit(facets, triangles);
  const bounds = extentOf(body, triangles);
  const straight = AXES.find((a) => triangles.every((t) => Math.abs(normals[3 * t + a]) < 1e-4));
  const rimmed = triangles.some((t) => tripleAt(twin, t).some((side) => faceOf[triangleOf(side)]));
  const wall = rimmed || (straight !== undefined && triangles.length > 1);
  if (small && !wall && !(curved && triangles.length >= GRAIN.triangles)) return [];
  const rough = !curved && !wall && Number.isFinite(radius);
  const middle = rough
    ? peakProbe(facets, triangles, normal)
    : middleProbe(facets, triangles, centre, mainAxis(normal));
  const crests = curved ? crestProbes(facets, triangles, radius) : [];
  const probes = crests.length > 0 ? crests : [middle];
  // The rounding of an edge is far smaller than the body or the hollow that it belongs to, and cells need not follow it.
  const axis = mainAxis(middle.normal);
  const { behind, ahead } = limitsAt(body, axis, middle.point, Math.sign(middle.normal[axis]));
  const width = Math.abs((radius > 0 || !Number.isFinite(ahead) ? behind : ahead) - middle.point[axis]);
  const rims = rimsOf(facets, triangles, faceOf, probes[0]);
  return [
    { bounds, radius: Math.max(Math.abs(radius), width / 4), probes: small && !wall ? [] : probes, straight, rims },
  ];
}

export function curvedFacesOf(facets: Facets, faceOf: (FlatFace | undefined)[]): CurvedFace[] {
  const { areas, normals, twin } = facets;
  const [covers, lastSeed] = [new Uint8Array(areas.length), new Int32Array(areas.length).fill(-1)];
  const patches: { triangles: number[]; area: number }[] = [];
  // The normal of a sliver is mostly rounding, so the largest triangles go first.
  const seeds = indices(areas.length).filter((t) => !faceOf[t] && areas[t] > 0);
  for (const seed of seeds.sort((a, b) => areas[b] - areas[a])) {
    if (covers[seed] > 0) continue;
    lastSeed[seed] = seed;
    const triangles = spread(twin, seed, (t, side) => {
      if (lastSeed[t] === seed || faceOf[t] || covers[t] === MOST_COVERS) return false;
      if (alignment(normals, seed, t) < PATCH || alignment(normals, triangleOf(side), t) < SMOOTH) return false;
      lastSeed[t] = seed;
      return true;
    });
    for (const t of triangles) covers[t]++;
    patches.push({ triangles, area: triangles.reduce((sum, t) => sum + areas[t], 0) });
  }
  const largest = patches.sort((a, b) => b.area - a.area).slice(0, MOST_PATCHES);
  const grain = GRAIN.area * areas.reduce((sum, area) => sum + area);
  return largest.flatMap(({ triangles, area }) => describe(facets, triangles, faceOf, area < grain));
}
