// Wide and narrow lines in turn stand for the prototype's capacitors and inductors. Their lengths start from the
// short-line rule, and are then set for equal ripple on the circuit of the lines and their steps.
import { waveNumber } from '../../model/constants.ts';
import { Board, boardFields, centred, coarse, endPorts, halved, type Strip } from '../board.ts';
import { frequencyField, impedanceField, orderField } from '../fields.ts';
import type { Design, Form } from '../form.ts';
import { step } from '../lines/discontinuities.ts';
import { microstrip } from '../lines/microstrip.ts';
import { firstHalf, mirrored, mm, numbered, sum, sweepOf, under, unfolded, within } from '../parts.ts';
import { factorOfReturnLoss, factorOfRipple, prototype, returnLossOf, ripplePeaks } from '../synthesis/chebyshev.ts';
import { zeroNear } from '../synthesis/roots.ts';
import { cascade, characteristic, section, seriesReactance, shuntSusceptance } from '../synthesis/two-ports.ts';

/** The design beats the specified return loss by this many decibels. */
const MARGIN = 2;
/** Over the cutoff: the ends of the sweep, and where the goal for the stop band begins. */
const [START, STOP_BAND, TOP] = [0.05, 1.6, 2];
/** The goal for the stop band leaves the optimiser this part of the circuit's loss in decibels. */
const SLACK = 0.15;

/** The characteristic function of the sections between two feeds. */
function response(board: Board, feed: Strip, strips: Strip[], lengths: number[], frequency: number): number {
  const omega = 2 * Math.PI * frequency;
  const row = [feed, ...strips, feed];
  const parts = row.slice(1).flatMap(({ width }, n) => {
    const { inductance, capacitance } = step(board, row[n].width, width);
    const joint = [
      seriesReactance((omega * inductance) / feed.impedance),
      shuntSusceptance(omega * capacitance * feed.impedance),
    ];
    const { impedance, epsEff } = microstrip(board, width, frequency);
    const line = section(impedance / feed.impedance, waveNumber(frequency) * Math.sqrt(epsEff) * (lengths[n] ?? 0));
    // The capacitance is on the wide side.
    return [...(width > row[n].width ? joint : joint.reverse()), line];
  });
  return characteristic(cascade(parts));
}

function synthesise(form: Form, board: Board, feed: Strip, strips: Strip[], factor: number): number[] {
  const order = strips.length;
  const g = prototype(order, factor);
  const start = firstHalf(strips).map(({ impedance, wavelength }, n) => {
    const contrast = Math.min(impedance / feed.impedance, feed.impedance / impedance);
    return (g[n + 1] * contrast * wavelength) / (2 * Math.PI);
  });
  // The capacitors outweigh the inductors, so the function starts downward, and turns at each peak below the cutoff.
  const sign = (-1) ** ((order + 1) / 2);
  const errors = (lengths: number[]) =>
    firstHalf(ripplePeaks(order)).map(
      (x, k) =>
        response(board, feed, strips, unfolded(lengths, order), x * board.frequency) / factor - sign * (-1) ** k,
    );
  const lengths = zeroNear(errors, start);
  if (lengths?.some((length) => length < board.height))
    form.refuse(
      'height',
      'a section would be shorter than that. Use a thinner laminate, or impedances nearer to that of the ports.',
    );
  // Longer sections would open a second pass band within the sweep.
  if (lengths?.every((length, n) => length < strips[n].wavelength / 5)) return lengths;
  const key = feed.impedance ** 2 > strips[0].impedance * strips[1].impedance ? 'high' : 'low';
  const remedy = `${key === 'high' ? 'Raise' : 'Lower'} it, or ask for less ripple or a lower order.`;
  return form.refuse(key, `short sections of these impedances cannot give that response. ${remedy}`);
}

export const lowPass: Design = {
  id: 'low-pass',
  name: 'Stepped-impedance low-pass',
  group: 'Filters',
  summary: 'A Chebyshev low-pass of wide and narrow microstrip in turn.',
  fields: [
    ...boardFields(0.813),
    frequencyField('cutoff', 'Cutoff', 2.4),
    orderField(5, 3),
    { key: 'ripple', label: 'Ripple', unit: 'dB', usual: 0.1, range: [0.01, 1] },
    impedanceField('impedance', 'Port impedance'),
    impedanceField('low', 'Impedance of wide sections', 20),
    impedanceField('high', 'Impedance of narrow sections', 110),
  ],
  build(form) {
    const [cutoff, order, impedance] = ['cutoff', 'order', 'impedance'].map((key) => form.number(key));
    if (order % 2 === 0)
      form.refuse(
        'order',
        `a Chebyshev low-pass between equal ports has an odd order. Use ${order - 1} or ${order + 1}.`,
      );
    if (form.number('low') >= impedance) form.refuse('low', `it must be below the ports' ${form.text('impedance')}.`);
    if (form.number('high') <= impedance) form.refuse('high', `it must be above the ports' ${form.text('impedance')}.`);
    const board = new Board(form, cutoff, 0.04);
    const [feed, wide, narrow] = ['impedance', 'low', 'high'].map((key) => board.strip(key));
    if (wide.width > wide.wavelength / 4)
      form.refuse('low', 'those sections are then over a quarter wave wide. Raise it, or use a thinner laminate.');

    const strips = Array.from({ length: order }, (_, n) => (n % 2 === 0 ? wide : narrow));
    const returnLoss = returnLossOf(factorOfRipple(form.number('ripple')));
    const half = synthesise(form, board, feed, strips, factorOfReturnLoss(returnLoss + MARGIN));
    const loss = (x: number) =>
      10 * Math.log10(1 + response(board, feed, strips, unfolded(half, order), x * cutoff) ** 2);

    const lengths = numbered('length', half);
    const names = strips.map((_, n) => `length${mirrored(n, order) + 1}`);
    const after = (count: number) => sum(...names.slice(0, count));
    const end = sum(...names, 'feed');
    const widths = { wide: mm(wide.width), narrow: mm(narrow.width), width: mm(feed.width) };
    const around = board.surroundings(TOP * cutoff, wide.width);
    const sizes = { ...lengths, ...widths, feed: mm(around.margin, 2) };
    const layout = board.layout(
      sizes,
      { min: ['-feed', '-wide / 2 - margin'], max: [end, 'wide / 2 + margin'] },
      around,
      [
        centred('input', '-feed', 0, 'width'),
        ...strips.map((strip, n) =>
          centred(`section ${n + 1}`, after(n), after(n + 1), strip === wide ? 'wide' : 'narrow'),
        ),
        centred('output', after(order), end, 'width'),
      ],
    );
    // The goals take their outer ends from the sweep, which is rounded and must hold them.
    const sweep = sweepOf(START * cutoff, TOP * cutoff, 196);
    const stopLevel = -(1 - SLACK) * Math.min(loss(STOP_BAND), loss(TOP));
    return {
      name: `Low-pass filter for ${form.text('cutoff')}`,
      ...halved(layout),
      ports: endPorts(impedance),
      sweep,
      mesh: coarse(),
      optimise: {
        vary: within(0.25, lengths),
        goals: [
          { ...under('S11', START * cutoff, cutoff, -returnLoss), from: sweep.start },
          { ...under('S21', STOP_BAND * cutoff, TOP * cutoff, stopLevel), to: sweep.stop },
        ],
      },
    };
  },
};
