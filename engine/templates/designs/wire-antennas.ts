// Antennas of thin rods along z. Each rod is cut to the reactance that it should have alone.
import { ETA0, LIGHT_SPEED } from '../../model/constants.ts';
import { FACE_NAMES } from '../../model/problem.ts';
import type { Project, ProjectShape, Value } from '../../model/schema.ts';
import { frequencyField, impedanceField, lengthField } from '../fields.ts';
import type { Design, Form } from '../form.ts';
import { materialsOf, metalField } from '../library.ts';
import { mm, mmAtMost, sweepOf, under, within } from '../parts.ts';

/** In wavelengths. */
const DIAMETERS = [2e-5, 0.015];
const GAP = 0.01;
/** In ohms: the induced EMF's 42.5, and what the charge on the ends adds. */
const HALF_WAVE_REACTANCE = 46;
/** Reactances in ohms and spacings in wavelengths, which leave the feed near 50 Ω with any number of directors. */
const YAGI = { reflector: 40, driven: -26, director: -85, behind: 0.22, ahead: 0.25 };

const fields = (frequency: number, diameter: number, impedance: number) => [
  { ...frequencyField('frequency', 'Frequency', frequency), range: [0.001, 200] as [number, number] },
  lengthField('diameter', 'Diameter of the rods', diameter, 200),
  metalField,
  impedanceField('impedance', 'Port impedance', impedance),
];

class Rods {
  readonly wavelength: number;
  private readonly form: Form;

  constructor(form: Form) {
    [this.form, this.wavelength] = [form, LIGHT_SPEED / form.number('frequency')];
    const [least, most] = DIAMETERS.map((part) => part * this.wavelength);
    const diameter = form.number('diameter');
    if (diameter < least || diameter > most)
      form.refuse('diameter', `at ${form.text('frequency')} it must be ${mm(1.1 * least, 2)} to ${mmAtMost(most)} mm.`);
  }

  /** In the project's unit. Near half a wave, the reactance rises as that of an open line does. */
  lengthFor(reactance: number): number {
    const slope = ETA0 * (Math.log((2 * this.wavelength) / this.form.number('diameter')) - 2);
    return mm((0.5 + (reactance - HALF_WAVE_REACTANCE) / slope) * this.wavelength);
  }

  rod(name: string, x: Value, from: string, to: string): ProjectShape {
    const points = [from, to].map((z): [Value, Value, Value] => [x, 0, z]);
    return { name, type: 'wire', material: this.form.text('metal'), points, radius: 'diameter / 2' };
  }

  /** A rod of `length` is fed at the origin. `span` is half the sweep, over the frequency. */
  around(sizes: Record<string, number>, others: ProjectShape[], span: number) {
    const { form, wavelength } = this;
    const [frequency, diameter] = [form.number('frequency'), form.number('diameter')];
    return {
      parameters: { ...sizes, diameter: mm(diameter, 6), gap: mm(Math.max(GAP * wavelength, diameter), 2) },
      materials: materialsOf(form.text('metal')),
      domain: {
        min: [-1, -1, -1],
        max: [1, 1, 1],
        follow: true,
        boundaries: Object.fromEntries(FACE_NAMES.map((face) => [face, 'open'])),
      },
      shapes: [
        this.rod('upper arm', 0, 'gap / 2', 'length / 2'),
        this.rod('lower arm', 0, '-length / 2', '-gap / 2'),
        ...others,
      ],
      ports: [
        {
          type: 'lumped',
          min: [0, 0, '-gap / 2'],
          max: [0, 0, 'gap / 2'],
          direction: '+z',
          impedance: form.number('impedance'),
        },
      ],
      sweep: sweepOf((1 - span) * frequency, (1 + span) * frequency, 201),
    } satisfies Partial<Project>;
  }
}

const matched = (form: Form) => [under('S11', 0.995 * form.number('frequency'), 1.005 * form.number('frequency'), -20)];

export const dipole: Design = {
  id: 'dipole',
  name: 'Dipole',
  group: 'Couplers and antennas',
  summary: 'A half-wave rod in free space, cut to resonance.',
  fields: fields(0.868, 2, 73),
  build(form) {
    const rods = new Rods(form);
    const sizes = { length: rods.lengthFor(0) };
    return {
      name: `Dipole for ${form.text('frequency')}`,
      ...rods.around(sizes, [], 0.25),
      optimise: { vary: within(0.05, sizes), goals: matched(form) },
    };
  },
};

export const yagi: Design = {
  id: 'yagi',
  name: 'Yagi antenna',
  group: 'Couplers and antennas',
  summary: 'A dipole between a reflector and directors, which beams along +x.',
  fields: [{ key: 'elements', label: 'Elements', usual: 3, range: [3, 12], whole: true }, ...fields(0.435, 4, 50)],
  build(form) {
    const [rods, elements] = [new Rods(form), form.number('elements')];
    const [reflector, length, director] = [YAGI.reflector, YAGI.driven, YAGI.director].map((ohms) =>
      rods.lengthFor(ohms),
    );
    const [behind, ahead] = [YAGI.behind, YAGI.ahead].map((part) => mm(part * rods.wavelength));
    const directors = Array.from({ length: elements - 2 }, (_, n) =>
      rods.rod(`director ${n + 1}`, n ? `${n + 1} * ahead` : 'ahead', '-director / 2', 'director / 2'),
    );
    const others = [rods.rod('reflector', '-behind', '-reflector / 2', 'reflector / 2'), ...directors];
    return {
      name: `${elements}-element Yagi for ${form.text('frequency')}`,
      ...rods.around({ length, reflector, director, behind, ahead }, others, 0.1),
      optimise: { vary: { ...within(0.05, { length }), ...within(0.3, { behind }) }, goals: matched(form) },
    };
  },
};
