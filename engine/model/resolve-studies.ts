// The points of a parameter sweep, and the bounds and goals of an optimisation, as checked numbers.
import { InputError } from '../diagnostics.ts';
import { traceNamed } from '../network/trace-names.ts';
import type { Scope } from './expression.ts';
import { LIMITS } from './limits.ts';
import { type Problem, rowCount } from './problem.ts';
import type { Optimisation, Study } from './schema-studies.ts';
import type { Project } from './schema.ts';
import { quote, suggest } from './suggest.ts';
import { formatFrequency, rounded } from './units.ts';
import { Values } from './values.ts';

/** Values of parameters, in the project's units. */
export type Point = Record<string, number>;

export interface Goal {
  trace: string;
  row: number;
  column: number;
  /** In hertz. */
  band: [number, number];
  /** In decibels. */
  limit: number;
  /** 1 if the trace must stay below the limit, −1 if above. */
  sign: 1 | -1;
  weight: number;
}

export interface Bound {
  name: string;
  min: number;
  max: number;
  start: number;
}

export const describePoint = (point: Point): string =>
  Object.entries(point)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');

/** The same fault, as that of one point. */
export const atPoint = (point: Point, fault: unknown): unknown =>
  fault instanceof InputError
    ? new InputError(
        ...fault.diagnostics.map((one) => ({ ...one, message: `At ${describePoint(point)}: ${one.message}` })),
      )
    : fault;

function variedOf<T>({ parameters = {} }: Project, vary: Record<string, T>, values: Values): [string, T][] {
  const [entries, known] = [Object.entries(vary), Object.keys(parameters)];
  if (entries.length === 0) values.refuse('no-parameters', 'no parameter is varied. Choose at least one.');
  for (const [name] of entries)
    if (!known.includes(name))
      values.refuse('unknown-parameter', `${quote(name)} is not a parameter. ${suggest(name, known)}`);
  return entries;
}

/** `lists` holds each parameter's values. In a grid, the last parameter runs fastest. */
export function resolveStudy(project: Project, scope: Scope, study: Study = project.study ?? { vary: {} }) {
  const values: Values = new Values(scope, { kind: 'study' });
  const lists = variedOf(project, study.vary, values).map(([name, { values: given, start, stop, points }]) => {
    const read = (value: number | string) => rounded(values.raw(`a value of ${name}`, value), 12);
    if (given && (start ?? stop ?? points) === undefined) return { name, values: given.map(read) };
    if (given || start === undefined || stop === undefined || points === undefined)
      values.refuse('range', `${quote(name)} needs either values, or start, stop and points.`);
    const [from, to] = [read(start), read(stop)];
    const at = (n: number) => (from * (points - 1 - n) + to * n) / (points - 1);
    const tidy = (value: number) => (Math.abs(value) < 1e-12 * Math.abs(to - from) ? 0 : rounded(value, 10));
    return { name, values: points === 1 ? [from] : Array.from({ length: points }, (_, n) => tidy(at(n))) };
  });
  const [lengths, paired] = [lists.map((list) => list.values.length), study.combine === 'list'];
  if (paired && lengths.some((length) => length !== lengths[0]))
    values.refuse('range', `the lists go side by side, but have ${lengths.join(', ')} values. Make them equally long.`);
  const count = paired ? lengths[0] : lengths.reduce((a, b) => a * b);
  if (count > LIMITS.studyPoints)
    values.refuse('too-large', `it has ${count} points; the limit is ${LIMITS.studyPoints}. Use fewer values.`);
  const strides = lengths.map((_, n) => (paired ? 1 : lengths.slice(n + 1).reduce((a, b) => a * b, 1)));
  const points = Array.from({ length: count }, (_, at): Point =>
    Object.fromEntries(lists.map(({ name, values: all }, n) => [name, all[Math.floor(at / strides[n]) % all.length]])),
  );
  return { lists, strides, paired, points };
}

export function resolveGoals({ goals }: Optimisation, scope: Scope, problem: Problem): Goal[] {
  const [{ sweep, units }, rows] = [problem, problem.chain ? Infinity : rowCount(problem)];
  return goals.flatMap(({ trace, from, to, min, max, weight = 1 }, n) => {
    const values: Values = new Values(scope, { kind: 'optimise' });
    const [named, goal] = [traceNamed(trace), `goal ${n + 1}`];
    if (named?.matrix !== 'S' || Math.max(named.row, named.column) >= rows)
      values.refuse(
        'goal',
        `${goal} is on ${quote(trace)}, which is no entry of this project's S. Write it as S11 or S21.`,
      );
    const [low, high] = [from, to].map((end, side) =>
      end === undefined
        ? [sweep.start, sweep.stop][side]
        : values.frequency(`the band of ${goal}`, end, 'zero or more'),
    );
    if (!(sweep.start <= low && low <= high && high <= sweep.stop)) {
      const band = [low, high].map((at) => formatFrequency(at, units.frequency)).join(' to ');
      values.refuse('goal', `${goal} runs from ${band}. It must rise, and lie within the sweep.`);
    }
    if (min === undefined && max === undefined) values.refuse('goal', `${goal} needs a min or a max, in decibels.`);
    const common = {
      trace,
      row: named.row,
      column: named.column,
      weight: values.plain(`the weight of ${goal}`, weight, 'positive'),
    };
    return [max, min].flatMap((level, side): Goal[] =>
      level === undefined
        ? []
        : [
            {
              ...common,
              band: [low, high],
              limit: values.plain(`the level of ${goal}`, level, 'any'),
              sign: side ? -1 : 1,
            },
          ],
    );
  });
}

export function resolveOptimisation(
  project: Project,
  scope: Scope,
  problem: Problem,
): { bounds: Bound[]; goals: Goal[] } {
  const [values, settings] = [new Values(scope, { kind: 'optimise' }), project.optimise ?? { vary: {}, goals: [] }];
  const bounds = variedOf(project, settings.vary, values).map(([name, bound]) => {
    const [min, max] = [bound.min, bound.max].map((value) => values.raw(`a bound of ${name}`, value));
    if (!(min < max))
      values.refuse(
        'range',
        `${quote(name)} runs from ${rounded(min)} to ${rounded(max)}. Its max must be larger than its min.`,
      );
    return { name, min, max, start: Math.min(max, Math.max(min, scope.lookUp(name))) };
  });
  if (bounds.length > LIMITS.optimised)
    values.refuse('too-large', `it varies ${bounds.length} parameters; the limit is ${LIMITS.optimised}.`);
  if (settings.goals.length === 0) values.refuse('goal', 'there is no goal. Add one, such as S11 below −20 dB.');
  return { bounds, goals: resolveGoals(settings, scope, problem) };
}
