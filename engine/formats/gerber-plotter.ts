// The image that Gerber's operations build: flashes, strokes, regions, and blocks of those.
import type { Vec2 } from '../model/problem.ts';
import { type Affine, type Area, bearing, type Bend, bentPath, bentStadium, type Booleans } from './artwork.ts';
import { chained, convexHull, DEGREE, gap, mapped, mappedArea, type Mark, type Path, pointCount } from './artwork.ts';
import { shift, stadium, stretch, sweepBetween, TURN, turn } from './artwork.ts';
import type { Aperture } from './gerber-apertures.ts';
import type { SourceFile } from './source-file.ts';

export interface Image {
  marks: Mark[];
  /** The centre lines of strokes and the edges of regions, which make a board's outline. */
  paths: Path[];
}

/**
 * The arc from `from` to `to`. With `quadrants` 'single' the offset to the centre has no signs, and the arc is at
 * most a quarter turn. A file that does not say gets whichever fits.
 */
export function bendOf(from: Vec2, to: Vec2, [i, j]: Vec2, sense: number, quadrants?: 'single' | 'multiple'): Bend {
  const about = (x: number, y: number) => {
    const center: Vec2 = [from[0] + x, from[1] + y];
    const sweep = sense * sweepBetween(sense * bearing(center, from), sense * bearing(center, to));
    return { center, sweep, misfit: Math.abs(gap(center, from) - gap(center, to)) };
  };
  const signed = about(i, j);
  if (quadrants === 'multiple' || (!quadrants && signed.misfit < 0.01 * Math.hypot(i, j))) return signed;
  const short = [signed, about(-i, j), about(i, -j), about(-i, -j)].filter(
    ({ sweep }) => Math.abs(sweep) < 0.26 * TURN,
  );
  return short.sort((a, b) => a.misfit - b.misfit)[0] ?? (gap(from, to) === 0 ? { ...signed, sweep: 0 } : signed);
}

export class Plotter {
  dark = true;
  /** Lines of the file that flash, and that draw without a width: an outline ignores the one, copper the other. */
  readonly lines = { flashes: new Set<number>(), hairlines: new Set<number>() };
  /** What LM, LR and LS do to apertures. */
  readonly pose = { mirror: [1, 1] as Vec2, degrees: 0, scale: 1 };
  /** The whole image, then the blocks that are open. */
  private readonly images: Image[] = [{ marks: [], paths: [] }];
  private readonly source: SourceFile;
  private readonly booleans: Booleans;

  constructor(source: SourceFile, booleans: Booleans) {
    [this.source, this.booleans] = [source, booleans];
  }

  get image(): Image {
    return this.images[this.images.length - 1];
  }

  open(): void {
    this.source.checkDepth(this.images.length, 'blocks');
    this.images.push({ marks: [], paths: [] });
  }

  close(): Image {
    return this.images.pop() as Image;
  }

  private posed(at: Vec2): Affine {
    const { mirror, degrees, scale } = this.pose;
    return chained(shift(at), stretch(scale), turn(degrees * DEGREE), stretch(...mirror));
  }

  private mark(area: Area, dark = this.dark): void {
    this.source.spend(1 + pointCount(area));
    this.image.marks.push({ dark, area });
  }

  private trace(points: Vec2[], line = this.source.line): void {
    this.source.spend(points.length);
    this.image.paths.push({ points, line });
  }

  private copy({ marks, paths }: Image, map: Affine, inverted: boolean): void {
    for (const value of map) this.source.inRange(value);
    for (const { dark, area } of marks) this.mark(mappedArea(map, area), dark !== inverted);
    for (const { points, line } of paths)
      this.trace(
        points.map((point) => mapped(map, point)),
        line,
      );
  }

  repeat(block: Image, [columns, rows]: Vec2, [dx, dy]: Vec2): void {
    this.source.spend(columns * rows);
    for (let column = 0; column < columns; column++)
      for (let row = 0; row < rows; row++) this.copy(block, shift([column * dx, row * dy]), false);
  }

  flash(aperture: Aperture | Image, at: Vec2): void {
    if ('marks' in aperture) this.copy(aperture, this.posed(at), !this.dark);
    else if (aperture.radius !== 0) {
      this.lines.flashes.add(this.source.line);
      this.mark(mappedArea(this.posed(at), aperture.area));
    }
  }

  stroke({ area, radius, special }: Aperture, from: Vec2, to: Vec2, bend?: Bend): void {
    const points = bend ? bentPath(from, to, bend) : [from, to];
    this.trace(points);
    if (radius === 0) return void this.lines.hairlines.add(this.source.line);
    if (radius !== undefined) {
      const scaled = radius * this.pose.scale;
      return this.mark(bend ? bentStadium(from, to, bend, scaled) : [stadium(from, to, scaled)]);
    }
    if (special)
      this.source.warn(
        'approximated',
        'a macro aperture draws a line, which Gerber forbids. Its convex hull was used.',
      );
    const cornersAt = (point: Vec2) => mappedArea(this.posed(point), area).flat();
    for (let n = 1; n < points.length; n++) {
      this.source.spend(pointCount(area));
      this.mark([convexHull([...cornersAt(points[n - 1]), ...cornersAt(points[n])])]);
    }
  }

  region(contour: Vec2[]): void {
    if (contour.length < 2) return;
    if (gap(contour[0], contour[contour.length - 1]) > 0)
      this.source.warn('closed-gap', 'a region does not end where it starts, and was closed with a straight line.');
    this.trace([...contour, contour[0]]);
    this.mark(this.booleans.fill([contour], 'NonZero'));
  }
}
