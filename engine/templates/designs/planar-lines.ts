// Plain lines on a laminate, each as wide as its impedance asks.
import { Board, boardFields, centred, endPorts, halved, METAL, type Outline, pad } from '../board.ts';
import { frequencyField, impedanceField, lengthField, lengthOf } from '../fields.ts';
import type { Design, Form } from '../form.ts';
import { materialsOf } from '../library.ts';
import { groundedCoplanar } from '../lines/coplanar.ts';
import { wavelengthIn } from '../lines/line.ts';
import { stripline } from '../lines/stripline.ts';
import { box, mm, mmAtMost, sweepOf } from '../parts.ts';

/** The top of the sweep over the frequency of the design. */
const TOP = 1.5;
const FIELDS = [impedanceField(), frequencyField('frequency', 'Frequency', 5), lengthField('length', 'Length', 10)];
const outline = (): Outline => ({ min: [0, '-width / 2 - margin'], max: ['length', 'width / 2 + margin'] });

const common = (form: Form, kind: string) => ({
  name: `${form.text('impedance')} ${kind} on ${form.text('laminate')}`,
  ports: endPorts(form.number('impedance')),
  sweep: sweepOf(form.number('frequency') / 10, TOP * form.number('frequency'), 141),
});

/** Between walls that join the grounds, the laminate is a waveguide, which must stay below its cutoff. */
function checkChannel(form: Form, board: Board, width: number): void {
  if (width < wavelengthIn(board.epsR, TOP * board.frequency) / 2) return;
  const remedy = 'Use a thinner laminate, a higher impedance or a lower frequency.';
  form.refuse('height', `the line is then so wide that a second mode travels between its grounds. ${remedy}`);
}

export const microstripLine: Design = {
  id: 'microstrip',
  name: 'Microstrip line',
  group: 'Lines',
  summary: 'A strip over a ground plane, as wide as its impedance asks.',
  fields: [...boardFields(0.508), ...FIELDS],
  build(form) {
    const board = new Board(form, form.number('frequency'), 0.08);
    const { width, wavelength } = board.strip('impedance');
    if (width > wavelength / 4)
      form.refuse('impedance', 'the strip is then over a quarter wave wide. Raise it, or use a thinner laminate.');
    const sizes = { width: mm(width), length: mm(lengthOf(form, wavelength), 6) };
    const around = board.surroundings(TOP * board.frequency, width);
    const layout = board.layout(sizes, outline(), around, [centred('strip', 0, 'length', 'width')]);
    return { ...common(form, 'microstrip'), ...halved(layout) };
  },
};

export const coplanarLine: Design = {
  id: 'coplanar',
  name: 'Coplanar line',
  group: 'Lines',
  summary: 'A strip between two grounds, with a third below, as wide as its impedance asks.',
  fields: [...boardFields(0.508), lengthField('gap', 'Gap', 0.2, 10), ...FIELDS],
  build(form) {
    const [board, gap] = [new Board(form, form.number('frequency'), 0.08), form.number('gap')];
    if (gap > board.height)
      form.refuse(
        'gap',
        `with a gap wider than the laminate is thick, the line is nearly a microstrip. Use at most ${mmAtMost(board.height)} mm, or that template.`,
      );
    const line = (width: number) => groundedCoplanar(board, width, gap);
    const width = board.widthFor('impedance', line, [0.02, 10]);
    const margin = gap + 2 * board.height;
    const channel = width + 2 * margin;
    checkChannel(form, board, channel);
    const length = lengthOf(form, wavelengthIn(line(width).epsEff, board.frequency));
    const sizes = { width: mm(width), gap: mm(gap, 6), length: mm(length, 6) };
    // A cover higher than the channel is wide lies beyond the field.
    const layout = board.layout(sizes, outline(), { housed: true, margin, cover: board.height + channel }, [
      centred('strip', 0, 'length', 'width'),
      pad('left ground', [0, 'width / 2 + gap'], outline().max),
      pad('right ground', outline().min, ['length', '-width / 2 - gap']),
    ]);
    return { ...common(form, 'coplanar line'), ...halved(layout) };
  },
};

export const striplineLine: Design = {
  id: 'stripline',
  name: 'Stripline',
  group: 'Lines',
  summary: 'A strip midway between two ground planes, as wide as its impedance asks.',
  fields: [...boardFields(1.016, 'Distance between the grounds'), ...FIELDS],
  build(form) {
    const board = new Board(form, form.number('frequency'), 0.1);
    const width = board.widthFor('impedance', (width) => stripline(board, width), [0.02, 20]);
    // The field dies away as exp(−πy / height).
    const margin = 1.5 * board.height;
    checkChannel(form, board, width + 2 * margin);
    const length = lengthOf(form, wavelengthIn(board.epsR, board.frequency));
    return {
      ...common(form, 'stripline'),
      parameters: { width: mm(width), length: mm(length, 6), height: mm(board.height, 6), margin: mm(margin, 3) },
      materials: materialsOf(board.laminate, METAL),
      background: board.laminate,
      domain: {
        min: [...outline().min, '-height / 2'],
        max: [...outline().max, 'height / 2'],
        boundaries: { zMin: METAL, zMax: METAL },
        symmetry: { y: 'magnetic' },
      },
      shapes: [box('strip', METAL, [0, '-width / 2', 0], ['length', 'width / 2', 0])],
    };
  },
};
