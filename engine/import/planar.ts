// Booleans of flat areas, by Manifold's Clipper.
import type { CrossSection, FillRule, ManifoldToplevel } from 'manifold-3d';
import { type Area, type Booleans, extentOf, type Loop, mappedArea, type Mark, sizeOf } from '../formats/artwork.ts';
import { stretch } from '../formats/artwork.ts';

/** Cracks and detail below this part of a drawing's size are rounding in its file. Clipper keeps 8 decimals. */
const HAIRLINE = 1e-4;
const MITRE_LIMIT = 1000;

/** The power of ten that gives a drawing a size of 100 to 1000, or less if it lies very far from the origin. */
export function scaleOf(loops: Loop[]): number {
  const extent = extentOf(loops);
  const reach = Math.max(...[...extent.min, ...extent.max].map(Math.abs));
  const size = Math.max(sizeOf(extent), 1e-4 * reach);
  return size > 1e-30 && size < Infinity ? 10 ** (2 - Math.floor(Math.log10(size))) : 1;
}

export const hairlineOf = (loops: Loop[]): number => HAIRLINE / scaleOf(loops);

let recent: WeakRef<ManifoldToplevel> | undefined;

export class Planar implements Booleans {
  private readonly kit: ManifoldToplevel;

  private constructor(kit: ManifoldToplevel) {
    this.kit = kit;
  }

  /** WebAssembly memory never shrinks, so it is held only weakly between imports. */
  static async load(): Promise<Planar> {
    const kit = recent?.deref() ?? (await (await import('manifold-3d')).default());
    kit.setup();
    recent = new WeakRef(kit);
    return new Planar(kit);
  }

  fill(loops: Loop[], rule: FillRule): Area {
    const scale = scaleOf(loops);
    return this.taken(this.section(loops, scale, rule), scale);
  }

  paint(marks: Mark[]): Area {
    const scale = scaleOf(marks.flatMap(({ area }) => area));
    const runs: Mark[] = [];
    for (const { dark, area } of marks) {
      if (runs.at(-1)?.dark !== dark) runs.push({ dark, area: [] });
      for (const loop of area) runs[runs.length - 1].area.push(loop);
    }
    return this.taken(this.painted(runs, scale, false).ink, scale);
  }

  /** Without hairline cracks, and without points that lie on a straight side. */
  sealed(area: Area): Area {
    const scale = scaleOf(area);
    let section = this.section(area, scale, 'Positive');
    for (const step of [HAIRLINE, -HAIRLINE, 0]) {
      const before = section;
      section = step ? before.offset(step, 'Miter', MITRE_LIMIT) : before.simplify(HAIRLINE);
      before.delete();
    }
    return this.taken(section, scale);
  }

  /**
   * What some runs leave, and what they rub out beneath them. Halving keeps the work near n log n where the polarity changes
   * thousands of times, as in a repeated block.
   */
  private painted(runs: Mark[], scale: number, rubs: boolean): { ink: CrossSection; rubbed: CrossSection } {
    const nothing = () => this.section([], scale, 'Positive');
    if (runs.length < 2) {
      const [{ dark, area } = { dark: true, area: [] }] = runs;
      const whole = this.section(area, scale, 'Positive');
      return dark ? { ink: whole, rubbed: nothing() } : { ink: nothing(), rubbed: whole };
    }
    const half = runs.length >> 1;
    const [under, over] = [this.painted(runs.slice(0, half), scale, rubs), this.painted(runs.slice(half), scale, true)];
    const left = under.ink.subtract(over.rubbed);
    const both = { ink: left.add(over.ink), rubbed: rubs ? under.rubbed.add(over.rubbed) : nothing() };
    for (const section of [left, under.ink, under.rubbed, over.ink, over.rubbed]) section.delete();
    return both;
  }

  private section(loops: Loop[], scale: number, rule: FillRule): CrossSection {
    const proper = mappedArea(stretch(scale), loops).filter(({ length }) => length > 2);
    return proper.length > 0 ? new this.kit.CrossSection(proper, rule) : this.kit.CrossSection.square(0);
  }

  private taken(section: CrossSection, scale: number): Area {
    const loops = section.toPolygons();
    section.delete();
    return loops.map((loop) => loop.map(([x, y]) => [x / scale, y / scale]));
  }
}
