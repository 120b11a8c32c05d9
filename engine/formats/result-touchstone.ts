// A result as a Touchstone file whose header says where it came from and how far to trust it.
import type { Problem } from '../model/problem.ts';
import { quote } from '../model/suggest.ts';
import { renormalise } from '../network/adjust.ts';
import { listChecks } from '../network/check-list.ts';
import type { NetworkPort } from '../network/network.ts';
import type { Result } from '../network/result.ts';
import { MODAL_REFERENCE, type TouchstoneStyle } from '../network/touchstone-style.ts';
import { VERSION } from '../version.ts';
import { OF_THE_MODE, UNTRUSTED } from './touchstone-comments.ts';
import { writeTouchstone } from './touchstone-writer.ts';

const LABELS = { error: 'Error', warning: 'Warning', note: 'Note' };

export function describePort({ name, mode, terminal, reference }: NetworkPort, row: number): string {
  const meaning =
    reference === null
      ? `${OF_THE_MODE}, as after a waveguide calibration. Its R ${MODAL_REFERENCE} is a placeholder, not an impedance: do not renormalise`
      : `referred to ${reference} ohm`;
  return `Row ${row + 1}: port ${quote(name)}${mode ? `, mode ${mode}` : terminal ? `, conductor ${terminal}` : ''}, ${meaning}.`;
}

export function resultToTouchstone(
  result: Result,
  { name, units }: Pick<Problem, 'name' | 'units'>,
  style: TouchstoneStyle = {},
): string {
  const { trusted, solver, statistics, diagnostics } = result;
  const network = style.reference ? renormalise(result.network, style.reference) : result.network;
  const comments = [
    ...(trusted ? [] : [UNTRUSTED]),
    `Scatterline ${VERSION}, ${solver} solver, ${statistics.cells} cells`,
    ...(name ? [`Project: ${name}`] : []),
    ...network.ports.map(describePort),
    ...listChecks(result).map(([label, value]) => `Check: ${label}: ${value}`),
    ...diagnostics.map(({ severity, message }) => `${LABELS[severity]}: ${message}`),
  ];
  const failed = diagnostics.flatMap(({ bands = [] }) => bands);
  return writeTouchstone(network, { ...style, unit: style.unit ?? units.frequency, comments, failed });
}
