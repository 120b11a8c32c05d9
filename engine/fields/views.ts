// What users ask of a field: a surface to draw, or its far field.
import type { Problem } from '../model/problem.ts';
import { currentsOf } from './currents.ts';
import { farField } from './far-field.ts';
import type { Pattern } from './pattern.ts';
import { planeOf } from './plane.ts';
import { Sampler } from './sampler.ts';
import type { Surface, SurfaceRequest } from './surface.ts';
import { unfolded, type Volume, withOneRow } from './volume.ts';
import { heatConductances, wirePattern, wireSurface } from './wire-views.ts';

/** Of the whole structure, with the row `excited` driven. Rows count from 0. */
export function samplerOf(volume: Volume, excited = 0): Sampler {
  const one = unfolded(withOneRow(volume, excited));
  return new Sampler(one.wires ? { ...one, conductances: heatConductances(one, one.wires) } : one);
}

export function surfaceOf(sampler: Sampler, problem: Problem, { quantity, ...plane }: SurfaceRequest): Surface {
  const { wires, frequency } = sampler.volume;
  if (quantity !== 'current') return planeOf(sampler, { quantity, ...plane });
  return wires ? wireSurface(wires, frequency) : currentsOf(sampler, problem);
}

export function patternOf(sampler: Sampler, problem: Problem, step?: number): Pattern {
  const { accepted, wires, diagnostics = [] } = sampler.volume;
  const pattern = wires
    ? wirePattern(sampler.volume, wires, problem.domain, step)
    : farField(sampler, problem, accepted[0], step);
  return { ...pattern, diagnostics: [...diagnostics, ...pattern.diagnostics] };
}
