import type { ProjectShape } from '../../model/schema.ts';
import { endPorts } from '../board.ts';
import { frequencyField, impedanceField, lengthField, lengthOf } from '../fields.ts';
import type { Design } from '../form.ts';
import { fillingField, materialsOf, metalField, permittivityOf } from '../library.ts';
import { coax, coaxCutoff } from '../lines/coax.ts';
import { wavelengthIn } from '../lines/line.ts';
import { gigahertz, mm, mmAtMost, sweepOf } from '../parts.ts';
import { inverse } from '../synthesis/roots.ts';

/** The inner diameter over the outer. Beyond these, the mesh grows large. */
const RATIOS = [0.05, 0.8];

const rod = (name: string, material: string, diameter: string): ProjectShape => ({
  name,
  type: 'cylinder',
  material,
  start: [0, 0, 0],
  end: ['length', 0, 0],
  radius: `${diameter} / 2`,
});

export const coaxialLine: Design = {
  id: 'coax',
  name: 'Coaxial line',
  group: 'Lines',
  summary: 'A round line whose inner conductor is as thick as its impedance asks.',
  fields: [
    fillingField,
    metalField,
    lengthField('outer', 'Diameter of the filling', 4.1, 200),
    impedanceField(),
    frequencyField('frequency', 'Highest frequency', 10),
    lengthField('length', 'Length', 10),
  ],
  build(form) {
    const [filling, metal] = [form.text('filling'), form.text('metal')];
    const [outer, impedance, top] = ['outer', 'impedance', 'frequency'].map((key) => form.number(key));
    const epsR = permittivityOf(filling, top / 2);
    const impedanceAt = (ratio: number) => coax(epsR, ratio, 1).impedance;
    const [high, low] = RATIOS.map(impedanceAt);
    const ratio =
      inverse(impedanceAt, impedance, RATIOS[0], RATIOS[1]) ??
      form.refuse(
        'impedance',
        `the inner conductor would be too ${impedance > high ? 'thin' : 'thick'}. With ${filling}, use ${Math.ceil(low)} to ${Math.floor(high)} Ω.`,
      );
    // The estimate of the cutoff can be a few percent high.
    const limit = 0.95 * coaxCutoff(epsR, ratio * outer, outer);
    if (top > limit) {
      const remedy = `Lower it, or use a diameter of at most ${mmAtMost((outer * limit) / top)} mm.`;
      form.refuse('frequency', `a second mode travels from about ${gigahertz(limit, 3)} GHz. ${remedy}`);
    }
    return {
      name: `${form.text('impedance')} coaxial line`,
      parameters: {
        inner: mm(ratio * outer),
        outer: mm(outer, 6),
        wall: mm(outer / 10, 2),
        length: mm(lengthOf(form, wavelengthIn(epsR, top)), 6),
      },
      materials: materialsOf(filling, metal),
      background: metal,
      domain: {
        min: [0, '-outer / 2 - wall', '-outer / 2 - wall'],
        max: ['length', 'outer / 2 + wall', 'outer / 2 + wall'],
        symmetry: { y: 'magnetic', z: 'magnetic' },
      },
      shapes: [rod('filling', filling, 'outer'), rod('inner conductor', metal, 'inner')],
      ports: endPorts(impedance),
      sweep: sweepOf(top / 20, top, 96),
    };
  },
};
