// Reads STL, as text or binary. The stored normals are ignored: tools often leave them zero or wrong.
import { error, InputError } from '../diagnostics.ts';
import { SOLID_LIMITS } from '../geometry/packed-triangles.ts';
import { quote } from '../model/suggest.ts';
import { decodeLoosely } from '../model/text.ts';
import { PLAIN } from '../model/typed-values.ts';

export interface StlSolid {
  name: string;
  /** Nine numbers a triangle. */
  positions: Float64Array;
}

export const STL_LIMITS = { bytes: 256 * 2 ** 20, triangles: SOLID_LIMITS.allTriangles, solids: 5000 } as const;
/** In bytes: a header and a count, then for each triangle a normal, three corners and an attribute. */
export const BINARY_STL = { header: 80, start: 84, triangle: 50 } as const;

const AGAIN = 'Export the file again.';
const COARSER = 'Export it with a coarser tolerance, or in parts.';
type Refuse = (cause: string, code?: string) => never;

const grouped = (count: number): string => count.toLocaleString('en-US');
const tooMany = `it has over ${grouped(STL_LIMITS.triangles)} triangles, the limit. ${COARSER}`;

/** The short decimal that a single-precision number was rounded from, so that 1.6 meets a face drawn at 1.6. */
function asWritten(single: number): number {
  const places = 5 - Math.floor(Math.log10(Math.abs(single)));
  if (!(places >= 0 && places < 22)) return single;
  for (let scale = 10 ** places, tries = 2; tries > 0; scale *= 10, tries--) {
    const decimal = Math.round(single * scale) / scale;
    if (Math.fround(decimal) === single) return decimal;
  }
  return single;
}

function readBinary(view: DataView, refuse: Refuse): Float64Array {
  const { header, start, triangle } = BINARY_STL;
  if (view.byteLength < start) refuse(`it is neither STL text nor long enough for binary STL. ${AGAIN}`);
  const [stated, room] = [view.getUint32(header, true), (view.byteLength - start) / triangle];
  // Writers that stream their triangles leave the count at zero.
  const count = stated === 0 && Number.isInteger(room) ? room : stated;
  if (count > room || (room - count >= 1 && Number.isInteger(room))) {
    const sizes = `its header counts ${grouped(count)} triangles, but it has room for ${grouped(Math.floor(room))}`;
    refuse(`${sizes}. It is ${count > room ? 'cut short' : 'damaged'}, or is not STL. ${AGAIN}`);
  }
  if (count > STL_LIMITS.triangles) refuse(tooMany, 'too-large');
  return new Float64Array(9 * count).map((_, at) => {
    const n = Math.floor(at / 9);
    const value = view.getFloat32(start + triangle * n + 12 + 4 * (at % 9), true);
    return Number.isFinite(value) ? asWritten(value) : refuse(`triangle ${n + 1} has a corner at ${value}. ${AGAIN}`);
  });
}

/** Words may be spread over lines in any way; only a solid's name ends with its line. */
class TextReader {
  private readonly text: string;
  private readonly refuse: Refuse;
  private readonly words = /[^\s\0\x1a]+/g; // eslint-disable-line no-control-regex -- padding, and the end mark of DOS
  private at = 0;
  private triangles = 0;

  constructor(text: string, refuse: Refuse) {
    [this.text, this.refuse] = [text, refuse];
  }

  solids(): StlSolid[] {
    const solids: StlSolid[] = [];
    for (let word = this.keyword(); word; word = this.keyword()) {
      if (word !== 'solid') this.unexpected(word, '"solid"');
      if (solids.push({ name: this.name(), positions: this.facets() }) > STL_LIMITS.solids)
        this.refuse(`it has over ${grouped(STL_LIMITS.solids)} solids, the limit. Export fewer.`, 'too-large');
      this.name();
    }
    return solids;
  }

  private facets(): Float64Array {
    const numbers: number[] = [];
    for (let word = this.keyword(); word !== 'endsolid'; word = this.keyword()) {
      if (word === 'color') {
        this.name();
        continue;
      }
      if (word !== 'facet') this.unexpected(word, '"facet" or "endsolid"');
      if (++this.triangles > STL_LIMITS.triangles) this.refuse(tooMany, 'too-large');
      word = this.keyword();
      if (word === 'normal') for (let n = 0; n < 4 && word !== 'outer'; n++) word = this.keyword();
      if (word !== 'outer') this.unexpected(word, '"outer loop"');
      this.expect('loop');
      for (let n = 0; n < 3; n++) {
        this.expect('vertex');
        numbers.push(this.number(), this.number(), this.number());
      }
      word = this.keyword();
      if (word === 'vertex') this.fail('a facet has more than three corners. Export triangles.');
      if (word !== 'endloop') this.unexpected(word, '"endloop"');
      this.expect('endfacet');
    }
    return Float64Array.from(numbers);
  }

  /** Empty at the end. */
  private word(): string {
    const found = this.words.exec(this.text);
    if (found) this.at = found.index;
    else this.words.lastIndex = this.text.length;
    return found?.[0] ?? '';
  }

  /** Some tools write "end facet". */
  private keyword(): string {
    const word = this.word().toLowerCase();
    return word === 'end' ? word + this.word().toLowerCase() : word;
  }

  private expect(wanted: string): void {
    const word = this.keyword();
    if (word !== wanted) this.unexpected(word, quote(wanted));
  }

  /** The rest of the line, short of a facet that follows on it. */
  private name(): string {
    const rest = /.*?(?=\bfacet\s+normal\b|$)/imy;
    rest.lastIndex = this.words.lastIndex;
    const name = rest.exec(this.text)?.[0] ?? '';
    this.words.lastIndex += name.length;
    return name.trim().replace(/^"(.*)"$/, '$1');
  }

  private number(): number {
    const word = this.word();
    // Some tools follow the computer's language and write a decimal comma, and Fortran writes D for E.
    const usual = PLAIN.test(word) ? word : word.replace(/,(?=\d)/, '.').replace(/d/i, 'e');
    const value = PLAIN.test(usual) ? Number(usual) : NaN;
    return Number.isFinite(value) ? value : this.unexpected(word, 'a coordinate');
  }

  private unexpected(word: string, wanted: string): never {
    if (word === '') this.fail(`it ends where ${wanted} should follow, so it is cut short. ${AGAIN}`);
    return this.fail(`${quote(word)} stands where ${wanted} should. Correct that line, or export the file again.`);
  }

  private fail(cause: string): never {
    const ends = /\r\n?|\n/g;
    let line = 1;
    while (ends.test(this.text) && ends.lastIndex <= this.at) line++;
    return this.refuse(`in line ${line}, ${cause}`);
  }
}

/** A binary header may start with "solid" too, so the size and the kind of bytes decide. */
function isBinary(bytes: Uint8Array, view: DataView): boolean {
  const { header, start, triangle } = BINARY_STL;
  if (bytes.length >= start && bytes.length === start + triangle * view.getUint32(header, true)) return true;
  const head = decodeLoosely(bytes.subarray(0, 512)).replace(/\0+$/, '');
  return [...head].some((letter) => letter < '\t');
}

/** One entry for each solid that has triangles. A solid without a name takes that of the file. */
export function readStl(bytes: Uint8Array, fileName: string): StlSolid[] {
  const refuse: Refuse = (cause, code = 'stl') => {
    throw new InputError(error(code, `Cannot read ${quote(fileName)}: ${cause}`, { kind: 'file' }));
  };
  if (bytes.length > STL_LIMITS.bytes)
    refuse(`it is larger than ${STL_LIMITS.bytes / 2 ** 20} MiB, the limit. ${COARSER}`, 'too-large');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const all = isBinary(bytes, view)
    ? [{ name: '', positions: readBinary(view, refuse) }]
    : new TextReader(decodeLoosely(bytes), refuse).solids();
  const solids = all.filter(({ positions }) => positions.length > 0);
  if (solids.length === 0) refuse('it holds no triangles. Select the bodies, and export them again.');
  const stem = fileName.replace(/^.*[/\\]/, '').replace(/\.[^.]*$/, '') || 'solid';
  return solids.map(({ name, positions }) => ({ name: name || stem, positions }));
}
