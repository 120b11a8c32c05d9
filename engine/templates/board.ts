// A laminate over a copper ground, as the planar templates use it.
import { LIGHT_SPEED } from '../model/constants.ts';
import type { Pair } from '../model/schema-values.ts';
import type { Project, ProjectPort, ProjectShape, Value } from '../model/schema.ts';
import { rounded } from '../model/units.ts';
import { lengthField } from './fields.ts';
import type { Form, TemplateField } from './form.ts';
import { laminateField, materialsOf, permittivityOf } from './library.ts';
import { type Line, type Substrate, wavelengthIn } from './lines/line.ts';
import { microstrip, MICROSTRIP_WIDTHS } from './lines/microstrip.ts';
import { box, gigahertz, mm, mmAtMost } from './parts.ts';
import { inverse } from './synthesis/roots.ts';

export const METAL = 'copper';

/** In heights of the laminate. So far away, a housing changes a line by about 1% at most. */
const CLEARANCE = { sides: [8, 6, 4], top: 12 };
/** A housing's first mode must lie this far above the sweep. */
const QUIET = 1.15;
/** In wavelengths within the laminate. A thinner one gives cells too flat to solve. */
const THINNEST = 1e-4;

export const boardFields = (height: number, label = 'Laminate thickness'): TemplateField[] => [
  laminateField,
  lengthField('height', label, height, 20),
];

export interface Strip extends Line {
  width: number;
  wavelength: number;
}

/** The extent of the domain in the plane. */
export interface Outline {
  min: Pair;
  max: Pair;
}

/** What is around the metal. A housed circuit solves several times faster than an open one. */
export interface Surroundings {
  housed: boolean;
  /** From the metal to the walls, and from the ground to the top. */
  margin: number;
  cover: number;
}

export class Board implements Substrate {
  readonly epsR: number;
  readonly height: number;
  readonly frequency: number;
  readonly laminate: string;
  private readonly form: Form;

  /** `thickest` is in wavelengths within the laminate, at the frequency of the design. */
  constructor(form: Form, frequency: number, thickest: number) {
    [this.form, this.frequency] = [form, frequency];
    [this.laminate, this.height] = [form.text('laminate'), form.number('height')];
    this.epsR = permittivityOf(this.laminate, frequency);
    const wavelength = wavelengthIn(this.epsR, frequency);
    const where = `${this.laminate} at ${gigahertz(frequency, 4)} GHz`;
    if (this.height > thickest * wavelength)
      form.refuse(
        'height',
        `that is too thick for this design on ${where}. Use at most ${mmAtMost(thickest * wavelength)} mm.`,
      );
    if (this.height < THINNEST * wavelength)
      form.refuse(
        'height',
        `that is too thin to solve on ${where}. Use ${mm(1.1 * THINNEST * wavelength, 2)} mm or more.`,
      );
  }

  /** The width between two limits, in heights, at which a line has `scale` times the impedance in the field `key`. */
  widthFor(key: string, line: (width: number) => Line, limits: readonly [number, number], scale = 1): number {
    const [narrow, wide] = limits.map((limit) => limit * this.height);
    const width = inverse((width) => line(width).impedance, scale * this.form.number(key), narrow, wide);
    if (width !== undefined) return width;
    const [high, low] = [narrow, wide].map((limit) => line(limit).impedance / scale);
    const fault = `a strip would be too ${this.form.number(key) > high ? 'narrow' : 'wide'} on ${this.laminate}`;
    return this.form.refuse(key, `${fault}. Use ${Math.ceil(low)} to ${Math.floor(high)} Ω, or another laminate.`);
  }

  /** The microstrip with `scale` times the impedance in the field `key`. */
  strip(key: string, scale = 1): Strip {
    const line = (width: number) => microstrip(this, width, this.frequency);
    const width = this.widthFor(key, line, MICROSTRIP_WIDTHS, scale);
    return { width, ...line(width), wavelength: wavelengthIn(line(width).epsEff, this.frequency) };
  }

  /**
   * The roomiest housing around metal of this size that has no mode up to `top`, or else open space.
   * Metal that runs into wave ports has no length.
   */
  surroundings(top: number, width: number, length = Infinity): Surroundings {
    const [margins, cover] = [CLEARANCE.sides.map((side) => side * this.height), CLEARANCE.top * this.height];
    const speed = LIGHT_SPEED * Math.sqrt(1 - (1 - 1 / this.epsR) / CLEARANCE.top);
    const quiet = margins.find((margin) => {
      const [, middle, longest] = [cover, width + 2 * margin, length + 2 * margin].sort((a, b) => a - b);
      return (speed / 2) * Math.hypot(1 / middle, 1 / longest) > QUIET * top;
    });
    return { housed: quiet !== undefined, margin: quiet ?? margins[0], cover };
  }

  /** The laminate fills the outline under the metal. Shapes may use `height`, `margin` and `cover` besides `sizes`. */
  layout(
    sizes: Record<string, number>,
    { min, max }: Outline,
    { housed, margin, cover }: Surroundings,
    metal: ProjectShape[],
  ): Pick<Project, 'parameters' | 'materials' | 'domain' | 'shapes'> {
    const open = { xMin: 'open', xMax: 'open', yMin: 'open', yMax: 'open', zMax: 'open' };
    return {
      parameters: { ...sizes, height: mm(this.height, 6), margin: mm(margin, 3), cover: mm(cover, 3) },
      materials: materialsOf(this.laminate, METAL),
      domain: { min: [...min, 0], max: [...max, 'cover'], boundaries: { ...(!housed && open), zMin: METAL } },
      shapes: [box('laminate', this.laminate, [...min, 0], [...max, 'height']), ...metal],
    };
  }
}

/** Halves the work for a layout that is its own mirror image in y = 0. */
export const halved = <T extends Pick<Project, 'domain'>>(layout: T): T => ({
  ...layout,
  domain: { ...layout.domain, symmetry: { y: 'magnetic' } },
});

/** Two cells across each strip and gap make a whole circuit slow to solve, and hardly move its frequency. */
export const coarse = (): Project['mesh'] => ({ accuracy: 'draft' });

/** A rectangle of copper on the laminate. */
export const pad = (name: string, min: Pair, max: Pair): ProjectShape =>
  box(name, METAL, [...min, 'height'], [...max, 'height']);

/** A strip along x, centred on y = 0. */
export const centred = (name: string, from: Value, to: Value, width: string): ProjectShape =>
  pad(name, [from, `-${width} / 2`], [to, `${width} / 2`]);

/** Wave ports in both ends of a line along x. */
export const endPorts = (impedance: number): ProjectPort[] =>
  (['xMin', 'xMax'] as const).map((face) => ({ type: 'wave', face, impedance: rounded(impedance) }));

/** A port from the ground to the end of a strip along x. */
export const edgePort = (x: Value, from: Value, to: Value, impedance: number): ProjectPort => ({
  type: 'lumped',
  min: [x, from, 0],
  max: [x, to, 'height'],
  direction: '+z',
  impedance,
  deembed: true,
});
