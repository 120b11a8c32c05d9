import { error, InputError } from '../diagnostics.ts';
import { renormalise } from '../network/adjust.ts';
import type { TouchstoneStyle } from '../network/touchstone-style.ts';
import { describePort } from './result-touchstone.ts';
import { singleEnded, type Touchstone } from './touchstone-reader.ts';
import { writeTouchstone } from './touchstone-writer.ts';

/** These would describe the old numbers. */
const OUTDATED = /^(row \d+:|data is not renormali|freq\b|frequency\b|gamma\b|port impedance)/i;

/** A file that was read, written again as single-ended S. What `style` leaves open stays as it was. */
export function convertTouchstone(file: Touchstone, style: TouchstoneStyle): string {
  const stored = singleEnded(file);
  if (stored.lines && !style.reference) {
    const message =
      'The file refers to impedances that vary with frequency, which Touchstone cannot say. Give a reference, such as 50.';
    throw new InputError(error('needs-reference', message, { kind: 'file' }));
  }
  const network = style.reference ? renormalise(stored, style.reference) : stored;
  const rows = network.ports.map((port, row) => (port.reference === null ? describePort(port, row) : []));
  return writeTouchstone(network, {
    version: style.version,
    format: style.format ?? file.options.format,
    unit: style.unit ?? file.options.unit,
    noise: file.noise,
    comments: [...file.comments.filter((line) => !OUTDATED.test(line)), ...rows.flat()],
  });
}
