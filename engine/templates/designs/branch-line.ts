// Four quarter-wave lines in a ring. Each is measured between the reference planes of its junctions.
import { Board, boardFields, coarse, edgePort, pad } from '../board.ts';
import { frequencyField, impedanceField } from '../fields.ts';
import type { Design } from '../form.ts';
import { tee } from '../lines/discontinuities.ts';
import { mm, sweepOf, under, within } from '../parts.ts';

/** Over the centre: half the sweep, and half the band of the goals. */
const [SPAN, BAND] = [0.3, 0.02];

export const branchLine: Design = {
  id: 'branch-line',
  name: 'Branch-line coupler',
  group: 'Couplers and antennas',
  summary: 'Splits port 1 evenly between ports 2 and 3, in quadrature. Port 4 is isolated.',
  fields: [
    ...boardFields(0.508),
    frequencyField('frequency', 'Frequency', 3),
    impedanceField('impedance', 'Port impedance'),
  ],
  build(form) {
    const [frequency, impedance] = [form.number('frequency'), form.number('impedance')];
    const board = new Board(form, frequency, 0.04);
    const [branch, arm] = [board.strip('impedance'), board.strip('impedance', Math.SQRT1_2)];
    if (arm.width > arm.wavelength / 10)
      form.refuse(
        'height',
        'the arms are then too wide for their length. Use a thinner laminate, or one of higher permittivity.',
      );
    const shift = tee(board, [arm, branch], branch, frequency);
    const [along, across] = [arm.wavelength / 4 + 2 * shift.through[0], branch.wavelength / 4 + 2 * shift.side];
    const [lengths, widths] = [
      { along: mm(along), across: mm(across) },
      { armWidth: mm(arm.width), branchWidth: mm(branch.width) },
    ];
    const feed = branch.width + 3 * board.height;

    const [left, right] = ['-along / 2 - feed', 'along / 2 + feed'];
    const edges = (side: string, width: string) => [
      `${side}across / 2 - ${width} / 2`,
      `${side}across / 2 + ${width} / 2`,
    ];
    const sides = Object.entries({ upper: '', lower: '-' }).flatMap(([name, side]) => {
      const [line, ring] = [edges(side, 'width'), edges(side, 'armWidth')];
      return [
        pad(`${name} feeds`, [left, line[0]], [right, line[1]]),
        pad(`${name} arm`, ['-along / 2 - branchWidth / 2', ring[0]], ['along / 2 + branchWidth / 2', ring[1]]),
      ];
    });
    const branches = Object.entries({ left: '-', right: '' }).map(([name, side]) =>
      pad(
        `${name} branch`,
        [`${side}along / 2 - branchWidth / 2`, '-across / 2'],
        [`${side}along / 2 + branchWidth / 2`, 'across / 2'],
      ),
    );
    const port = (x: string, side: string) => edgePort(x, edges(side, 'width')[0], edges(side, 'width')[1], impedance);
    const [from, to] = [(1 - BAND) * frequency, (1 + BAND) * frequency];
    return {
      name: `Branch-line coupler for ${form.text('frequency')}`,
      ...board.layout(
        { ...lengths, ...widths, width: mm(branch.width), feed: mm(feed, 2) },
        {
          min: [`${left} - margin`, '-across / 2 - width / 2 - margin'],
          max: [`${right} + margin`, 'across / 2 + width / 2 + margin'],
        },
        board.surroundings((1 + SPAN) * frequency, across + branch.width, along + 2 * feed),
        [...sides, ...branches],
      ),
      ports: [port(left, ''), port(right, ''), port(right, '-'), port(left, '-')],
      sweep: sweepOf((1 - SPAN) * frequency, (1 + SPAN) * frequency, 121),
      mesh: coarse(),
      optimise: {
        vary: { ...within(0.12, lengths), ...within(0.2, widths) },
        goals: [
          ...['S11', 'S41'].map((trace) => under(trace, from, to, -25)),
          // With little reflected, neither output can be weak unless the other is strong.
          ...['S21', 'S31'].map((trace) => under(trace, from, to, -2.9)),
        ],
      },
    };
  },
};
