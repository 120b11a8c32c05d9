// Results live beside their project, as NAME.results/KEY.json.
import { createHash } from 'node:crypto';
import { join, parse } from 'node:path';
import * as z from 'zod/mini';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import type { Problem } from '../../engine/model/problem.ts';
import type { Result } from '../../engine/network/result.ts';
import { VERSION } from '../../engine/version.ts';
import { type Loaded, loadStored, store } from './stored.ts';

const FORMAT = { format: 'scatterline-result', version: 1 } as const;

const numbers = <Key extends string>(...keys: Key[]) =>
  z.looseObject(Object.fromEntries(keys.map((key) => [key, z.number()])) as Record<Key, z.ZodMiniNumber>);
const storedSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  solvedBy: z.string(),
  result: z.looseObject({
    solver: z.string(),
    trusted: z.boolean(),
    diagnostics: z.array(z.looseObject({ severity: z.enum(['error', 'warning', 'note']), message: z.string() })),
    checks: numbers('powerGain', 'powerLoss', 'asymmetry'),
    statistics: numbers('cells', 'steps', 'seconds'),
    network: z
      .object({
        frequencies: z.array(z.number()),
        ports: z.array(z.looseObject({ name: z.string(), reference: z.nullable(z.number()) })),
        s: z.array(z.number()),
        lines: z.optional(
          z.array(
            z.object({
              cell: z.optional(z.number()),
              gamma: z.optional(z.array(z.number())),
              impedance: z.optional(z.array(z.number())),
            }),
          ),
        ),
      })
      .check(z.refine(({ frequencies, ports, s }) => s.length === 2 * frequencies.length * ports.length ** 2)),
  }),
});

export interface StoredResult {
  result: Result;
  /** The version of the program. */
  solvedBy: string;
}

const sortedKeys = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** A hash of all that affects a result. New settings must be absent by default, so that stored results keep their keys. */
export const resultKey = (problem: Problem): string =>
  createHash('sha256')
    .update(JSON.stringify({ ...problem, name: undefined }, sortedKeys))
    .digest('hex')
    .slice(0, 24);

export function resultsFolder(projectPath: string): string {
  const { dir, name } = parse(projectPath);
  return join(dir, `${name}.results`);
}

const fileOf = (projectPath: string, key: string) => join(resultsFolder(projectPath), `${key}.json`);

export const loadResult = (projectPath: string, key: string): Promise<Loaded<StoredResult>> =>
  loadStored(fileOf(projectPath, key), (text) => {
    const { result, solvedBy } = storedSchema.parse(JSON.parse(text));
    const network = { ...result.network, s: Float64Array.from(result.network.s) };
    return { result: { ...result, network } as unknown as Result, solvedBy };
  });

export const storeResult = (
  projectPath: string,
  problem: Problem,
  result: Result,
  solvedBy = VERSION,
): Promise<Diagnostic[]> =>
  store(fileOf(projectPath, resultKey(problem)), () => {
    const network = { ...result.network, s: Array.from(result.network.s) };
    return JSON.stringify({ ...FORMAT, solvedBy, result: { ...result, network } });
  });
