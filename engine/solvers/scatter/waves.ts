// Plane waves over mirrors, and how they meet the edges of a grid.
import { unitVectors } from '../../fields/pattern.ts';
import { dot, plus, scaled } from '../../geometry/vectors.ts';
import type { Grid } from '../../mesh/grid.ts';
import type { Problem, Vec3 } from '../../model/problem.ts';
import type { PlaneWave } from '../../model/sources.ts';

/** E = field·exp(jk·from·r + jk·lead). */
export interface Wave {
  from: Vec3;
  field: Vec3;
  lead: number;
}

export interface Mirror {
  axis: number;
  at: number;
  /** 1 if the open side is the upper one. */
  facing: number;
  /** Of the field along it in an image. */
  sign: number;
}

export const mirrorsOf = ({ domain }: Problem, open: boolean[]): Mirror[] =>
  open.flatMap((isOpen, face) => {
    const [axis, sign] = [face >> 1, domain.walls[face].type === 'pmc' ? 1 : -1];
    return isOpen ? [] : [{ axis, sign, at: (face % 2 ? domain.max : domain.min)[axis], facing: face % 2 ? -1 : 1 }];
  });

export const isAbove = (direction: Vec3, mirrors: Mirror[]): boolean =>
  mirrors.every(({ axis, facing }) => facing * direction[axis] > -1e-9);

export const withImages = (from: Vec3, field: Vec3, mirrors: Mirror[]): Wave[] =>
  mirrors.reduce(
    (waves, { axis, at, sign }) =>
      waves.flatMap((wave) => [
        wave,
        {
          from: wave.from.with(axis, -wave.from[axis]) as Vec3,
          field: wave.field.map((part, a) => (a === axis ? -sign : sign) * part) as Vec3,
          lead: wave.lead + 2 * at * wave.from[axis],
        },
      ]),
    [{ from, field, lead: 0 }],
  );

export const frameOf = ({ theta, phi }: PlaneWave) => unitVectors([theta, phi].map((angle) => (angle * 180) / Math.PI));

export function wavesOf(source: PlaneWave, mirrors: Mirror[]): Wave[] {
  const { out, theta, phi } = frameOf(source);
  return withImages(
    out,
    plus(scaled(theta, Math.cos(source.polarisation)), phi, Math.sin(source.polarisation)),
    mirrors,
  );
}

export interface EdgePlace {
  axis: number;
  length: number;
  centre: Vec3;
  /** Of the centre, in half cells. */
  halves: Vec3;
}

export function placeOf(grid: Grid, edge: number): EdgePlace {
  const { axis, index } = grid.locate(edge);
  const [centre, length] = [grid.position(index), grid.widths[axis][index[axis]]];
  centre[axis] += length / 2;
  return { axis, length, centre, halves: index.map((n, a) => 2 * n + Number(a === axis)) as Vec3 };
}

/** How far ahead of the origin the wave meets an edge, in metres. */
export const leadAt = ({ from, lead }: Wave, { centre }: EdgePlace): number => dot(from, centre) + lead;

/** Adds the waves' complex voltage along an edge to `sums` at its place n. */
export function addVoltage(sums: Float64Array, n: number, waves: Wave[], place: EdgePlace, k: number): void {
  for (const wave of waves) {
    const [size, phase] = [wave.field[place.axis] * place.length, k * leadAt(wave, place)];
    sums[2 * n] += size * Math.cos(phase);
    sums[2 * n + 1] += size * Math.sin(phase);
  }
}
