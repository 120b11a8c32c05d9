import { calculateLine } from '../../engine/calculators/line/answer.ts';
import { dispersionOf } from '../../engine/calculators/line/dispersion.ts';
import { KINDS, sizesOf } from '../../engine/calculators/line/kinds.ts';
import { pictureOf } from '../../engine/calculators/line/picture.ts';
import { verifyLine } from '../../engine/calculators/line/verify.ts';
import { table } from './table.js';

const SIZES = { width: 0.9, spacing: 0.3, gap: 0.2 };

/** The median, in milliseconds. */
function timed(work, runs = 7) {
  const times = Array.from({ length: runs }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  });
  return times.sort((a, b) => a - b)[runs >> 1].toFixed(0);
}

export function run() {
  const heads = ['Line                     ', 'Answer', 'Synthesis', 'Picture', 'Verify', 'Dispersion'];
  const row = table('Line calculator, with 35 µm of copper on 0.508 mm (ms)', heads);
  for (const [type, { name, coupled }] of Object.entries(KINDS)) {
    if (type === 'coax') continue;
    const sizes = Object.fromEntries(sizesOf(type).map((key) => [key, SIZES[key]]));
    const typed = { type, ...sizes, height: 0.508, thickness: 0.035, epsR: 3.55, lossTangent: 0.0027, frequency: 10 };
    const answer = calculateLine(typed);
    const [even, odd] = answer.modes.map(({ impedance }) => impedance);
    const wanted = { width: undefined, ...(coupled ? { spacing: undefined, even, odd } : { impedance: even }) };
    row([
      name,
      timed(() => calculateLine(typed)),
      timed(() => calculateLine({ ...typed, ...wanted })),
      timed(() => pictureOf(answer.line, 'even')),
      timed(() => verifyLine(answer), 1),
      timed(() => dispersionOf(answer, typed), 1),
    ]);
  }
}
