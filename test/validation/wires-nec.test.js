// The wire solver against nec2c, another moment method with other bases and another kernel.
import { expect, test } from 'vitest';
import { decibels, directionAt, levelAt } from '../../engine/fields/pattern.ts';
import { patternOf, samplerOf } from '../../engine/fields/views.ts';
import { abs, sub } from '../../engine/linalg/complex.ts';
import { impedanceOf } from '../support/closed-forms.js';
import { needProgram } from '../support/outside.js';
import { lumped, problemOf, solved } from '../support/projects.js';
import { dipole, dipoleParts, inSpace, nec, overGround, wire } from '../support/wires.js';

const RADIUS = 0.001;
const rod = (length, x = 0) => [
  [x, 0, -length / 2],
  [x, 0, length / 2],
];
const BROADSIDE = [
  [90, 0],
  [45, 90],
];

function yagi() {
  const [{ arms, port }, others] = [dipoleParts(0.47), [rod(0.5, -0.2), rod(0.44, 0.2)]];
  return {
    parts: inSpace([...arms, ...others.map((ends) => wire(ends))], [port]),
    wires: [rod(0.47), ...others].map((ends) => [41, ...ends, RADIUS]),
    directions: [
      [90, 0],
      [60, 30],
    ],
  };
}

/** A mast on the ground with wires from its top, fed in its lowest part. */
function mast(height, tips) {
  const [top, gap] = [
    [0, 0, height],
    [0, 0, height / 12],
  ];
  return {
    parts: inSpace([wire([gap, top]), ...tips.map((tip) => wire([top, tip]))], [lumped([0, 0, 0], gap)], overGround()),
    wires: [
      [12, [0, 0, 0], top, RADIUS],
      ...tips.map((tip) => [Math.round((12 * Math.hypot(tip[0], tip[1], tip[2] - height)) / height), top, tip, RADIUS]),
    ],

    feed: [1, 1],
    ground: true,
    directions: [
      [90, 0],
      [60, 90],
    ],
  };
}

const CASES = {
  'a dipole': { parts: dipole(0.475), wires: [[41, ...rod(0.475), RADIUS]] },
  'a three-element Yagi': yagi(),
  'a monopole on the ground': mast(0.238, []),
  'a bent mast': mast(0.15, [[0.06, 0.06, 0.2]]),
  'a dipole of poor metal': {
    parts: dipole(0.47, { material: 'poor' }, { materials: { poor: { type: 'metal', conductivity: 1e5 } } }),
    wires: [[41, ...rod(0.47), RADIUS]],
    cards: ['LD 5 1 1 20 1e5', 'LD 5 1 22 41 1e5'],
  },
};

test.for(Object.keys(CASES))('%s agrees within 3% in impedance and 0.2 dB in gain', async (name, { skip }) => {
  needProgram('nec2c', skip);
  const { parts, directions = BROADSIDE, ...deck } = CASES[name];
  const theirs = nec({ feed: [1, 21], ...deck, directions });
  const result = await solved(parts, 'auto', { volumes: [300e6] });
  const pattern = patternOf(samplerOf(result.volumes[0]), problemOf(parts));
  const gains = directions.map((angles) => decibels(levelAt(pattern, directionAt(pattern, ...angles), 'gain')));
  expect(result).toMatchObject({ solver: 'wire', trusted: true });
  expect(abs(sub(impedanceOf(result), theirs.impedance)) / abs(theirs.impedance)).toBeLessThan(0.03);
  gains.forEach((gain, n) => expect(Math.abs(gain - theirs.gains[n])).toBeLessThan(0.2));
  expect((pattern.radiated + pattern.lost) / pattern.accepted).toBeCloseTo(1, 3);
});
