// The profiles of a port's modes at all frequencies, as combinations of a few real vectors. Solvers drive and watch those.
import { add, type Complex, scale, ZERO } from '../linalg/complex.ts';
import { addTo, dot, norm, scaled } from '../linalg/vectors.ts';
import type { ModeBand } from './mode-band.ts';

export class ProfileBasis {
  /** Orthonormal, with imaginary parts of zero. */
  readonly vectors: Float64Array[] = [];
  private readonly band: ModeBand;
  /** By sample, mode and vector. */
  private readonly parts: Complex[][][];

  /** What is left out of any profile is below `tolerance`. */
  constructor(band: ModeBand, field: 'e' | 'j', tolerance: number) {
    const profiles = band.samples.flatMap(({ modes }) => modes.map((mode) => mode[field]));
    const rests = profiles.flatMap((profile) => {
      const size = norm(profile);
      return [0, 1].map((part) => profile.map((_, at) => (at % 2 ? 0 : profile[at + part] / size)));
    });
    for (;;) {
      const sizes = rests.map(norm);
      const largest = Math.max(...sizes);
      if (largest < tolerance) break;
      const vector = scaled(rests[sizes.indexOf(largest)], [1 / largest, 0]);
      for (const rest of rests) addTo(rest, vector, scale(dot(vector, rest), -1));
      this.vectors.push(vector);
    }
    this.band = band;
    this.parts = band.samples.map(({ modes }) =>
      modes.map((mode) => this.vectors.map((vector) => dot(vector, mode[field]))),
    );
  }

  /** By mode and vector. */
  at(frequency: number): Complex[][] {
    const weights = this.band.weightsAt(frequency);
    return this.parts[0].map((row, mode) =>
      row.map((_, vector) =>
        weights.reduce((sum, weight, n) => (weight ? add(sum, scale(this.parts[n][mode][vector], weight)) : sum), ZERO),
      ),
    );
  }
}
