// Kennedy and O'Connor's tables of errors: their TLM scheme, and the schemes that they measure it against.
import { expect, test } from 'vitest';
import { steadyLine } from '../../engine/calculators/heating/scheme.ts';
import { divided } from '../support/dense.js';

const EVEN = Array.from({ length: 11 }, (_, n) => n / 10);
const UNEVEN = EVEN.map((_, n) => (1 - 0.95 ** n) / (1 - 0.95 ** 10));
const VELOCITIES = [0, 1, 3, 10, 20, 100];

function simpson(f, to, parts = 2000) {
  let sum = f(0) + f(to);
  for (let n = 1; n < parts; n++) sum += (n % 2 ? 4 : 2) * f((n * to) / parts);
  return (sum * to) / parts / 3;
}

/** From V(0) = 0 to V(1) = 1, given the shape of V or of V′. */
const rising = (shape) => (x) => (shape(x) - shape(0)) / (shape(1) - shape(0));
const sloping = (slope) => rising((x) => simpson(slope, x));

const CASES = {
  source: (v) => {
    const particular = (x) => (v ? x ** 3 / (3 * v) + x ** 2 / v ** 2 + (2 * x) / v ** 3 : -(x ** 4) / 12);
    const free = rising((x) => (v ? Math.exp(v * x) : x));
    return {
      end: 0,
      at: (x) => ({ velocity: v, source: x * x }),
      exact: (x) => particular(x) - particular(1) * free(x),
    };
  },
  reaction: (v) => ({
    at: () => ({ velocity: v, reaction: 10 }),
    exact: rising((x) => Math.exp((v * x) / 2) * Math.sinh(x * Math.sqrt((v * v) / 4 + 10))),
  }),
  // The conservative form V″ − (v (x + 1) V)′ = 0, in which the slope of the velocity acts as a reaction.
  velocity: (v) => {
    const growth = (x) => Math.exp(v * (x + (x * x) / 2));
    return {
      at: (x) => ({ velocity: v * (x + 1), reaction: v }),
      exact: rising((x) => growth(x) * simpson((t) => 1 / growth(t), x)),
    };
  },
  diffusion: (v) => ({ at: (x) => ({ velocity: v, diffusion: x + 1 }), exact: sloping((x) => (x + 1) ** (v - 1)) }),
};

/** Finite differences on three nodes. Upwind, V′ is taken from a node and the two before it. */
function differences(nodes, ends, upwind) {
  const rows = nodes.map(() => nodes.map(() => 0));
  const known = nodes.map(({ x, diffusion, velocity, reaction, source }, n) => {
    if (n === 0 || n === nodes.length - 1) return ((rows[n][n] = 1), [ends[Math.sign(n)].value]);
    // The weights are the derivatives of Lagrange's parabolas.
    const weigh = (middle, derivative) => {
      const stencil = [middle - 1, middle, middle + 1];
      for (const m of stencil) {
        const [p, q] = stencil.filter((other) => other !== m).map((other) => nodes[other].x);
        rows[n][m] += derivative(p, q) / ((nodes[m].x - p) * (nodes[m].x - q));
      }
    };
    const drift = velocity - (nodes[n + 1].diffusion - diffusion) / (nodes[n + 1].x - x);
    weigh(n, () => 2 * diffusion);
    weigh(upwind && n > 1 ? n - 1 : n, (p, q) => -drift * (2 * x - p - q));
    rows[n][n] -= reaction;
    return [-source];
  });
  return divided(known, rows).flat();
}

/**
 * The earlier treatment of reaction scales a node's voltage by 1 − K/2 at each step. On even nodes that is the present
 * scheme with another K, which depends on the step.
 */
const scaling = (step) => (nodes, ends) => {
  const equivalent = ({ velocity, reaction }) => {
    const z = (velocity * nodes[1].x) / 2;
    return ((2 * reaction) / (reaction - 2) / step) * (z ? z / Math.tanh(z) : 1);
  };
  return steadyLine(
    nodes.map((node) => ({ ...node, reaction: equivalent(node) })),
    ends,
    'constant',
  );
};

const SCHEMES = {
  piecewise: (nodes, ends) => steadyLine(nodes, ends, 'piecewise'),
  constant: (nodes, ends) => steadyLine(nodes, ends, 'constant'),
  centred: (nodes, ends) => differences(nodes, ends, false),
  upwind: (nodes, ends) => differences(nodes, ends, true),
  // The paper does not print its best step. At 0.25 the two treatments are the same without flow, as in its Table 3.
  'best step': scaling(0.25),
  'half step': scaling(0.125),
};

/** To the three digits printed. Round-off counts as 0. */
function worstError({ at, exact, end = 1 }, scheme, positions = EVEN) {
  const nodes = positions.map((x) => ({ x, diffusion: 1, reaction: 0, source: 0, ...at(x) }));
  const values = SCHEMES[scheme](nodes, [{ value: 0 }, { value: end }]);
  const error = Math.max(...values.map((value, n) => Math.abs(value - exact(positions[n]))));
  return error < 1e-13 ? 0 : Number(error.toPrecision(3));
}

test.each([
  ['source', 'piecewise', [1.04e-4, 1.02e-4, 9.34e-5, 5.7e-5, 3.6e-5, 1.33e-5]],
  ['source', 'constant', [2.08e-4, 1.06e-4, 9.62e-5, 4.19e-4, 5.39e-4, 3.37e-4]],
  ['reaction', 'piecewise', [1.43e-3, 1.21e-3, 8.45e-4, 2.3e-4, 4.75e-5]],
  ['reaction', 'constant', [1.43e-3, 1.21e-3, 8.45e-4, 2.3e-4, 4.75e-5]],
  ['velocity', 'piecewise', [0, 3.06e-5, 7.84e-5, 4.05e-5, 8.4e-7]],
  ['velocity', 'constant', [0, 2.3e-4, 1.01e-3, 2.28e-3, 1.11e-3]],
  ['diffusion', 'piecewise', [1.51e-4, 7.11e-5, 5.75e-5, 1.66e-4, 1.61e-4]],
  ['diffusion', 'constant', [7.53e-5, 3.55e-5, 2.86e-5, 6.45e-4, 1.43e-3]],

  ['source', 'centred', [2.08e-4, 8.6e-5, 3.04e-4, 1.38e-3, 2.48e-3, 2.34e-3]],
  ['source', 'upwind', [2.08e-4, 7.59e-4, 1.86e-3, 2.93e-3, 2.41e-3, 1.82e-4]],
  ['reaction', 'centred', [1.43e-3, 1.04e-3, 1.11e-3, 3.15e-2, 0.129]],
  ['reaction', 'upwind', [1.43e-3, 4.17e-3, 1.35e-2, 6.99e-2, 0.129]],
  ['velocity', 'centred', [0, 2.33e-4, 7.16e-3, 0.117, 0.32]],
  ['velocity', 'upwind', [0, 3.52e-3, 3.11e-2, 0.131, 0.132]],
  ['diffusion', 'centred', [7.53e-5, 0, 2.3e-4, 8.51e-3, 3.65e-2]],
  ['diffusion', 'upwind', [5.19e-4, 0, 4.04e-4, 2.25e-2, 6.76e-2]],
  ['reaction', 'best step', [1.43e-3, 1.09e-3, 8.68e-5, 2.04e-3, 1.82e-3]],
  ['reaction', 'half step', [0.12, 0.105, 7.75e-2, 2.85e-2, 9.02e-3]],
])('%s, by the %s scheme', (name, scheme, printed) =>
  expect(printed.map((_, n) => worstError(CASES[name](VELOCITIES[n]), scheme))).toEqual(printed),
);

test.each([
  ['piecewise', 1.16e-4],
  ['centred', 2.83e-3],
  ['upwind', 9.74e-3],
])('uneven nodes, by the %s scheme', (scheme, printed) =>
  expect(worstError(CASES.reaction(3), scheme, UNEVEN)).toBe(printed),
);
