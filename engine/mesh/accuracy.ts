import type { Accuracy, Problem } from '../model/problem.ts';

export interface Resolution {
  /** Cells in the shortest wavelength of each material. */
  perWavelength: number;
  /** Cells across a strip or gap, and between a sharp edge and the next metal. */
  perFeature: number;
  /** Cells in the radius of a curved metal surface. */
  perRadius: number;
  /** Cells along the domain's longest side, however low the frequency. */
  perDomain: number;
  /** The ratio of neighbouring cells. */
  growth: number;
  absorbingLayers: number;
  /** Asks for an even number of cells from one face of the model to the next. */
  even?: boolean;
}

export const RESOLUTIONS: Record<Accuracy, Resolution> = {
  draft: { perWavelength: 17, perFeature: 1.5, perRadius: 1.8, perDomain: 10, growth: 1.6, absorbingLayers: 6 },
  normal: { perWavelength: 22, perFeature: 2, perRadius: 3.5, perDomain: 16, growth: 1.25, absorbingLayers: 6 },
  high: { perWavelength: 40, perFeature: 4, perRadius: 7, perDomain: 28, growth: 1.15, absorbingLayers: 10 },
};

/** A closed structure can ring sharply, which makes a small error in frequency a large one in S. */
const CLOSED = 1.42;

/** With all cells smaller by a factor. */
export const finer = (
  { perWavelength, perFeature, perRadius, perDomain, growth, ...rest }: Resolution,
  by: number,
): Resolution => ({
  ...rest,
  perWavelength: by * perWavelength,
  perFeature: by * perFeature,
  perRadius: by * perRadius,
  perDomain: by * perDomain,
  growth: growth ** (1 / by),
});

export function resolutionOf({ mesh, domain }: Problem): Resolution {
  const usual = RESOLUTIONS[mesh.accuracy];
  return domain.walls.some(({ type }) => type === 'open')
    ? usual
    : { ...usual, perWavelength: CLOSED * usual.perWavelength };
}

/** A layer thinner than this part of a cell gets a grid line on one face only. */
export const THIN = 0.25;
/** Metal faces closer than this part of a cell are merged. */
export const MERGE = 0.03;
