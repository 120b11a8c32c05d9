// Reads Touchstone, versions 1 and 2.
import { type Diagnostic, error, InputError, warning } from '../diagnostics.ts';
import { add, type Complex, div, ONE, polar, scale, sub } from '../linalg/complex.ts';
import { Matrix } from '../linalg/matrix.ts';
import { LIMITS } from '../model/limits.ts';
import { matchCase } from '../model/suggest.ts';
import { decodeLoosely } from '../model/text.ts';
import { HERTZ_PER, rounded } from '../model/units.ts';
import { matrixAt, type Network, networkOf } from '../network/network.ts';
import { mixedName, mixedReference, type MixedRow, mixing, scatteringOf } from '../network/parameters.ts';
import { modalRows, paragraphsOf, portLines, UNTRUSTED } from './touchstone-comments.ts';
import { type Options, refuseAt, resistancesOf, type Sections, sectionsOf, wordsOf } from './touchstone-header.ts';
import { entriesOf, type Entry, noiseEntries, portsOfLayout } from './touchstone-records.ts';

export interface Noise {
  frequency: number;
  /** The least noise figure in decibels, the source impedance that gives it, and the noise resistance in ohms. */
  figure: number;
  source: Complex;
  resistance: number;
}

export interface Touchstone {
  /** As stored, with Z, Y, H and G turned into S. */
  network: Network;
  version: 1 | 2;
  options: Omit<Options, 'ohms'>;
  /** If the rows are differential and common modes. */
  mixed?: MixedRow[];
  noise: Noise[];
  /** Those above the data. */
  comments: string[];
  trusted: boolean;
  diagnostics: Diagnostic[];
}

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const VALUES = {
  RI: (re: number, im: number): Complex => [re, im],
  MA: (size: number, angle: number) => polar(size, radians(angle)),
  DB: (level: number, angle: number) => polar(10 ** (level / 20), radians(angle)),
};

function refuse(message: string): never {
  throw new InputError(error('touchstone', message, { kind: 'file' }));
}

export function refuseOversizedTouchstone(bytes: number): void {
  if (bytes > LIMITS.touchstoneBytes)
    refuse(`The file is larger than ${LIMITS.touchstoneBytes / 2 ** 20} MiB, the limit. Export fewer points.`);
}

function countOf({ keywords }: Sections, keyword: string): number | undefined {
  const line = keywords.get(keyword);
  if (line && !/^0*[1-9]\d*$/.test(line.text)) refuseAt(line, `the ${keyword} must be a whole number from 1 up.`);
  return line && Number(line.text);
}

function choiceOf({ keywords }: Sections, keyword: string, words: string[]): string | undefined {
  const line = keywords.get(keyword);
  return line && (matchCase(line.text, words) ?? refuseAt(line, `the ${keyword} must be ${words.join(' or ')}.`));
}

function portCount(sections: Sections, name: string, report: Diagnostic[]): number {
  const named = Number(/\.[szyhg](\d+)p$/i.exec(name)?.[1]) || undefined;
  const ports =
    countOf(sections, 'number of ports') ??
    portsOfLayout(sections.data) ??
    named ??
    refuseAt(sections.data[0], 'these numbers fit no number of ports. Check that nothing is missing.');
  if (ports > LIMITS.touchstonePorts) refuse(`The file has ${ports} ports; the limit is ${LIMITS.touchstonePorts}.`);
  if (named && named !== ports)
    report.push(warning('port-count', `The file's name says ${named} ports, but it holds ${ports}.`));
  return ports;
}

function referencesOf({ keywords, options }: Sections, ports: number): number[] {
  const line = keywords.get('reference');
  const ohms = line ? resistancesOf(wordsOf(line), line) : (options?.ohms ?? []);
  if (ohms.length === ports) return ohms;
  if (line)
    refuseAt(
      line,
      `[Reference] needs ${ports} values, but has ${ohms.length}. Check that [Network Data] follows them.`,
    );
  if (ohms.length > 1)
    refuse(`The option line has ${ohms.length} references for ${ports} ports. Give one, or one for each.`);
  return Array<number>(ports).fill(ohms[0] ?? 50);
}

function mixedOrder({ keywords }: Sections, ohms: number[]): MixedRow[] | undefined {
  const line = keywords.get('mixed-mode order');
  if (!line) return undefined;
  const words = wordsOf({ ...line, text: line.text.toUpperCase().replace(/, +/g, ',') });
  const order = words.map((word): MixedRow => ({
    kind: word[0] as 'S',
    rows: word
      .slice(1)
      .split(',')
      .map((row) => Number(row) - 1),
  }));
  const complete = ohms.every((_, row) => {
    const own = order.filter(({ rows }) => rows.includes(row)).sort((a, b) => a.kind.localeCompare(b.kind));
    const pair =
      own.length === 2 && own[0].rows.every((other) => own[1].rows.includes(other) && ohms[other] === ohms[row]);
    return own.map(({ kind }) => kind).join('') === (pair ? 'CD' : 'S');
  });
  if (!complete || words.length !== ohms.length || !words.every((word) => /^([DC]\d+,|S)\d+$/.test(word)))
    refuseAt(line, 'each port must be one S, or in one D and one C with a partner of the same reference.');
  return order;
}

/** For each row and column, the place of its pair among a frequency's values. */
function placesOf(sections: Sections, ports: number, version: number): (row: number, column: number) => number {
  const shape = choiceOf(sections, 'matrix format', ['Full', 'Lower', 'Upper']) ?? 'Full';
  const order = choiceOf(sections, 'two-port data order', ['12_21', '21_12']);
  if (version === 2 && ports === 2 && shape === 'Full' && !order)
    refuse('The file lacks [Two-Port Data Order], so S21 cannot be told from S12. Add it.');
  return (row, column) => {
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    if (shape === 'Lower') return (high * (high + 1)) / 2 + low;
    if (shape === 'Upper') return low * ports - (low * (low + 1)) / 2 + high;
    return ports === 2 && order !== '12_21' ? 2 * column + row : row * ports + column;
  };
}

function checkCount(sections: Sections, keyword: string, { length }: Entry[]): void {
  const [line, wanted] = [sections.keywords.get(keyword), countOf(sections, keyword)];
  if (line && wanted !== length)
    refuseAt(line, `the ${keyword} is ${wanted}, but the file holds ${length}. It may be cut short; export it again.`);
}

/** `name` is the file's, which says how many ports it has where its layout does not. */
export function readTouchstone(source: string | Uint8Array, name = ''): Touchstone {
  refuseOversizedTouchstone(source.length);
  const text = typeof source === 'string' ? source : decodeLoosely(source);
  // DOS programs end a file with Ctrl+Z.
  const sections = sectionsOf(text.endsWith('\x1a') ? text.slice(0, -1) : text);
  const { data, comments } = sections;
  const diagnostics: Diagnostic[] = [];
  if (data.length === 0) refuse('The file holds no network data. Open a Touchstone file.');
  const version =
    (choiceOf(sections, 'version', ['1.0', '1.1', '2.0', '2.1', '2']) ?? (sections.keywords.size ? '2' : '1'))[0] ===
    '1'
      ? 1
      : 2;
  const size = portCount(sections, name, diagnostics);
  const { ohms: named, ...options } =
    sections.options ?? refuseAt(data[0], 'data come before any option line. Add one, such as "# GHz S MA R 50".');
  const { unit, parameter, format } = options;
  if (size !== 2 && (parameter === 'H' || parameter === 'G'))
    refuse(`${parameter}-parameters need two ports, but the file has ${size}.`);
  const single = referencesOf(sections, size);
  const mixed = mixedOrder(sections, single);
  const ohms = mixed?.map((mode) => mixedReference(mode, single[mode.rows[0]])) ?? single;
  const placeOf = placesOf(sections, size, version);
  const { entries, noise: unmarked } = entriesOf(
    data,
    2 * placeOf(size - 1, size - 1) + 3,
    version === 1 && size === 2,
    diagnostics,
  );
  const noise = noiseEntries([...unmarked, ...sections.noise]);
  checkCount(sections, 'number of frequencies', entries);
  checkCount(sections, 'number of noise frequencies', noise);

  const hertz = ({ numbers }: Entry) => rounded(numbers[0] * HERTZ_PER[unit], 15);
  const isNew = (n: number) => n === 0 || entries[n].numbers[0] > entries[n - 1].numbers[0];
  const kept = entries.filter((_, n) => isNew(n));
  const signs = ohms.map((_, row) => ({ S: 0, Z: 1, Y: -1, H: 1 - 2 * row, G: 2 * row - 1 })[parameter]);
  const scales = ohms.map((value, row) => (version === 1 ? 1 : value ** (-signs[row] / 2)));
  const head = paragraphsOf(comments.filter(({ number }) => number < data[0].number));
  const unreferred =
    (named.length === 0 && !sections.keywords.has('reference')) ||
    head.some((line) => /^data is not renormali/i.test(line));
  const own = unreferred && parameter === 'S' && !mixed ? portLines(comments, size) : undefined;
  if (own && own[0].impedance?.length !== 2 * entries.length)
    refuse(
      'The "Port Impedance" comments, which hold the references, do not cover every frequency. Export the file again.',
    );
  const modal = modalRows(head);
  const ports = ohms.map((value, row) => ({
    name: mixed ? mixedName(mixed[row]) : String(row + 1),
    reference: own || modal.includes(row) ? null : value,
  }));
  const network = networkOf(kept.map(hertz), ports, (n) => {
    const { numbers, line } = kept[n];
    const values = Matrix.from(size, size, (row, column) => {
      const at = 1 + 2 * placeOf(row, column);
      return scale(VALUES[format](numbers[at], numbers[at + 1]), scales[row] * scales[column]);
    });
    const s = parameter === 'S' ? values : scatteringOf(values, signs);
    return s.data.every(Number.isFinite) && Number.isFinite(hertz(kept[n]))
      ? s
      : refuseAt(line, 'these values give no finite S. Correct them.');
  });
  network.lines = own?.map((line) =>
    Object.fromEntries(
      Object.entries(line).map(([key, values]) => [key, (values as number[]).filter((_, at) => isNew(at >> 1))]),
    ),
  );
  const trusted = !head.some((line) => line.toUpperCase() === UNTRUSTED.toUpperCase());
  if (!trusted)
    diagnostics.push(error('untrusted', 'The file says that its values cannot be trusted. See its header.'));
  return {
    network,
    version,
    options,
    mixed,
    comments: head,
    trusted,
    diagnostics,
    noise: noise.map((entry) => {
      const [, figure, size, angle, resistance] = entry.numbers;
      const [best, base] = [VALUES.MA(size, angle), named[0] ?? 50];
      const source = scale(div(add(ONE, best), sub(ONE, best)), base);
      return { frequency: hertz(entry), figure, source, resistance: resistance * (version === 1 ? base : 1) };
    }),
  };
}

/** The network with a row for each port, also if the file holds mixed modes. */
export function singleEnded({ network, mixed }: Touchstone): Network {
  if (!mixed) return network;
  const to = mixing(mixed, mixed.length);
  const ports = mixed.map((_, row) => {
    const mode = mixed.findIndex(({ rows }) => rows.includes(row));
    return { name: String(row + 1), reference: Number(network.ports[mode].reference) / mixedReference(mixed[mode], 1) };
  });
  return networkOf(network.frequencies, ports, (n) => to.transposed().times(matrixAt(network, n)).times(to));
}
