import { lengthField, lengthOf } from '../fields.ts';
import type { Design, TemplateField } from '../form.ts';
import { materialsOf, metalField } from '../library.ts';
import { phaseConstant, WAVEGUIDES } from '../lines/waveguide.ts';
import { mm, sweepOf } from '../parts.ts';

export const guideField: TemplateField = {
  key: 'guide',
  label: 'Waveguide',
  usual: 'WR-90',
  choices: Object.keys(WAVEGUIDES),
};

export const waveguide: Design = {
  id: 'waveguide',
  name: 'Rectangular waveguide',
  group: 'Lines',
  summary: 'A standard guide over its band, with the loss of its walls.',
  fields: [guideField, metalField, lengthField('length', 'Length', 30)],
  build(form) {
    const [{ a, b, from, to }, metal] = [WAVEGUIDES[form.text('guide')], form.text('metal')];
    return {
      name: `${form.text('guide')} waveguide`,
      parameters: { a: mm(a, 6), b: mm(b, 6), length: mm(lengthOf(form, (2 * Math.PI) / phaseConstant(a, to)), 6) },
      materials: materialsOf(metal),
      domain: {
        min: ['-a / 2', 0, 0],
        max: ['a / 2', 'b', 'length'],
        boundaries: { xMin: metal, xMax: metal, yMin: metal, yMax: metal },
      },
      ports: [
        { type: 'wave', face: 'zMin' },
        { type: 'wave', face: 'zMax' },
      ],
      sweep: sweepOf(from, to, 101),
    };
  },
};
