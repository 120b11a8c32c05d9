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

/** In heights of the laminate. So far away, a housing changes a line by less than 1%. */
const CLEARANCE = { side: 8, top: 12 };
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

/** The extent of the metal, or of the domain, in the plane. */
export interface Outline {
  min: Pair;
  max: Pair;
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

  get margin(): number {
    return CLEARANCE.side * this.height;
  }

  /** What `layout` needs. */
  get parameters(): Record<'height' | 'margin' | 'cover', number> {
    return { height: mm(this.height, 6), margin: mm(this.margin, 3), cover: mm(CLEARANCE.top * this.height, 3) };
  }

  /**
   * Whether a housing with this floor has no mode up to a frequency. One with wave ports in its ends has no length.
   * A housed circuit solves several times faster than an open one.
   */
  canHouse(top: number, width: number, length = Infinity): boolean {
    const loading = Math.sqrt(1 - (1 - 1 / this.epsR) / CLEARANCE.top);
    const upright = Math.hypot(1 / width, 1 / length);
    const level = Math.hypot(1 / (CLEARANCE.top * this.height), 1 / Math.max(width, length));
    return (LIGHT_SPEED / 2) * loading * Math.min(upright, level) > QUIET * top;
  }

  /** The laminate fills the outline under the metal, in a housing or in open space. */
  layout(
    { min, max }: Outline,
    housed: boolean,
    metal: ProjectShape[],
  ): Pick<Project, 'materials' | 'domain' | 'shapes'> {
    const open = { xMin: 'open', xMax: 'open', yMin: 'open', yMax: 'open', zMax: 'open' };
    return {
      materials: materialsOf(this.laminate, METAL),
      domain: { min: [...min, 0], max: [...max, 'cover'], boundaries: { ...(!housed && open), zMin: METAL } },
      shapes: [box('laminate', this.laminate, [...min, 0], [...max, 'height']), ...metal],
    };
  }
}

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
  ...{ type: 'lumped', min: [x, from, 0], max: [x, to, 'height'] },
  ...{ direction: '+z', impedance, deembed: true },
});
