// Half-wave microstrip resonators, each coupled to the next along a quarter wave: Cohn's parallel-coupled filter.
import type { ProjectShape } from '../../model/schema.ts';
import { Board, boardFields, coarse, endPorts, pad, type Strip } from '../board.ts';
import { bandFields, bandOf, impedanceField, orderField, returnLossField } from '../fields.ts';
import type { Design, Form } from '../form.ts';
import { COUPLED_SIZES, coupledMicrostrip } from '../lines/coupled-microstrip.ts';
import { openEnd } from '../lines/discontinuities.ts';
import { wavelengthIn } from '../lines/line.ts';
import { firstHalf, gigahertz, mirrored, mm, numbered, sum, sweepOf, under, unfolded, within } from '../parts.ts';
import { factorOfReturnLoss, inverters, rejection } from '../synthesis/chebyshev.ts';
import { zeroNear } from '../synthesis/roots.ts';

/** The design beats the specification by this many decibels, and by this part of the band at each edge. */
const MARGIN = { returnLoss: 2, band: 0.03 };
/** The goals for the stop bands begin this many bands from the edges, and leave this part of the loss in decibels. */
const STOP_BAND = { from: 1, slack: 0.3 };

interface Section {
  width: number;
  gap: number;
  length: number;
}

/** The pair of lines that acts as an inverter of the given size. */
function sectionFor(form: Form, board: Board, feed: Strip, inverter: number): Section {
  const modesOf = ([width, gap]: number[]) => Object.values(coupledMicrostrip(board, width, gap, board.frequency));
  const wanted = [1, -1].map((sign) => feed.impedance * (1 + sign * inverter + inverter ** 2));
  const errors = (sizes: number[]) => modesOf(sizes).map(({ impedance }, n) => Math.log(impedance / wanted[n]));
  const [least, most] = COUPLED_SIZES.map((size) => size * board.height);
  const [width, gap] = zeroNear(errors, [feed.width, board.height]) ?? [feed.width, 0];
  if (gap < least)
    form.refuse(
      'to',
      'so wide a band needs a gap of under a tenth of the laminate. Narrow it, ask for less return loss, or raise the impedance.',
    );
  if (gap > most) form.refuse('to', 'so narrow a band needs lines too far apart to be reckoned. Widen it.');
  if (width < least || width > most)
    form.refuse('impedance', `the coupled lines would be too ${width < least ? 'narrow. Lower' : 'wide. Raise'} it.`);

  // The section inverts where Ze·cot θe + Zo·cot θo = 0, so the modes count by their impedances.
  const [even, odd] = modesOf([width, gap]);
  const index =
    (even.impedance * Math.sqrt(even.epsEff) + odd.impedance * Math.sqrt(odd.epsEff)) / (wanted[0] + wanted[1]);
  return { width, gap, length: wavelengthIn(index ** 2, board.frequency) / 4 - openEnd(board, width) };
}

/** The halves of a resonator are flush along one edge, so that the wider never reaches into the other's gap. */
function stripsOf(count: number): { shapes: ProjectShape[]; end: string[]; top: string[] } {
  const shapes = [pad('input', ['-feed', '-width'], [0, 0])];
  let [x, y]: string[][] = [[], []];
  for (let n = 0; n < count; n++) {
    const [width, gap, length] = ['width', 'gap', 'length'].map((stem) => `${stem}${mirrored(n, count) + 1}`);
    const [from, to] = [sum(...x), sum(...x, length)];
    shapes.push(
      pad(
        n === 0 ? 'input coupling' : `resonator ${n}, second half`,
        [from, `${y.join(' + ')} - ${width}`.trim()],
        [to, sum(...y)],
      ),
      pad(
        n === count - 1 ? 'output coupling' : `resonator ${n + 1}, first half`,
        [from, sum(...y, gap)],
        [to, sum(...y, gap, width)],
      ),
    );
    const next = `width${mirrored(n + 1, count) + 1}`;
    [x, y] = [
      [...x, length],
      [...y, gap, ...(n === count - 1 ? [] : [next === width ? width : `max(${width}, ${next})`])],
    ];
  }
  shapes.push(pad('output', [sum(...x), sum(...y)], [sum(...x, 'feed'), sum(...y, 'width')]));
  return { shapes, end: [...x, 'feed'], top: [...y, 'width'] };
}

export const bandPass: Design = {
  id: 'band-pass',
  name: 'Coupled-line band-pass',
  group: 'Filters',
  summary: 'A Chebyshev band-pass of half-wave microstrip resonators, side by side.',
  fields: [
    ...boardFields(0.508),
    ...bandFields(4.85, 5.15),
    orderField(3, 2),
    returnLossField(15),
    impedanceField('impedance', 'Port impedance'),
  ],
  build(form) {
    const [{ from, to }, order, returnLoss] = [
      bandOf(form, 0.02, 0.25),
      form.number('order'),
      form.number('returnLoss'),
    ];
    const [centre, band] = [(from + to) / 2, to - from];
    const board = new Board(form, centre, 0.04);
    const feed = board.strip('impedance');
    const [factor, designed] = [factorOfReturnLoss(returnLoss + MARGIN.returnLoss), band * (1 + 2 * MARGIN.band)];
    const sections = firstHalf(inverters(order, factor, designed / centre)).map((inverter) =>
      sectionFor(form, board, feed, inverter),
    );
    const [widths, gaps, lengths] = (['width', 'gap', 'length'] as const).map((stem) =>
      numbered(
        stem,
        sections.map((section) => section[stem]),
      ),
    );

    const reach = (0.5 + STOP_BAND.from) * band;
    const skirt = Math.max(reach + band / 4, 0.08 * centre);
    const level = -(1 - STOP_BAND.slack) * rejection(order, factor, (2 * reach) / designed);
    const across = unfolded(sections, order + 1).reduce((total, { gap }) => total + gap + feed.width, feed.width);
    const { shapes, end, top } = stripsOf(order + 1);
    const around = board.surroundings(centre + skirt, across);
    return {
      name: `Coupled-line filter for ${gigahertz(from)} to ${form.text('to')}`,
      ...board.layout(
        { ...lengths, ...gaps, ...widths, width: mm(feed.width), feed: mm(around.margin, 2) },
        { min: ['-feed', '-width - margin'], max: [sum(...end), sum(...top, 'margin')] },
        around,
        shapes,
      ),
      ports: endPorts(form.number('impedance')),
      sweep: sweepOf(centre - skirt, centre + skirt, 211),
      mesh: coarse(),
      optimise: {
        vary: { ...within(0.06, lengths), ...within(0.4, gaps) },
        goals: [
          under('S11', from, to, -returnLoss),
          under('S21', centre - reach - band / 5, centre - reach, level),
          under('S21', centre + reach, centre + reach + band / 5, level),
        ],
      },
    };
  },
};
