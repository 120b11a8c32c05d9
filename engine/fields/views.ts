// What users ask of a field: a surface to draw, or its far field.
import type { Problem } from '../model/problem.ts';
import { currentsOf } from './currents.ts';
import { farField } from './far-field.ts';
import type { Pattern } from './pattern.ts';
import { planeOf } from './plane.ts';
import { Sampler } from './sampler.ts';
import type { Surface, SurfaceRequest } from './surface.ts';
import { unfolded, type Volume } from './volume.ts';

/** Of the whole structure, with the row `excited` driven. Rows count from 0. */
export const samplerOf = (volume: Volume, excited = 0): Sampler =>
  new Sampler(unfolded({ ...volume, voltages: [volume.voltages[excited]], accepted: [volume.accepted[excited]] }));

export const surfaceOf = (sampler: Sampler, problem: Problem, { quantity, ...plane }: SurfaceRequest): Surface =>
  quantity === 'current' ? currentsOf(sampler, problem) : planeOf(sampler, { quantity, ...plane });

export function patternOf(sampler: Sampler, problem: Problem, step?: number): Pattern {
  const { accepted, diagnostics = [] } = sampler.volume;
  const pattern = farField(sampler, problem, accepted[0], step);
  return { ...pattern, diagnostics: [...diagnostics, ...pattern.diagnostics] };
}
