// The modes of a cross-section at one frequency. With γ·u the field along the line, and q = r·(e + G·u),
//
//   (Cᵀ·rz·C − k²m)·e = γ²·q        Gᵀq = k²·mz·u
//
// is a symmetric pencil (Lee, Sun and Cendes), and q is the pattern of the current. Shifted and inverted, it maps q to
// q/(γ² − σ). Iterating on q alone leaves out the pencil's spurious solutions.
import { Arnoldi, type RitzPair } from '../linalg/arnoldi.ts';
import { abs, add, type Complex, div, ONE, sub } from '../linalg/complex.ts';
import { analyse } from '../linalg/sparse/analysis.ts';
import { DirectSolver } from '../linalg/sparse/direct.ts';
import { Incidence, Normal } from '../linalg/sparse/incidence.ts';
import { addTo, product, randomVectors, scaled } from '../linalg/vectors.ts';
import { edgeCoordinates } from '../mesh/curl.ts';
import { waveNumber } from '../model/constants.ts';
import type { Profile, Section } from './section.ts';

export interface Eigenmode extends Profile {
  gammaSquared: Complex;
  /** How close another γ² must be to count as the same. */
  blur: number;
}

/** Modes whose γ² agree within this part of their distance from the slowest possible wave are degenerate. */
const DEGENERATE = 2e-3;
const CONVERGED = 1e-8;
/** Enough to tell that the next mode is another. */
const LOCATED = 1e-3;
/** A mode with more of its power than this in the absorbing layers belongs to them, not to the line. */
const MOST_IN_LAYERS = 0.2;
/** In open space: the Krylov vectors spent on one circle of the search, and the most circles. */
const PER_CIRCLE = 48;
const MOST_CIRCLES = 12;

export const areDegenerate = (one: Eigenmode, other: Eigenmode): boolean =>
  abs(sub(one.gammaSquared, other.gammaSquared)) <= one.blur;

export class ModeSolver {
  private readonly section: Section;
  private readonly block: number;
  /** From (e, u) to (C·e, e + G·u). */
  private readonly incidence: Incidence;
  private readonly normal: Normal;
  private readonly solver: DirectSolver;

  /** `multiplicity` is the most modes that are expected to be degenerate. */
  constructor(section: Section, multiplicity: number) {
    const { edges, nodes, curl, gradient, mesh } = section;
    const links = new Int32Array(4 * (curl.rows + edges.length)).fill(-1);
    links.set(curl.links);
    edges.forEach((_, n) => {
      const [to, from] = [0, 1]
        .map((end) => gradient.links[2 * n + end])
        .map((node) => (node < 0 ? -1 : edges.length + node));
      links.set([n, to, from], 4 * (curl.rows + n));
    });
    [this.section, this.block] = [section, Math.max(2, multiplicity)];
    this.incidence = new Incidence(edges.length + nodes.length, curl.signs, links);
    const { rows, columns } = (this.normal = new Normal(this.incidence));
    const coordinates = edgeCoordinates(mesh.grid, [...edges, ...nodes]).map((at, n) =>
      n % 3 === section.opening.axis ? 0 : at,
    );
    this.solver = new DirectSolver(analyse({ size: this.incidence.columns, rows, columns, coordinates }));
  }

  /**
   * The guided modes, by falling β and then rising α, for as long as `wanted` says so of a mode's γ² and its place.
   * There are fewer if the section has no more.
   */
  find(frequency: number, wanted: (gammaSquared: Complex, place: number) => boolean): Eigenmode[] {
    const { section } = this;
    const k = Math.max(waveNumber(frequency), section.leastWaveNumber);
    const slowest = -((k * section.largestIndex(frequency)) ** 2);
    const search = { frequency, k, slowest, wanted, found: [] as Eigenmode[] };
    // Absorbing layers crowd the spectrum with modes of their own. The range of β is then covered with circles, each
    // centred where the last one ended and as large as its converged values reach.
    let shift = 1.05 * slowest;
    for (let circle = 0; circle < MOST_CIRCLES; circle++) {
      const reach = this.searchCircle(search, shift, this.block);
      if (reach === undefined || (shift += 1.0001 * reach) >= 0) break;
    }
    return search.found.sort((a, b) => a.gammaSquared[0] - b.gammaSquared[0]);
  }

  /** Adds to `found`. Returns the circle's radius if more modes are wanted than it holds. */
  private searchCircle(search: Search, shift: number, block: number): number | undefined {
    const { open, edges } = this.section;
    const apply = this.invert(search, shift);
    const arnoldi = new Arnoldi((vectors) => apply(vectors).map(({ j }) => j), randomVectors(edges.length, block));
    const known = search.found;
    for (let dimension = 4 * block + 4; ; dimension *= 1.3) {
      arnoldi.growTo(dimension);
      const found = [...known];
      let [done, reach] = [arnoldi.exhausted, 0];
      for (const pair of arnoldi.pairs()) {
        const gammaSquared = add([shift, 0], div(ONE, pair.value));
        const blur = DEGENERATE * Math.max(abs(sub(gammaSquared, [search.slowest, 0])), 0.1 * -search.slowest);
        const last = found.at(-1);
        const twin = last && abs(sub(gammaSquared, last.gammaSquared)) <= last.blur;
        if (!twin && !search.wanted(gammaSquared, found.length)) {
          done ||= pair.error() < LOCATED;
          break;
        }
        if (pair.error() > CONVERGED) break;
        reach = 1 / abs(pair.value);
        const repeated = known.some((mode) => abs(sub(mode.gammaSquared, gammaSquared)) < 1e-6 * abs(gammaSquared));
        if (!repeated && !(open && this.leaks(apply, pair))) found.push(lazyMode(apply, pair, gammaSquared, blur));
      }
      if (!done && !(open && dimension > PER_CIRCLE && reach > 0)) continue;
      const crowded = found.some(
        (mode) =>
          found.filter((other) => abs(sub(mode.gammaSquared, other.gammaSquared)) < 1e-3 * mode.blur).length > block,
      );
      if (crowded) return this.searchCircle(search, shift, 2 * block);
      search.found = found.map((mode) => ({ ...mode }));
      return done ? undefined : reach;
    }
  }

  private invert({ frequency, k }: Search, shift: number): (currents: Float64Array[]) => Profile[] {
    const { m, r, mz, rz } = this.section.medium(frequency);
    const joined = (one: Float64Array, other: Float64Array) => {
      const both = new Float64Array(one.length + other.length);
      both.set(one);
      both.set(other, one.length);
      return both;
    };
    const diagonal = joined(scaled(m, [-k * k, 0]), scaled(mz, [shift * k * k, 0]));
    this.solver.factorise(this.normal.values(joined(rz, scaled(r, [-shift, 0])), diagonal));
    return (currents) => {
      const solutions = currents.map((q) => joined(q, new Float64Array(mz.length)));
      this.solver.solve(solutions);
      return solutions.map((x) => {
        const e = x.slice(0, m.length);
        return { e, j: product(r, addTo(this.section.gradient.times(x.subarray(m.length)), e, ONE)) };
      });
    };
  }

  /** The power criterion. */
  private leaks(apply: (currents: Float64Array[]) => Profile[], pair: RitzPair): boolean {
    const [{ e, j }] = apply([pair.vector()]);
    const power = product(e, j);
    const shares = [0, 0];
    this.section.absorbing.forEach(
      (outside, n) => (shares[Number(outside)] += Math.hypot(power[2 * n], power[2 * n + 1])),
    );
    return shares[1] > MOST_IN_LAYERS * (shares[0] + shares[1]);
  }
}

interface Search {
  frequency: number;
  k: number;
  /** γ² of a plane wave in the slowest material. */
  slowest: number;
  wanted(gammaSquared: Complex, place: number): boolean;
  found: Eigenmode[];
}

/** The fields cost a solve, so they wait until the mode is kept. */
function lazyMode(
  apply: (currents: Float64Array[]) => Profile[],
  pair: RitzPair,
  gammaSquared: Complex,
  blur: number,
): Eigenmode {
  let profile: Profile | undefined;
  const fields = () => (profile ??= apply([pair.vector()])[0]);
  return {
    gammaSquared,
    blur,
    get e() {
      return fields().e;
    },
    get j() {
      return fields().j;
    },
  };
}
