// The fields that several templates share.
import type { Form, TemplateField } from './form.ts';
import { mmAtMost } from './parts.ts';

export const frequencyField = (key: string, label: string, usual: number): TemplateField => ({
  key,
  label,
  unit: 'GHz',
  usual,
  range: [0.1, 200],
});

export const lengthField = (key: string, label: string, usual: number, most = 1000): TemplateField => ({
  key,
  label,
  unit: 'mm',
  usual,
  range: [0.01, most],
});

export const impedanceField = (key = 'impedance', label = 'Impedance', usual = 50): TemplateField => ({
  key,
  label,
  unit: 'Ω',
  usual,
  range: [5, 250],
});

export const orderField = (usual: number, least: number): TemplateField => ({
  key: 'order',
  label: 'Order',
  usual,
  range: [least, 9],
  whole: true,
});

export const returnLossField = (usual: number): TemplateField => ({
  key: 'returnLoss',
  label: 'Return loss',
  unit: 'dB',
  usual,
  range: [6, 30],
});

export const bandFields = (from: number, to: number): TemplateField[] => [
  frequencyField('from', 'Lower band edge', from),
  frequencyField('to', 'Upper band edge', to),
];

export interface Band {
  from: number;
  to: number;
}

/** The pass band, whose width over its centre must be from `least` to `most`. */
export function bandOf(form: Form, least: number, most: number): Band {
  const [from, to] = [form.number('from'), form.number('to')];
  if (to <= from) form.refuse('to', `it must be above the lower edge, ${form.text('from')}.`);
  const width = (2 * (to - from)) / (to + from);
  if (width < least || width > most) {
    const [is, low, high] = [width, least, most].map((part) => `${Number((100 * part).toPrecision(3))}%`);
    const remedy = `${width < least ? 'Widen' : 'Narrow'} the band.`;
    form.refuse('to', `that makes the band ${is} wide, and this filter can be ${low} to ${high} wide. ${remedy}`);
  }
  return { from, to };
}

const LONGEST = 30;

/** The length of a plain line, which has this wavelength. */
export function lengthOf(form: Form, wavelength: number): number {
  const length = form.number('length');
  if (length <= LONGEST * wavelength) return length;
  const remedy = `Use at most ${mmAtMost(LONGEST * wavelength)} mm, and add the rest by shifting a port.`;
  return form.refuse('length', `a line of over ${LONGEST} wavelengths is slow to solve. ${remedy}`);
}
