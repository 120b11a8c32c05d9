import { distance } from 'fastest-levenshtein';
import type { Subject } from '../diagnostics.ts';

const LISTED = 12;

/** Users' text in a message: quoted, on one line, and cut when it is long. */
export const quote = (text: string): string => JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);

/** As a message starts: `Shape "pad"`. */
export const titleOf = ({ kind, name }: Subject): string =>
  `${kind[0].toUpperCase()}${kind.slice(1)}${name === undefined ? '' : ` ${quote(name)}`}`;

/** The one known word that is `word`, or differs from it in letter case only. */
export function matchCase<Known extends string>(word: string, known: readonly Known[]): Known | undefined {
  if (known.includes(word as Known)) return word as Known;
  const matches = known.filter((other) => other.toLowerCase() === word.trim().toLowerCase());
  return matches.length === 1 ? matches[0] : undefined;
}

/** The remedy for an unknown word: the likeliest known one, or else the choices. */
export function suggest(word: string, known: readonly string[]): string {
  const typed = word.slice(0, 100).toLowerCase();
  const gap = (other: string) => {
    const lower = other.toLowerCase();
    const abridged = Math.min(lower.length, typed.length) > 2 && (lower.startsWith(typed) || typed.startsWith(lower));
    return Math.min(distance(typed, lower), abridged ? 2 : Infinity);
  };
  const [best] = known.toSorted((a, b) => gap(a) - gap(b));
  if (best === undefined) return 'None is defined.';
  if (gap(best) <= Math.max(typed.length > 3 ? 2 : 1, typed.length / 3)) return `Did you mean ${quote(best)}?`;
  return `Use one of ${known.slice(0, LISTED).map(quote).join(', ')}${known.length > LISTED ? ', …' : '.'}`;
}
