// A field as a VTK rectilinear grid (.vtr), in SI units, for ParaView.
import type { Sampler } from '../fields/sampler.ts';

/** Each array's name, quantity, and its places among a sample's six numbers. */
const ARRAYS = [
  ['E_real', 'e', [0, 2, 4]],
  ['E_imaginary', 'e', [1, 3, 5]],
  ['H_real', 'h', [0, 2, 4]],
  ['H_imaginary', 'h', [1, 3, 5]],
  ['power_flow', 'power', [0, 2, 4]],
  ['loss', 'loss', [0]],
] as const;

export function writeVtk(sampler: Sampler): Uint8Array {
  const { grid, volume } = sampler;
  const trusted = !volume.diagnostics?.some(({ severity }) => severity === 'error');
  const values = ARRAYS.map(([, , parts]) => new Float32Array(parts.length * grid.nodes));
  const sample = new Float32Array(6);
  grid.forEach(grid.whole, (index, node) =>
    ARRAYS.forEach(([, quantity, parts], n) => {
      if (quantity !== ARRAYS[n - 1]?.[1]) sampler.sample(quantity, index, sample);
      parts.forEach((part, m) => (values[n][parts.length * node + m] = sample[part]));
    }),
  );
  const blocks: Uint8Array[] = [];
  let offset = 0;
  const declare = (name: string, array: Float32Array | Float64Array, components = 1) => {
    const tag = `<DataArray Name="${name}" type="Float${8 * array.BYTES_PER_ELEMENT}" NumberOfComponents="${components}" NumberOfTuples="${array.length / components}" format="appended" offset="${offset}"/>`;
    blocks.push(new Uint8Array(BigUint64Array.of(BigInt(array.byteLength)).buffer), new Uint8Array(array.buffer));
    offset += 8 + array.byteLength;
    return tag;
  };
  const extent = grid.size.map((nodes) => `0 ${nodes - 1}`).join(' ');
  const head = [
    '<?xml version="1.0"?>',
    ...(trusted ? [] : ['<!-- THIS FIELD CANNOT BE TRUSTED. -->']),
    '<VTKFile type="RectilinearGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    `<RectilinearGrid WholeExtent="${extent}"><FieldData>`,
    declare('frequency', Float64Array.of(volume.frequency)),
    declare('trusted', Float64Array.of(Number(trusted))),
    `</FieldData><Piece Extent="${extent}"><PointData Vectors="E_real">`,
    ...ARRAYS.map(([name, , parts], n) => declare(name, values[n], parts.length)),
    '</PointData><Coordinates>',
    ...grid.lines.map((lines, axis) => declare('xyz'[axis], Float64Array.from(lines))),
    '</Coordinates></Piece></RectilinearGrid>',
    '<AppendedData encoding="raw">_',
  ];
  return Buffer.concat([Buffer.from(head.join('\n')), ...blocks, Buffer.from('\n</AppendedData>\n</VTKFile>\n')]);
}
