import { entry } from '../../engine/index.ts';
import { add, div, mul, ONE, scale, sub } from '../../engine/linalg/complex.ts';
import { lumped, solved, sweep } from './projects.js';

/** The whole inductance and capacitance of a strip between planes 2 mm apart, from S at a low frequency. */
async function totals(degrees, width, length) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const turned = (along, side) => [along * cos - side * sin, along * sin + side * cos];
  const [far, half] = [length / 2, width / 2];
  const points = [
    [-far, -half],
    [far, -half],
    [far, half],
    [-far, half],
  ].map(([along, side]) => turned(along, side));
  const [x, y] = turned(far, 0).map((reach) => reach + half + 3);
  const parts = {
    domain: { min: [-x, -y, -1], max: [x, y, 1] },
    shapes: [{ name: 'strip', type: 'prism', material: 'pec', axis: 'z', points, from: 0, to: 0 }],
    ports: [-1, 1].map((end) => turned(end * (far - 0.5), 0)).map((spot) => lumped([...spot, -1], [...spot, 0])),
    sweep: sweep(0.1, 0.1, 1),
    solver: { sweep: 'plain' },
  };
  const { network } = await solved(parts, 'frequency');
  const [s11, s21, s22] = [entry(network, 0, 0, 0), entry(network, 0, 1, 0), entry(network, 0, 1, 1)];
  const chain = (combine) =>
    div(sub(mul(combine(ONE, s11), combine(ONE, s22)), mul(s21, s21)), scale(s21, 2))[1] / (2 * Math.PI * 1e8);
  return [50 * chain(add), chain(sub) / 50];
}

/** By the difference of two lengths, which takes the ends out. */
export async function turnedStrip(degrees, width) {
  const [short, long] = [await totals(degrees, width, 5), await totals(degrees, width, 21)];
  const [inductance, capacitance] = long.map((value, n) => (value - short[n]) / 0.016);
  return { inductance, capacitance, impedance: Math.sqrt(inductance / capacitance) };
}
