// The contract as text. JSON alone would lose typed arrays with any NaN in them, undefined arguments and errors.
import { type Diagnostic, error } from '../engine/diagnostics.ts';

export function diagnosticsOf(fault: unknown): Diagnostic[] {
  const { diagnostics, message } = fault as { diagnostics?: Diagnostic[]; message?: string };
  return diagnostics ?? [error('unexpected', `Something unexpected went wrong: ${message ?? String(fault)}`)];
}

/** Marks the stand-ins. No name in a project can hold it and still be accepted. */
const TAG = '\0';
const ARRAYS = { Float64Array, Float32Array, Uint32Array, Uint8Array };
const CHUNK = 8192;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < byteLength; at += CHUNK)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[]);
  return btoa(text);
}

function fromBase64(encoded: string): ArrayBuffer {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes.buffer;
}

function replace(this: unknown, _: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return { [TAG]: value.constructor.name, bytes: toBase64(value) };
  if (value instanceof Error) return { [TAG]: 'error', diagnostics: diagnosticsOf(value) };
  return value === undefined && Array.isArray(this) ? { [TAG]: 'undefined' } : value;
}

function revive(_: string, value: { [TAG]?: string; bytes: string; diagnostics: Diagnostic[] } | null) {
  const tag = typeof value === 'object' && value?.[TAG];
  if (!tag) return value;
  if (Object.hasOwn(ARRAYS, tag)) return new ARRAYS[tag as 'Uint8Array'](fromBase64(value.bytes));
  if (tag === 'error') return Object.assign(new Error('The call failed.'), { diagnostics: value.diagnostics });
  return tag === 'undefined' ? undefined : value;
}

/** For birpc. A solve takes as long as it takes, so calls never time out. */
export const WIRE = {
  serialize: (message: unknown): string => JSON.stringify(message, replace),
  deserialize: (text: string): unknown => JSON.parse(text, revive),
  timeout: -1,
};
