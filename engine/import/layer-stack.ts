// Gerber and drill files as a stack: copper layers, the boards between them, and what is drilled through.
import { error, InputError, note, warning } from '../diagnostics.ts';
import { type Area, extentOf, holds, mappedArea, stretch } from '../formats/artwork.ts';
import { quote } from '../model/suggest.ts';
import { rounded } from '../model/units.ts';
import { BOTTOM, drillRole, gerberRole, type Role, TOP } from './layer-roles.ts';
import { enclosedArea } from './nest-loops.ts';
import { type Part, type Parts, USUAL } from './parts.ts';
import { baseName, type ContentOf, stemOf } from './read-files.ts';

export type BoardFile = ContentOf<'gerber' | 'excellon'> & { scale: number };
type Film = ContentOf<'gerber'> & { scale: number; name: string; role: Role };
type Copper = Film & { role: { is: 'copper' } };

export const topOf = ({ z, thickness = 0 }: Part): number => rounded(z + thickness, 12);

/** Files of one board often differ in their endings only. */
const nameOf = ({ source }: BoardFile, files: BoardFile[]): string =>
  files.some((other) => other.source !== source && stemOf(other.source.name) === stemOf(source.name))
    ? baseName(source.name)
    : stemOf(source.name);

function filmsOf(files: BoardFile[], parts: Parts): Film[] {
  const films = files.flatMap((file) => {
    if (file.format !== 'gerber') return [];
    const area = mappedArea(stretch(file.scale), file.area);
    return [{ ...file, area, name: nameOf(file, files), role: gerberRole(file.purpose, file.source.name) }];
  });
  if (films.some(({ role }) => role.is === 'copper')) return films;
  const unknown = films.filter(({ role }) => role.is === 'unknown');
  for (const [order, film] of unknown.entries()) film.role = { is: 'copper', order };
  const message = 'The files do not say which layer is which. They are stacked from the top down in the order given.';
  if (unknown.length > 1) parts.diagnostics.push(warning('layer-order', message));
  return films;
}

/** The centre lines count, not the strokes. Without an outline, the board is the box around the copper. */
function boardOf(films: Film[], { planar }: Parts): { area: Area; detail: string } {
  for (const film of films.filter(({ role }) => role.is === 'outline')) {
    const { source, paths, name, lines, scale } = film;
    const area = enclosedArea({ name, paths, loops: [] }, source, planar);
    for (const line of lines.flashes)
      source.warn('not-imported', 'a flash is no part of an outline, and was left out.', line);
    if (area.length === 0)
      source.warn('open-loop', "it holds no closed outline, so it does not give the board's shape.");
    else {
      for (const other of films.slice(films.indexOf(film) + 1).filter(({ role }) => role.is === 'outline'))
        other.source.warn('not-imported', `it was left out, because ${quote(source.name)} gives the outline.`);
      return { area: mappedArea(stretch(scale), area), detail: `outline from ${baseName(source.name)}` };
    }
  }
  const loops = films.flatMap(({ role, area }) => (role.is === 'copper' ? area : []));
  const { min, max } = extentOf(loops);
  const area: Area = loops.length > 0 ? [[min, [max[0], min[1]], max, [min[0], max[1]]]] : [];
  return { area, detail: 'as large as the copper' };
}

function addCopper(film: Copper, place: string, board: Area, parts: Parts): Part {
  const { name, source, role, lines } = film;
  const negative = film.negative || (role.negative ?? false);
  const area = negative
    ? parts.planar.paint([board, film.area].map((one) => ({ dark: one === board, area: one })))
    : film.area;
  for (const line of lines.hairlines) source.warn('not-imported', 'a line without width was left out.', line);
  const detail = `${place} copper${negative ? ', negative' : ''}`;
  return parts.add({ name, kind: 'layer', detail, skip: false, material: USUAL.copper, z: 0, thickness: 0, area });
}

/** From the bottom up, each part rests on the one before. A board reaches a layer whose height was chosen. */
function pile(stack: Part[], parts: Parts): void {
  let level = 0;
  stack.forEach((part, n) => {
    part.z = part.chosen.z ?? level;
    const above = stack[n + 1]?.chosen.z;
    if (part.kind === 'board' && part.chosen.thickness === undefined && above !== undefined) {
      const message = `Part ${quote(stack[n + 1].name)}: z is ${above}, which leaves no room for ${quote(part.name)} below it. Raise it above ${part.z}, or lower the layers below.`;
      if (above <= part.z && !part.skip) throw new InputError(error('range', message));
      if (above > part.z) part.thickness = rounded(above - part.z, 12);
      parts.assumed({ ...part, chosen: { ...part.chosen, thickness: part.thickness } });
    } else if (part.kind === 'board') parts.assumed(part);
    // Inner copper with a thickness sinks into the board above it.
    level = part.kind === 'board' || n === 0 ? topOf(part) : part.z;
  });
}

function addDrills(
  name: string,
  role: Role & { is: 'drills' },
  area: Area,
  heights: Map<number, Part>,
  parts: Parts,
): Part {
  const flat = parts.list.filter(({ kind, skip }) => (kind === 'board' || kind === 'layer') && !skip);
  const ends = role.span?.map((number) => heights.get(number));
  const through = ends?.every((end) => end !== undefined) && ends[0] !== ends[1] ? ends : flat;
  const z = through.length > 0 ? Math.min(...through.map((part) => part.z)) : 0;
  const thickness = rounded(Math.max(z, ...through.map(topOf)) - z, 12) || parts.boardThickness;
  const detail = `${role.plated ? 'plated' : 'unplated'}${through === ends ? `, layers ${role.span?.join(' to ')}` : ''}`;
  const material = role.plated ? USUAL.copper : 'vacuum';
  return parts.add({ name, kind: 'drills', detail, skip: false, material, z, thickness, area });
}

function addAllDrills(files: BoardFile[], films: Film[], board: Area, heights: Map<number, Part>, parts: Parts): void {
  const sets = films.flatMap(({ name, role, area, source }) =>
    role.is === 'drills' ? [{ name, role, area, source }] : [],
  );
  for (const file of files) {
    if (file.format !== 'excellon') continue;
    const { source, holes, scale } = file;
    const [name, role] = [nameOf(file, files), drillRole(file.purpose, baseName(source.name))];
    const [plated, bare] = [true, false].map((wanted) =>
      holes.flatMap((hole) => ((hole.plated ?? role.plated) === wanted ? mappedArea(stretch(scale), hole.area) : [])),
    );
    if (holes.length === 0) parts.diagnostics.push(note('empty', `${quote(source.name)} holds no holes.`));
    sets.push({ name, role: { ...role, plated: true }, area: plated, source });
    sets.push({
      name: plated.length > 0 ? `${name} unplated` : name,
      role: { ...role, plated: false },
      area: bare,
      source,
    });
  }
  const extent = extentOf(board);
  for (const { name, role, area, source } of sets.filter(({ area }) => area.length > 0)) {
    const { skip } = addDrills(name, role, area, heights, parts);
    const astray = area.some((loop) => !loop.some((point) => holds(extent, { min: point, max: point })));
    if (astray && board.length > 0 && !skip)
      source.warn(
        'drills-outside',
        "holes lie outside the board. Export the drills with the copper's origin, and with decimal points.",
      );
  }
}

export function addStack(files: BoardFile[], parts: Parts): void {
  const films = filmsOf(files, parts);
  const board = boardOf(films, parts);
  const copper = films
    .filter((film): film is Copper => film.role.is === 'copper')
    .sort((a, b) => a.role.order - b.role.order);
  const gaps = board.area.length > 0 ? Math.max(copper.length - 1, 1) : 0;
  const thickness = rounded(parts.boardThickness / gaps, 4);
  const [stack, heights] = [new Array<Part>(), new Map<number, Part>()];
  for (let n = 0; n < Math.max(copper.length, gaps); n++) {
    const film = copper.at(n);
    if (film) {
      const layer = addCopper(film, n === 0 ? 'top' : n === copper.length - 1 ? 'bottom' : 'inner', board.area, parts);
      stack.unshift(layer);
      heights.set(film.role.number ?? n + 1, layer);
      const twin = n > 0 && copper[n - 1].role.order === film.role.order && [TOP, BOTTOM].includes(film.role.order);
      if (twin)
        film.source.warn(
          'layer-order',
          `it claims the same side as ${quote(copper[n - 1].source.name)}. Check the stack.`,
        );
    }
    const name = gaps > 1 ? `board ${n + 1}` : 'board';
    if (n < gaps)
      stack.unshift(
        parts.add({ name, kind: 'board', ...board, skip: false, material: USUAL.laminate, z: 0, thickness }),
      );
  }
  pile(stack, parts);
  parts.grounded = copper.length === 1 && stack[0].kind === 'board' && !stack[0].skip;

  addAllDrills(files, films, board.area, heights, parts);
  const z = Math.max(0, ...stack.map(topOf));
  for (const { name, role, area, source } of films) {
    if (role.is !== 'other' && role.is !== 'unknown') continue;
    const detail = role.is === 'other' ? role.what : 'purpose unknown';
    const { chosen } = parts.add({
      name,
      kind: 'layer',
      detail,
      skip: true,
      material: USUAL.copper,
      z,
      thickness: 0,
      area,
    });
    if (chosen.skip === undefined)
      source.warn('skipped', `it is skipped, as it is not known to be copper (${detail}).`);
  }
}
