// A macromodel as a SPICE subcircuit, or as its poles and residues in JSON.
import { type Complex, conj, scale } from '../linalg/complex.ts';
import { quote } from '../model/suggest.ts';
import type { Macromodel } from '../network/macromodel.ts';
import { MODAL_REFERENCE } from '../network/touchstone-style.ts';
import { stateSpace } from '../network/vector-fit.ts';
import { VERSION } from '../version.ts';
import { describePort } from './result-touchstone.ts';
import { UNTRUSTED } from './touchstone-comments.ts';

export const SPICE_ENDINGS = ['.cir', '.sp', '.lib'];

const errorsOf = ({ diagnostics }: Macromodel): string[] =>
  diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);

/**
 * Only resistors, capacitors and controlled current sources. The waves a and b are the voltages of inner nodes. A port
 * is its resistance R with the source 2b/√R beside it, and then a = V/√R − b.
 */
export function macromodelToSpice(model: Macromodel, title: string): string {
  const { ports, poles, weights, band, error } = model;
  const [{ a, b }, lines, errors] = [stateSpace(poles), [] as string[], errorsOf(model)];
  const part = (kind: string, nodes: string, value: number) =>
    value !== 0 && lines.push(`${kind}${lines.length + 1} ${nodes} ${value.toExponential(14)}`);
  const feed = (to: string, from: string, gain: number) => part('G', `ref ${to} ${from} ref`, gain);
  ports.forEach(({ reference }, row) => {
    const [n, ohms] = [row + 1, reference ?? MODAL_REFERENCE];
    part('R', `p${n} ref`, ohms);
    for (const wave of ['a', 'b']) part('R', `${wave}${n} ref`, 1);
    feed(`p${n}`, `b${n}`, 2 / Math.sqrt(ohms));
    feed(`a${n}`, `p${n}`, 1 / Math.sqrt(ohms));
    feed(`a${n}`, `b${n}`, -1);
    for (const [to, from, value] of a) {
      if (to !== from) feed(`x${n}_${to}`, `x${n}_${from}`, value);
      else part('R', `x${n}_${to} ref`, -1 / value);
    }
    b.forEach((gain, state) => {
      part('C', `x${n}_${state} ref`, 1 / (2 * Math.PI * band[1]));
      feed(`x${n}_${state}`, `a${n}`, gain);
    });
    ports.forEach((_, column) =>
      weights[row * ports.length + column].forEach((weight, state) =>
        feed(`b${n}`, state < b.length ? `x${column + 1}_${state}` : `a${column + 1}`, weight),
      ),
    );
  });
  const name = title
    .replace(/[^A-Za-z\d]+/g, '_')
    .replace(/^(?![A-Za-z])/, 'model_')
    .slice(0, 60);
  const comments = [
    ...(errors.length > 0 ? [UNTRUSTED, ...errors] : []),
    `Scatterline ${VERSION}: a stable, passive model of ${quote(title)} with ${b.length} poles.`,
    `It is within ${error.toPrecision(2)} of S from ${band[0]} to ${band[1]} Hz, and means nothing outside that band.`,
    ...ports.map(describePort),
  ];
  const pins = ports.map((_, row) => `p${row + 1}`).join(' ');
  return `${[...comments.map((text) => `* ${text.replace(/[^ -~]/g, '?')}`), `.subckt ${name} ${pins} ref`, ...lines, '.ends'].join('\n')}\n`;
}

/** S(s) = constant + Σ residue/(s − pole), in radians a second, with both poles of each pair listed. */
export function macromodelToJson(model: Macromodel): string {
  const { ports, poles, weights, band, error } = model;
  const matrix = <T>(value: (own: Float64Array) => T) =>
    ports.map((_, row) => ports.map((_, column) => value(weights[row * ports.length + column])));
  const unit = 2 * Math.PI * band[1];
  let next = 0;
  const terms = poles.flatMap((pole) => {
    const [n, sides] = [next, pole[1] ? [(value: Complex) => value, conj] : [(value: Complex) => value]];
    next += sides.length;
    return sides.map((side) => ({
      pole: scale(side(pole), unit),
      residues: matrix((own) => scale(side([own[n], pole[1] && own[n + 1]]), unit)),
    }));
  });
  const errors = errorsOf(model);
  return `${JSON.stringify({ format: 'scatterline-macromodel', version: 1, trusted: errors.length === 0, errors, ports, band, error, constant: matrix((own) => own[next]), terms })}\n`;
}

export const macromodelText = (model: Macromodel, fileName: string): string =>
  /\.json$/i.test(fileName) ? macromodelToJson(model) : macromodelToSpice(model, fileName.replace(/\.\w+$/, ''));
