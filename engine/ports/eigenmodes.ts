// The guided modes of a cross-section at one frequency, by Arnoldi's method in circles around shifts of γ².
//
// In a closed section, one circle beyond the slowest possible wave holds them in order. Absorbing layers crowd the
// spectrum with modes of their own. The range of β is then covered with circles, each centred where the last one ended
// and as large as its converged values reach, and modes with much of their power in the layers are dropped.
import { Arnoldi, type RitzPair } from '../linalg/arnoldi.ts';
import { abs, add, type Complex, div, ONE, sub } from '../linalg/complex.ts';
import { product, randomVectors } from '../linalg/vectors.ts';
import { waveNumber } from '../model/constants.ts';
import { Pencil } from './pencil.ts';
import type { Profile, Section } from './section.ts';

export interface Eigenmode extends Profile {
  gammaSquared: Complex;
  /** How close another γ² must be to count as the same. */
  blur: number;
}

export type Wanted = (gammaSquared: Complex, place: number) => boolean;

interface Search {
  frequency: number;
  k: number;
  /** γ² of a plane wave in the slowest material. */
  slowest: number;
  wanted: Wanted;
  found: Eigenmode[];
}

/** Modes whose γ² agree within this part of their distance from the slowest possible wave are degenerate. */
const DEGENERATE = 2e-3;
const CONVERGED = 1e-8;
/** Enough to tell that the next mode is another. */
const LOCATED = 1e-3;
/** Parts of a mode's power that lie in the absorbing layers. */
const MOST_IN_LAYERS = 0.05;
const UNTOUCHED = 1e-3;
/** A mode in open space that loses more nepers than this in a radian is not guided. */
const MOST_LEAKAGE = 0.3;
/** Krylov vectors for one circle. */
const PER_CIRCLE = { open: 48, closed: 400 };
const MOST_CIRCLES = 60;

export const areDegenerate = (one: Eigenmode, other: Eigenmode): boolean =>
  abs(sub(one.gammaSquared, other.gammaSquared)) <= one.blur;

export class ModeSolver {
  private readonly section: Section;
  private readonly block: number;
  private readonly pencil: Pencil;

  /** `multiplicity` is the most modes that are expected to be degenerate. */
  constructor(section: Section, multiplicity: number) {
    [this.section, this.block, this.pencil] = [section, Math.max(2, multiplicity), new Pencil(section)];
  }

  /**
   * By falling β and then rising α, for as long as they are wanted and the section has more.
   * With `leads`, effective permittivities in falling order, only the modes nearest to those are looked for.
   */
  find(frequency: number, wanted: Wanted, leads?: number[]): Eigenmode[] {
    const search = this.searchAt(frequency, wanted);
    if (!leads) this.walk(search, 1.05 * search.slowest, 0);
    for (const [n, lead] of leads?.entries() ?? []) {
      const shift = -lead * search.k ** 2;
      if (search.found.length > n || !wanted([shift, 0], search.found.length)) continue;
      const known = search.found.length;
      this.circle(Object.assign(search, { wanted: (_: Complex, place: number) => place <= known }), shift, this.block);
    }
    return search.found.sort((a, b) => a.gammaSquared[0] - b.gammaSquared[0]);
  }

  /** The effective permittivities of all guided modes in a part of the range, which runs from 0 to 1 as β falls. */
  cover(frequency: number, from: number, to: number): number[] {
    const search = this.searchAt(frequency, () => true);
    const [low, high] = [from, to].map((part) => 1.05 * search.slowest * (1 - part));
    this.walk(search, low, high);
    return search.found
      .map(({ gammaSquared }) => gammaSquared[0])
      .filter((value) => value >= low && value < high)
      .map((value) => -value / search.k ** 2);
  }

  private searchAt(frequency: number, wanted: Wanted): Search {
    const k = Math.max(waveNumber(frequency), this.section.leastWaveNumber);
    return { frequency, k, slowest: -((k * this.section.largestIndex(frequency)) ** 2), wanted, found: [] };
  }

  private walk(search: Search, from: number, to: number): void {
    for (let [shift, circles] = [from, 0]; shift < to && circles < MOST_CIRCLES; circles++)
      shift += 1.001 * this.circle(search, shift, this.block);
  }

  /** Adds to `found`. Returns the circle's radius, or infinity if nothing more is wanted or to be had. */
  private circle(search: Search, shift: number, block: number): number {
    const { open, edges } = this.section;
    const apply = this.pencil.invert(this.section.medium(search.frequency), search.k, shift);
    const arnoldi = new Arnoldi((vectors) => apply(vectors).map(({ j }) => j), randomVectors(edges.length, block));
    const profileOf = (pair: RitzPair) => apply([pair.vector()])[0];
    for (let dimension = 4 * block + 4; ; dimension *= 1.3) {
      arnoldi.growTo(dimension);
      const fresh: (Omit<Eigenmode, keyof Profile> & { pair: RitzPair })[] = [];
      let [done, reach] = [arnoldi.exhausted, 0];
      for (const pair of arnoldi.pairs()) {
        const gammaSquared = add([shift, 0], div(ONE, pair.value));
        const near = (other: { gammaSquared: Complex }, within: number) =>
          abs(sub(gammaSquared, other.gammaSquared)) <= within;
        const blur = DEGENERATE * Math.max(abs(sub(gammaSquared, [search.slowest, 0])), -0.1 * search.slowest);
        if (
          !fresh.some((mode) => near(mode, mode.blur)) &&
          !search.wanted(gammaSquared, search.found.length + fresh.length)
        ) {
          done ||= pair.error() < LOCATED || open;
          break;
        }
        if (pair.error() > CONVERGED) {
          // A wave about as fast as light in open space is one of the layers' crowd, which converges slowly.
          done ||=
            open &&
            !search.wanted([0, 0], search.found.length + fresh.length) &&
            gammaSquared[0] > -1.05 * search.k ** 2;
          break;
        }
        reach = 1 / abs(pair.value);
        if (search.found.some((mode) => near(mode, 1e-6 * abs(gammaSquared)))) continue;
        if (!open || this.isGuided(gammaSquared, profileOf(pair))) fresh.push({ gammaSquared, blur, pair });
      }
      const spent = dimension > (open && reach > 0 ? PER_CIRCLE.open : PER_CIRCLE.closed);
      if (!done && !spent) continue;
      const twins = fresh.map(
        (mode) => fresh.filter((other) => abs(sub(mode.gammaSquared, other.gammaSquared)) < 1e-3 * mode.blur).length,
      );
      if (Math.max(...twins) > block) return this.circle(search, shift, 2 * block);
      search.found.push(...fresh.map(({ pair, ...mode }) => ({ ...mode, ...profileOf(pair) })));
      return done || !open || reach === 0 ? Infinity : reach;
    }
  }

  /** The power criterion. */
  private isGuided([re, im]: Complex, { e, j }: Profile): boolean {
    const power = product(e, j);
    const shares = [0, 0];
    this.section.absorbing.forEach(
      (outside, n) => (shares[Number(outside)] += Math.hypot(power[2 * n], power[2 * n + 1])),
    );
    const share = shares[1] / (shares[0] + shares[1]);
    // What the layers do reach must also travel: a mode that radiates away within a few radians is no guided one.
    return share < UNTOUCHED || (share < MOST_IN_LAYERS && Math.abs(im) < -2 * MOST_LEAKAGE * re);
  }
}
