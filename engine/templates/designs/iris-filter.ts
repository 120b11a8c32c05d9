// Half-wave cavities between inductive irises: Cohn's design, then equal ripple on the equivalent circuit.
import type { ProjectShape } from '../../model/schema.ts';
import { type Band, bandFields, bandOf, lengthField, orderField, returnLossField } from '../fields.ts';
import type { Design, Form } from '../form.ts';
import { cutoffOf, frequencyAt, phaseConstant, WAVEGUIDES } from '../lines/waveguide.ts';
import {
  box,
  firstHalf,
  gigahertz,
  mirrored,
  mm,
  mmAtMost,
  numbered,
  sweepOf,
  under,
  unfolded,
  within,
} from '../parts.ts';
import { factorOfReturnLoss, inverters, ripplePeaks } from '../synthesis/chebyshev.ts';
import { irisInverter, irisReactances } from '../synthesis/iris.ts';
import { inverse, zeroNear } from '../synthesis/roots.ts';
import { bisected, cascade, characteristic, section } from '../synthesis/two-ports.ts';
import { guideField } from './waveguide.ts';

/** The design beats the specification by this many decibels, and by this part of the band at each edge. */
const MARGIN = { returnLoss: 4, band: 0.03 };
/** Of the guide's width. The optimiser may open a window further, and it must still fit. */
const WIDEST = 0.8;

function checkGuide(form: Form, band: Band): void {
  const guide = WAVEGUIDES[form.text('guide')];
  const holds = ({ from, to }: Band) => from <= band.from && band.to <= to;
  if (holds(guide)) return;
  const other = Object.keys(WAVEGUIDES).find((name) => holds(WAVEGUIDES[name]));
  const remedy = other ? `Choose ${other}.` : 'No standard guide holds that band, so move it.';
  const covered = `${gigahertz(guide.from)} to ${gigahertz(guide.to)} GHz`;
  form.refuse('guide', `it covers ${covered}, not ${form.text('from')} to ${form.text('to')}. ${remedy}`);
}

/** The first half of the windows and of the cavities. */
function synthesise(form: Form, a: number, band: Band): { windows: number[]; cavities: number[] } {
  const [order, thickness] = [form.number('order'), form.number('thickness')];
  const factor = factorOfReturnLoss(form.number('returnLoss') + MARGIN.returnLoss);
  const tooWide = () =>
    form.refuse(
      'to',
      'irises cannot couple so wide a band. Narrow it, ask for less return loss, or use a guide in which it lies higher.',
    );

  // The prototype's x is linear in the guide wavelength.
  const [long, short] = [band.from, band.to].map((edge) => (2 * Math.PI) / phaseConstant(a, edge));
  const [mean, swing] = [(long + short) / 2, (0.5 + MARGIN.band) * (long - short)];
  const frequencyOf = (x: number) => frequencyAt(a, (2 * Math.PI) / (mean - x * swing));
  const inverterOf = (window: number) => irisInverter({ a, window, thickness }, frequencyOf(0));
  const windows = firstHalf(inverters(order, factor, (2 * swing) / mean)).map(
    (wanted) => inverse((window) => inverterOf(window).inverter, wanted, a / 50, WIDEST * a) ?? tooWide(),
  );
  const angles = unfolded(windows, order + 1).map((window) => inverterOf(window).angle);
  const cavities = firstHalf(angles.slice(1).map((next, n) => (mean * (1 - (angles[n] + next) / Math.PI)) / 2));

  // An iris couples more as the frequency rises, which would shift a wide band and tilt its ripple.
  const split = (sizes: number[]) => ({
    windows: sizes.slice(0, windows.length),
    cavities: sizes.slice(windows.length),
  });
  const response = (sizes: number[], frequency: number): number => {
    const { windows, cavities } = split(sizes);
    const irises = windows.map((window) => irisReactances({ a, window, thickness }, frequency));
    const guides = unfolded(cavities, order).map((length) => section(1, phaseConstant(a, frequency) * length));
    const parts = unfolded(irises, order + 1).flatMap(({ even, odd }, n) => [
      bisected(even, odd),
      ...guides.slice(n, n + 1),
    ]);
    return characteristic(cascade(parts)) / factor;
  };
  const [start, peaks] = [[...windows, ...cavities], ripplePeaks(order).map(frequencyOf)];
  const sign = Math.sign(response(start, frequencyOf(2)));
  const errors = (sizes: number[]) => peaks.map((frequency, k) => response(sizes, frequency) - sign * (-1) ** k);
  const sizes = split(zeroNear(errors, start) ?? tooWide());
  return Math.max(...sizes.windows) > WIDEST * a ? tooWide() : sizes;
}

/** Both halves of each iris, and where the last one ends. */
function irisShapes(order: number): { shapes: ProjectShape[]; end: string } {
  const cavities = Array.from({ length: order }, (_, n) => `cavity${mirrored(n, order) + 1}`);
  const after = (count: number, walls: number) =>
    [...cavities.slice(0, count), ...(walls > 1 ? [`${walls} * thickness`] : walls ? ['thickness'] : [])].join(' + ') ||
    0;
  const shapes = Array.from({ length: order + 1 }, (_, n): ProjectShape => {
    const edge = `window${mirrored(n, order + 1) + 1} / 2`;
    return {
      ...box(`iris ${n + 1}`, 'pec', [edge, 0, after(n, n)], ['a / 2', 'b', after(n, n + 1)]),
      transforms: [{ type: 'mirror', axis: 'x', at: 0, copy: true }],
    };
  });
  return { shapes, end: `${after(order, order + 1)}` };
}

export const irisFilter: Design = {
  id: 'iris-filter',
  name: 'Waveguide iris filter',
  group: 'Filters',
  summary: 'A Chebyshev band-pass of cavities between inductive irises.',
  fields: [
    guideField,
    ...bandFields(9.85, 10.15),
    orderField(3, 2),
    returnLossField(20),
    lengthField('thickness', 'Iris thickness', 2, 50),
  ],
  build(form) {
    const [{ a, b }, band, order] = [WAVEGUIDES[form.text('guide')], bandOf(form, 0.003, 0.15), form.number('order')];
    checkGuide(form, band);
    if (form.number('thickness') > a / 4)
      form.refuse('thickness', `that is over a quarter of the guide's width. Use at most ${mmAtMost(a / 4)} mm.`);
    const sizes = synthesise(form, a, band);
    const [windows, cavities] = [numbered('window', sizes.windows, 5), numbered('cavity', sizes.cavities, 5)];
    const { shapes, end } = irisShapes(order);
    const skirt = 1.5 * (band.to - band.from);
    return {
      name: `Iris filter for ${gigahertz(band.from)} to ${form.text('to')} in ${form.text('guide')}`,
      parameters: {
        a: mm(a, 6),
        b: mm(b, 6),
        thickness: mm(form.number('thickness'), 6),
        lead: mm(a / 2, 2),
        ...windows,
        ...cavities,
      },
      domain: { min: ['-a / 2', 0, '-lead'], max: ['a / 2', 'b', `${end} + lead`], symmetry: { x: 'magnetic' } },
      shapes,
      ports: [
        { type: 'wave', face: 'zMin' },
        { type: 'wave', face: 'zMax' },
      ],
      sweep: sweepOf(
        Math.max(band.from - skirt, 1.1 * cutoffOf(a)),
        Math.min(band.to + skirt, 1.98 * cutoffOf(a)),
        241,
      ),
      optimise: {
        vary: { ...within(0.15, windows), ...within(0.06, cavities) },
        goals: [under('S11', band.from, band.to, -form.number('returnLoss'))],
      },
    };
  },
};
