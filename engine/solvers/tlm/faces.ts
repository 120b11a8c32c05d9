// The faces that are neither plain nor perfect metal, as the kernel's entries.
import { cyclic } from '../../mesh/grid.ts';
import { ETA0 } from '../../model/constants.ts';
import type { Axis, Resistive } from '../../model/problem.ts';
import type { Frame } from './frame.ts';
import { JOINED, MATCHED, PEC, PLAIN } from './lattice.ts';
import { impedancesOf, type Rational, sectionOf } from './loads.ts';
import { type Region, widthOf } from './network.ts';
import type { Setting, Tables } from './program.ts';

interface Contact {
  weight: number;
  index: number;
  current?: boolean;
}

export const asWord = (value: number): number => new Uint32Array(Float32Array.of(value).buffer)[0];

function contactsByLink(lists: { field?: string; weights: Map<number, number> }[]): Map<number, Contact[]> {
  const links = new Map<number, Contact[]>();
  lists.forEach(({ field, weights }, index) => {
    for (const [link, weight] of weights)
      links.set(link, [...(links.get(link) ?? []), { weight, index, current: field === 'h' }]);
  });
  return links;
}

/** Gives the entries by row, and marks in `special` the faces that the sweep must leave to them. */
export function facesOf(
  setting: Setting,
  region: Region,
  frame: Frame,
  tables: Tables,
  special: Set<number>,
): Map<number, number[][]> {
  const {
    links: { impedance },
    mesh: { materials },
    media,
    loads,
  } = setting;
  const [{ lattice, offset, substeps }, rows] = [region, new Map<number, number[][]>()];
  const [{ grid }, step] = [lattice, setting.links.step / substeps];
  const [sources, probes] = [
    contactsByLink(setting.drives.map((weights) => ({ weights }))),
    contactsByLink(setting.probes),
  ];
  const impedances = media.surfaces.map((surface) => impedancesOf(surface, media.skinTimes));

  function add(link: number, cells: number[], parts: Rational[], scale: number, series: boolean): void {
    const [below, above] = cells;
    const addresses = [
      ...(above >= 0 ? [frame.address(above, link, false)] : []),
      ...(below >= 0 ? [frame.address(below, link, true)] : []),
    ];
    const all = parts.map((part) => sectionOf(part, step, scale));
    const sections = all.filter((section) => section.slice(1).some(Boolean));
    const [driving, reading] = [sources, probes].map((contacts) => (!series && contacts.get(offset + link)) || []);
    const entry = [
      ...[
        addresses[0],
        addresses[1] ?? 0,
        asWord(1 / all.reduce((sum, [direct]) => sum + direct, addresses.length)),
        Number(series),
      ],
      ...[
        sections.length,
        sections.length && tables.intern(new Uint32Array(Float64Array.from(sections.flat()).buffer)),
        tables.allocate(16 * sections.length),
      ],
      ...[driving.length, reading.length],
      ...driving.flatMap(({ weight, index }) => [asWord(weight * impedance), index, 0]),
      ...reading.flatMap(({ weight, index, current }) => [
        asWord(weight / substeps / (current ? impedance : 1)),
        index,
        Number(Boolean(current)),
      ]),
    ];
    // The later of the two cells finishes the face.
    const row = frame.rowOf(grid.indexOf(Math.max(below, above)));
    (rows.get(row) ?? rows.set(row, []).get(row))?.push(entry);
  }

  function load(face: number): void {
    const [kind, cells] = [lattice.faces[face], lattice.sides(face)];
    if (Math.max(...cells) < 0 || kind === PEC || kind === JOINED || materials[kind]?.type === 'pec') return;
    special.add(face);
    cyclic((face % 3) as Axis).forEach((along, n, both) => {
      const [link, squares] = [2 * face + n, widthOf(grid, face, along) / widthOf(grid, face, both[1 - n])];
      if (lattice.isShut(face)) {
        for (const side of [0, 1].filter((one) => cells[one] >= 0))
          add(link, [-1, -1].with(side, cells[side]), impedances[kind], squares / impedance, true);
        return;
      }
      const { epsilon, mu } = lattice.media[lattice.cells[Math.max(...cells)]];
      const ohms =
        kind === MATCHED
          ? ETA0 * Math.sqrt(mu[both[1 - n]] / epsilon[along].infinite)
          : kind >= 0
            ? (materials[kind] as Resistive).ohmsPerSquare
            : 0;
      add(
        link,
        cells,
        [...(ohms ? [[[1], [ohms * squares]] as Rational] : []), ...(loads.get(offset + link) ?? [])],
        impedance,
        false,
      );
    });
  }

  lattice.faces.forEach((kind, face) => kind !== PLAIN && load(face));
  for (const link of [...sources.keys(), ...probes.keys(), ...loads.keys()]) {
    const face = (link - offset) >> 1;
    if (lattice.faces[face] === PLAIN && !special.has(face)) load(face);
  }
  return rows;
}
