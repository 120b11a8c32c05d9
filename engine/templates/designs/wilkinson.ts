// Two quarter-wave arms, folded round so that their ends meet at the resistor.
import { LIGHT_SPEED } from '../../model/constants.ts';
import type { ProjectShape } from '../../model/schema.ts';
import { Board, boardFields, centred, coarse, edgePort, pad, type Strip } from '../board.ts';
import { frequencyField, impedanceField } from '../fields.ts';
import type { Design } from '../form.ts';
import { corner, tee } from '../lines/discontinuities.ts';
import { mm, sweepOf, under, within } from '../parts.ts';

/** Over the centre: half the sweep, and half the band of the goals. */
const [SPAN, BAND] = [0.5, 0.05];

/** How much shorter a square corner is than its centre line. */
function shortCut(board: Board, { width, impedance, epsEff }: Strip): number {
  const { inductance, capacitance } = corner(board, width);
  const delay = inductance / impedance + (capacitance * impedance) / 2;
  return width - (delay * LIGHT_SPEED) / Math.sqrt(epsEff);
}

/** The upper arm and output, and their mirror images. `rise` and `run` are between centre lines. */
const HALVES: ProjectShape = {
  name: 'arms',
  type: 'group',
  shapes: [
    pad('outward', ['-armWidth / 2', 0], ['armWidth / 2', 'rise + armWidth / 2']),
    pad('along', ['-armWidth / 2', 'rise - armWidth / 2'], ['run + armWidth / 2', 'rise + armWidth / 2']),
    pad('inward', ['run - armWidth / 2', 'gap / 2'], ['run + armWidth / 2', 'rise + armWidth / 2']),
    pad('output', ['run - armWidth / 2', 'gap / 2'], ['run + feed', 'gap / 2 + width']),
  ],
  transforms: [{ type: 'mirror', axis: 'y', at: 0, copy: true }],
};

export const wilkinson: Design = {
  id: 'wilkinson',
  name: 'Wilkinson divider',
  group: 'Couplers and antennas',
  summary: 'Splits port 1 evenly and in phase between ports 2 and 3, which a resistor isolates.',
  fields: [
    ...boardFields(0.508),
    frequencyField('frequency', 'Frequency', 2.4),
    impedanceField('impedance', 'Port impedance'),
  ],
  build(form) {
    const [frequency, impedance] = [form.number('frequency'), form.number('impedance')];
    const board = new Board(form, frequency, 0.04);
    const [line, arm] = [board.strip('impedance'), board.strip('impedance', Math.SQRT2)];
    const [gap, feed] = [2 * board.height, line.width + 3 * board.height];
    // An arm has two corners, and ends halfway round the one into its output.
    const path = arm.wavelength / 4 + tee(board, [arm, arm], line, frequency).through[0] + 2.5 * shortCut(board, arm);
    const rise = gap / 2 + line.width + arm.width / 2 + 2 * board.height;
    const run = path - 2 * rise + (gap + line.width) / 2;
    if (run < arm.width + 3 * board.height)
      form.refuse(
        'height',
        'the arms are then too short to be folded round. Use a thinner laminate, or a lower frequency.',
      );

    const [from, to] = [(1 - BAND) * frequency, (1 + BAND) * frequency];
    const sizes = { run: mm(run), armWidth: mm(arm.width) };
    return {
      name: `Wilkinson divider for ${form.text('frequency')}`,
      ...board.layout(
        {
          ...sizes,
          rise: mm(rise, 3),
          gap: mm(gap, 3),
          width: mm(line.width),
          feed: mm(feed, 2),
          resistance: 2 * impedance,
        },
        {
          min: ['-feed - margin', '-rise - armWidth / 2 - margin'],
          max: ['run + feed + margin', 'rise + armWidth / 2 + margin'],
        },
        board.surroundings((1 + SPAN) * frequency, 2 * rise + arm.width, run + 2 * feed),
        [centred('input', '-feed', 0, 'width'), structuredClone(HALVES)],
      ),
      ports: [
        edgePort('-feed', '-width / 2', 'width / 2', impedance),
        edgePort('run + feed', 'gap / 2', 'gap / 2 + width', impedance),
        edgePort('run + feed', '-gap / 2 - width', '-gap / 2', impedance),
      ],
      elements: [
        {
          name: 'resistor',
          type: 'series',
          axis: 'y',
          resistance: 'resistance',
          min: ['run - armWidth / 2', '-gap / 2', 'height'],
          max: ['run + armWidth / 2', 'gap / 2', 'height'],
        },
      ],
      sweep: sweepOf((1 - SPAN) * frequency, (1 + SPAN) * frequency, 201),
      mesh: coarse(),
      optimise: {
        vary: {
          ...within(Math.min(0.4, (0.2 * path) / run), { run: sizes.run }),
          ...within(0.25, { armWidth: sizes.armWidth }),
        },
        goals: ['S11', 'S22', 'S32'].map((trace) => under(trace, from, to, -25)),
      },
    };
  },
};
