// The materials of a mesh in their causal form.
import { type Diagnostic, error, InputError, warning } from '../../diagnostics.ts';
import { type Complex, div, scale } from '../../linalg/complex.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Response } from '../../mesh/terms.ts';
import { EPS0, MU0 } from '../../model/constants.ts';
import { AXES, type Dielectric, type Sweep } from '../../model/problem.ts';
import { polarisation, surfaceImpedance } from '../../model/response.ts';
import { quote } from '../../model/suggest.ts';
import {
  type Band,
  bandOf,
  fitRelaxation,
  type Relaxation,
  relaxationTimes,
  valueAt,
  weightedSum,
} from './relaxation.ts';

const MOST_DRIFT = 0.02;
const UNITY: Relaxation = { infinite: 1, conduction: 0, strengths: [] };

export function fitDielectric(material: Dielectric, band: Band, times: number[], report: Diagnostic[]): Relaxation[] {
  const conduction = material.conductivity / EPS0;
  if (material.lossTangent === 0) return material.epsR.map((infinite) => ({ infinite, conduction, strengths: [] }));
  const fits = AXES.map((axis) => fitRelaxation((f) => polarisation(material, axis, f), band, times, false));
  const subject = { kind: 'material', name: material.name } as const;
  const remedy = 'Narrow the sweep, give the loss as a conductivity, or use the frequency solver.';
  if (fits[0].infinite < 0.05 * material.epsR[0]) {
    const message = `Material ${quote(material.name)}: no causal material keeps so high a loss tangent over this sweep. ${remedy}`;
    throw new InputError(error('not-causal', message, subject));
  }
  const drift = Math.max(
    ...band.samples.map((f) => Math.abs(valueAt(fits[0], times, f)[0] / polarisation(material, 0, f)[0] - 1)),
  );
  if (drift > MOST_DRIFT) {
    const message = `Material ${quote(material.name)}: in the time domain its loss makes εr drift by ${(100 * drift).toFixed(1)}% from the given value, which holds at the middle of the sweep. ${remedy}`;
    report.push(warning('permittivity-drifts', message, subject));
  }
  return fits.map((fit) => ({ ...fit, conduction }));
}

export class Media implements Response {
  readonly debyeTimes: number[];
  readonly skinTimes: number[];
  /** The relative permittivity, by 3·fill + axis. */
  readonly permittivities: Relaxation[];
  private readonly mesh: Mesh;
  private readonly pure: Relaxation[][];
  /** The surface impedance over jω, by material. */
  readonly surfaces: Relaxation[];

  constructor(mesh: Mesh, sweep: Sweep, report: Diagnostic[]) {
    const band = bandOf(sweep);
    this.mesh = mesh;
    this.debyeTimes = relaxationTimes(band, 1.2);
    this.skinTimes = relaxationTimes(band, 3);
    const pure = mesh.materials.map((material) =>
      material.type === 'dielectric' ? fitDielectric(material, band, this.debyeTimes, report) : [UNITY, UNITY, UNITY],
    );
    this.pure = pure;
    this.permittivities = mesh.blends.flatMap(({ materials, weights }) =>
      AXES.map((axis) =>
        weightedSum(
          materials.map((material) => pure[material][axis]),
          weights,
        ),
      ),
    );
    this.surfaces = mesh.materials.map((metal) => {
      if (metal.type !== 'metal') return UNITY;
      const wanted = (f: number) => div(surfaceImpedance(metal, f), [0, 2 * Math.PI * f]);
      const fit = fitRelaxation(wanted, band, this.skinTimes, true);
      return { ...fit, infinite: Math.max(0, fit.infinite) };
    });
  }

  polarisation(material: number, frequency: number): Complex {
    const value = valueAt({ ...this.pure[material][0], conduction: 0 }, this.debyeTimes, frequency);
    return scale(value, 1 / (this.mesh.materials[material] as Dielectric).epsR[0]);
  }

  surface(material: number, frequency: number): Complex {
    return valueAt(this.surfaces[material], this.skinTimes, frequency);
  }

  /** The relative permittivity of an edge outside metal, with its sheets and resistors. */
  ofEdge(edge: number): Relaxation {
    const { grid, fill, edgeExcess, conductances } = this.mesh;
    const { axis, index } = grid.locate(edge);
    const medium = this.permittivities[3 * fill[edge] + axis];
    const permittance = EPS0 * (1 + edgeExcess[edge]) * grid.edgeShape(axis, index);
    return { ...medium, conduction: medium.conduction + (conductances.get(edge) ?? 0) / permittance };
  }

  /** The factor by which lossy metal raises the inductance of a face. */
  ofFace(face: number): Relaxation {
    const { grid, faceExcess, skin } = this.mesh;
    const { axis, index } = grid.locate(face);
    const reluctance = ((1 + faceExcess[face]) * grid.faceShape(axis, index)) / MU0;
    const loads = skin.get(face) ?? [];
    return weightedSum(
      [UNITY, ...loads.map(({ material }) => this.surfaces[material])],
      [1, ...loads.map(({ squares }) => squares * reluctance)],
    );
  }
}
