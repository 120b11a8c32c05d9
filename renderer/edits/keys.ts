// Values inside an object, by keys with dots between. A list's entry is its number.
import type { Project } from '../../engine/model/schema.ts';
import type { Value } from '../../engine/model/schema-values.ts';
import { quote } from '../../engine/model/suggest.ts';
import { typed } from '../../engine/model/typed-values.ts';
import { nameFault } from '../../engine/model/values.ts';
import { refuse } from './selection.ts';

type Holder = Record<string, unknown>;

export const valueOf = (object: unknown, key: string): unknown =>
  key.split('.').reduce((inner, part) => (inner as Holder | undefined)?.[part], object);

export function setValue(object: unknown, key: string, value: unknown): void {
  const parts = key.split('.');
  const holder = parts.slice(0, -1).reduce((inner, part) => (inner[part] ??= {}) as Holder, object as Holder);
  holder[parts[parts.length - 1]] = value;
}

/** Typing `name = value` in any field makes that parameter, and uses it there. */
export function withDefinition(project: Project, value: Value): Value {
  const [, name, definition] = /^([^=\s]+)\s*=(.+)$/.exec(String(value)) ?? [];
  if (!name) return value;
  const fault = Object.hasOwn(project.parameters ?? {}, name)
    ? 'it exists already. Type its name alone, or choose another.'
    : nameFault(name);
  if (fault) refuse(`Parameter ${quote(name)} cannot be made: ${fault}`);
  (project.parameters ??= {})[name] = typed(definition);
  return name;
}
