// A half-wave patch, fed by a probe at the point where its resistance is that of the port.
import { LIGHT_SPEED } from '../../model/constants.ts';
import { Board, boardFields, centred, halved, METAL } from '../board.ts';
import { frequencyField, impedanceField } from '../fields.ts';
import type { Design } from '../form.ts';
import { lossTangentOf, skinDepthOf } from '../library.ts';
import { openEnd } from '../lines/discontinuities.ts';
import { wavelengthIn } from '../lines/line.ts';
import { microstrip } from '../lines/microstrip.ts';
import { mm, sweepOf, under, within } from '../parts.ts';
import { edgeResistance, probeReactance, radiationQ } from '../synthesis/patch.ts';

/** The width over half a wave in the laminate. A wider patch has more band, but its other modes come nearer. */
const ASPECT = 1.3;
/** The probe's width over the patch's. */
const PROBE = 1 / 15;

export const patch: Design = {
  id: 'patch',
  name: 'Patch antenna',
  group: 'Couplers and antennas',
  summary: 'A rectangular patch over a ground plane, matched by the place of its probe.',
  fields: [
    ...boardFields(1.524),
    frequencyField('frequency', 'Frequency', 5.8),
    impedanceField('impedance', 'Port impedance'),
  ],
  build(form) {
    const [frequency, impedance] = [form.number('frequency'), form.number('impedance')];
    const board = new Board(form, frequency, 0.08);
    const half = wavelengthIn(board.epsR, frequency) / 2;
    const width = ASPECT * half;
    if (board.height < width / 100)
      form.refuse('height', `so thin a patch hardly radiates. Use ${mm(width / 90, 2)} mm or more.`);
    const fringe = openEnd(board, width);
    const losses = lossTangentOf(board.laminate, frequency) + skinDepthOf(METAL, frequency) / board.height;
    const q = 1 / (1 / radiationQ(board, half, width + fringe, frequency) + losses);

    // Above its resonance the patch is capacitive, which cancels the probe. A strip acts as a rod half as thick as it is wide.
    const detuning = probeReactance(board, (PROBE * width) / 4, frequency) / impedance;
    const resonance = frequency / (1 + detuning / (2 * q));
    const electrical = wavelengthIn(microstrip(board, width, resonance).epsEff, resonance) / 2;
    const part = (impedance * (1 + detuning ** 2)) / edgeResistance(board, half * (width + fringe), q, resonance);
    const [length, offset] = [electrical - 2 * fringe, (electrical / Math.PI) * Math.asin(Math.sqrt(part))];
    if (!(offset < 0.45 * length))
      form.refuse(
        'impedance',
        'no point of the patch has that resistance. Lower it, or use a thicker laminate or one of less loss.',
      );

    const [span, band] = [Math.max(0.06, 3 / q), 0.1 / q];
    const clearance = LIGHT_SPEED / frequency / 5;
    const sizes = { length: mm(length), offset: mm(offset, 3) };
    const layout = board.layout(
      { ...sizes, width: mm(width, 3), probe: mm(PROBE * width, 2) },
      { min: ['-length / 2 - margin', '-width / 2 - margin'], max: ['length / 2 + margin', 'width / 2 + margin'] },
      { housed: false, margin: clearance, cover: clearance },
      [centred('patch', '-length / 2', 'length / 2', 'width')],
    );
    return {
      name: `Patch antenna for ${form.text('frequency')}`,
      ...halved(layout),
      ports: [
        {
          type: 'lumped',
          min: ['-offset', '-probe / 2', 0],
          max: ['-offset', 'probe / 2', 'height'],
          direction: '+z',
          impedance,
        },
      ],
      sweep: sweepOf((1 - span) * frequency, (1 + span) * frequency, 241),
      optimise: {
        vary: {
          ...within(0.05, { length: sizes.length }),
          offset: { min: mm(offset / 2, 3), max: mm(Math.min(1.6 * offset, 0.47 * length), 3) },
        },
        goals: [under('S11', (1 - band) * frequency, (1 + band) * frequency, -15)],
      },
    };
  },
};
