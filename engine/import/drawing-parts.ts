// The parts of a DXF drawing, and of files of solids.
import { mappedArea, stretch } from '../formats/artwork.ts';
import { counted } from '../formats/source-file.ts';
import { quote } from '../model/suggest.ts';
import { rounded } from '../model/units.ts';
import { wordsOf } from './layer-roles.ts';
import { enclosedArea } from './nest-loops.ts';
import { BOARD_NAME, type Parts, USUAL } from './parts.ts';
import { type ContentOf, stemOf } from './read-files.ts';

const NOTES = / (defpoints|dim|dims|dimensions?|text|notes?|annotations?|title|construction) /;
const BELOW = / (bottom|bot|b cu|ground|gnd) /;
const THROUGH = / vias? /;

const materialFor = (name: string, parts: Parts): string =>
  parts.materialNamed(name) ?? (BOARD_NAME.test(wordsOf(name)) ? USUAL.laminate : 'pec');

export function addSolids({ source, solids }: ContentOf<'solids'>, scale: number, parts: Parts): void {
  if (solids.length === 0) source.warn('not-imported', 'it holds no solids or surfaces.');
  for (const solid of solids) {
    // A lone solid often bears the name of the program that wrote it.
    const name = (solids.length > 1 && solid.name) || stemOf(source.name);
    const positions = scale === 1 ? solid.positions : solid.positions.map((value) => rounded(value * scale, 14));
    const z = positions.reduce((lowest, value, n) => (n % 3 === 2 ? Math.min(lowest, value) : lowest), Infinity);
    const detail = counted(positions.length / 9, 'triangle');
    const part = parts.add({
      name,
      kind: 'solid',
      detail,
      skip: false,
      material: materialFor(name, parts),
      z,
      positions,
    });
    if (part.z !== z)
      part.positions = positions.map((value, n) => (n % 3 === 2 ? rounded(value - z + part.z, 14) : value));
  }
}

/** A drawing without heights that has a layer named as a board is stacked up by the names of its layers. */
export function addDrawing({ source, layers }: ContentOf<'dxf'>, scale: number, parts: Parts): void {
  const { planar } = parts;
  const drawn = layers.flatMap((layer) => {
    const area = mappedArea(stretch(scale), [...enclosedArea(layer, source, planar), ...layer.area]);
    const name = layer.name === '0' ? stemOf(source.name) : layer.name;
    return area.length > 0 ? [{ ...layer, name, words: wordsOf(layer.name), area }] : [];
  });
  if (layers.length === 0) source.warn('not-imported', 'it holds no outlines.');
  const isBoard = ({ words }: { words: string }) =>
    BOARD_NAME.test(words) && !BELOW.test(words) && !/ top /.test(words);
  const flat = drawn.every(({ z, thickness }) => z === 0 && thickness === 0);
  let height = 0;
  for (const layer of [...drawn.filter(isBoard), ...drawn.filter((one) => !isBoard(one))]) {
    const { words, area, hidden } = layer;
    const [board, skip] = [isBoard(layer), hidden || NOTES.test(words)];
    let [z, thickness] = [layer.z, layer.thickness].map((value) => rounded(value * scale, 12));
    if (board && thickness === 0) thickness = parts.boardThickness;
    else if (THROUGH.test(words) && flat) thickness = height;
    else if (flat && !board && !BELOW.test(words)) z = height;
    const shared = drawn.some((other) => other !== layer && other.name === layer.name);
    const name = shared ? `${layer.name} at ${layer.z}` : layer.name;
    const material = parts.materialNamed(layer.name) ?? (board ? USUAL.laminate : 'pec');
    const part = parts.add({
      name,
      kind: board ? 'board' : 'layer',
      detail: 'DXF layer',
      skip,
      material,
      z,
      thickness,
      area,
    });
    if (board && flat) height = Math.max(height, rounded(part.z + (part.thickness ?? 0), 12));
    if (board && layer.thickness === 0) parts.assumed(part);
    const why = hidden ? 'it is switched off or frozen' : 'its name suggests annotations';
    if (skip && part.chosen.skip === undefined)
      source.warn('skipped', `the layer ${quote(part.name)} is skipped: ${why}.`);
  }
}
