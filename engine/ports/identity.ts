// Which mode is which. An eigenvalue solver leaves open each mode's sign, and how degenerate modes are mixed. Both are
// settled by projecting fixed patterns of voltage onto the modes: patterns that depend on the cross-section alone at
// the top of the sweep, and a neighbouring frequency's modes elsewhere.
import { across } from '../geometry/bounds.ts';
import { abs, type Complex, div, ONE, scale, sqrt } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { addTo, combination, dot, norm, scaled } from '../linalg/vectors.ts';
import { areDegenerate, type Eigenmode } from './eigenmodes.ts';
import type { Profile, Section } from './section.ts';

export interface Mode extends Profile {
  /** For a mode that conductors carry: the pattern whose product with j is its current. That current is 1. */
  carrier?: Float64Array;
}

interface Pattern {
  voltages: Float64Array;
  /** The size that the currents' product with the pattern is measured against: Σ |j|·weight. */
  weights: number[];
}

/** A mode follows a pattern if their product is at least this part of what it could be. */
const SIGNIFICANT = 0.05;
const MOST_HALF_WAVES = 24;

function groupsOf(modes: Eigenmode[]): Eigenmode[][] {
  const groups: Eigenmode[][] = [];
  for (const mode of modes) {
    const group = groups.find(([first]) => areDegenerate(first, mode));
    if (group) group.push(mode);
    else groups.push([mode]);
  }
  return groups;
}

/** The part of `voltages` that lies in a group's modes and not in those already `taken` from it. */
function project(group: Profile[], voltages: Float64Array, taken: Profile[]): Profile {
  const overlaps = Matrix.from(group.length, group.length, (row, column) => dot(group[row].j, group[column].e));
  const solution = overlaps.solve(Matrix.from(group.length, 1, (row) => dot(group[row].j, voltages)));
  const weights = group.map((_, row) => solution.get(row, 0));
  const [e, j] = (['e', 'j'] as const).map((field) =>
    combination(
      group.map((mode) => mode[field]),
      weights,
    ),
  );
  const whole = norm(e);
  for (const other of taken) {
    const part = scale(div(dot(other.j, e), dot(other.j, other.e)), -1);
    addTo(e, other.e, part);
    addTo(j, other.j, part);
  }
  // What rounding leaves is no mode.
  return norm(e) > 1e-5 * whole ? { e, j } : { e: e.fill(0), j: j.fill(0) };
}

function follows(j: Float64Array, { voltages, weights }: Pattern): boolean {
  const most = weights.reduce((sum, weight, n) => sum + weight * Math.sqrt(j[2 * n] ** 2 + j[2 * n + 1] ** 2), 0);
  return abs(dot(j, voltages)) > SIGNIFICANT * most;
}

export class Identity {
  private readonly section: Section;
  private readonly conductors: Float64Array[];
  /** 1 for the edges that touch metal. */
  private readonly touching: number[];

  constructor(section: Section, conductors: Float64Array[]) {
    [this.section, this.conductors] = [section, conductors];
    this.touching = section.edges.map((_, n) => Number(conductors.some((voltages) => voltages[2 * n] !== 0)));
  }

  /** Even comes before odd; in a hollow guide, TE before TM, and a field along the later axis first. */
  establish(modes: Eigenmode[]): Mode[] {
    const profiles = groupsOf(modes).flatMap((group) => {
      const taken: Profile[] = [];
      for (const pattern of this.patterns()) {
        const candidate = project(group, pattern.voltages, taken);
        if (follows(candidate.j, pattern)) taken.push(candidate);
        if (taken.length === group.length) return taken;
      }
      for (const { e } of group) if (taken.length < group.length) taken.push(project(group, e, taken));
      return taken;
    });
    let lines = this.conductors.length - 1;
    return profiles.map((profile) => {
      const conducted = this.conductors.some((voltages) => follows(profile.j, { voltages, weights: this.touching }));
      return normalised(conducted && lines-- > 0 ? { ...profile, carrier: this.carrierOf(profile) } : profile);
    });
  }

  /** The successors of `previous` among `modes`, or undefined if one of them has no clear successor. */
  track(modes: Eigenmode[], previous: Mode[]): Mode[] | undefined {
    const groups = groupsOf(modes).map((group) => ({ group, taken: [] as Profile[] }));
    const tracked: Mode[] = [];
    for (const { e, j, carrier } of previous) {
      const candidates = groups.map(({ group, taken }) => project(group, e, taken));
      const shares = candidates.map((candidate) => abs(dot(candidate.e, j)));
      const best = shares.indexOf(Math.max(...shares));
      if (!(shares[best] > 0.7)) return undefined;
      groups[best].taken.push(candidates[best]);
      tracked.push(normalised({ ...candidates[best], carrier }));
    }
    return tracked;
  }

  /**
   * The current of a mode is that of the signal conductors which carry it against the ground. The ground's own differs
   * from that at high frequencies, by the displacement current along the line.
   */
  private carrierOf({ e, j }: Profile): Float64Array {
    const overlap = dot(e, j);
    const ways = this.conductors.map((voltages) => Math.sign(div(dot(voltages, j), overlap)[0]));
    const ground = ways[ways.length - 1];
    return combination(
      this.conductors,
      ways.map((way): Complex => [(way - ground) / 2, 0]),
    );
  }

  private *patterns(): Generator<Pattern> {
    const signals = this.conductors.slice(0, -1);
    if (signals.length > 1)
      yield {
        voltages: combination(
          signals,
          signals.map(() => ONE),
        ),
        weights: this.touching,
      };
    for (const voltages of signals) yield { voltages, weights: this.touching };

    // The modes of a rectangular guide that just holds the section.
    const { mesh, edges, opening } = this.section;
    const { grid } = mesh;
    const sides = across(opening.axis);
    const places = edges.map((edge) => grid.locate(edge));
    const weights = places.map(({ axis, index }) => grid.widths[axis][index[axis]]);
    const [us, vs] = sides.map((a) => {
      const { lines, inner } = grid;
      const [low, high] = [
        Math.max(opening.block.low[a], inner.low[a]),
        Math.min(opening.block.high[a], inner.high[a]),
      ].map((n) => lines[a][n]);
      return places.map(
        ({ axis, index }, n) =>
          (Math.PI * (lines[a][index[a]] + (axis === a ? weights[n] / 2 : 0) - low)) / (high - low),
      );
    });
    for (let total = 1; total <= MOST_HALF_WAVES; total++) {
      for (let m = total, n = 0; m >= 0; m--, n++) {
        const [width, height] = sides.map(
          (a) => grid.lines[a][opening.block.high[a]] - grid.lines[a][opening.block.low[a]],
        );
        const [ku, kv] = [m / width, n / height].map((k) => k / Math.hypot(m / width, n / height));
        for (const [alongU, alongV] of m && n
          ? [
              [-kv, ku],
              [-ku, -kv],
            ]
          : [[kv, ku]]) {
          const voltages = new Float64Array(2 * edges.length);
          places.forEach(({ axis }, at) => {
            const [u, v] = [m * us[at], n * vs[at]];
            voltages[2 * at] =
              weights[at] *
              (axis === sides[0] ? alongU * Math.cos(u) * Math.sin(v) : alongV * Math.sin(u) * Math.cos(v));
          });
          yield { voltages, weights };
        }
      }
    }
  }
}

/** Scales a mode so that eᵀj = 1, with a current of 1 on its conductors, or else with eᵀe = 1. */
export function normalised({ e, j, carrier }: Mode): Mode {
  const overlap = dot(e, j);
  const size = carrier ? div(overlap, dot(carrier, j)) : sqrt(dot(e, e));
  return { e: scaled(e, div(ONE, size)), j: scaled(j, div(size, overlap)), carrier };
}
