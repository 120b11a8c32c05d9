// The response to a project's sources lives beside its other results, as NAME.results/KEY.scattering.json.
import { join } from 'node:path';
import * as z from 'zod/mini';
import type { Diagnostic } from '../../engine/diagnostics.ts';
import { litOf } from '../../engine/model/resolve-sources.ts';
import type { Layout } from '../../engine/model/resolve.ts';
import type { Scattering } from '../../engine/network/scattering.ts';
import { VERSION } from '../../engine/version.ts';
import { WIRE } from '../contract-wire.ts';
import { type Loaded, loadStored, store } from './stored.ts';
import { resultKey, resultsFolder } from './results.ts';

const FORMAT = { format: 'scatterline-scattering', version: 1 } as const;
const numbers = z.array(z.number());
const storedSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  solvedBy: z.string(),
  scattering: z.looseObject({
    solver: z.string(),
    frequencies: numbers,
    trusted: z.boolean(),
    statistics: z.looseObject({}),
    diagnostics: z.array(z.looseObject({ severity: z.string(), message: z.string() })),
    responses: z.array(
      z.object({
        source: z.string(),
        monostatic: z.optional(numbers),
        absorbed: numbers,
        probes: z.array(z.object({ name: z.string(), e: numbers })),
        farFields: z.array(z.object({ frequency: z.number(), step: z.number(), field: z.instanceof(Float32Array) })),
      }),
    ),
  }),
});

export function scatteringKey(layout: Layout): string {
  const { problem, farFields } = litOf(layout);
  return resultKey(Object.assign(problem, { farFields }));
}

const fileOf = (projectPath: string, key: string) => join(resultsFolder(projectPath), `${key}.scattering.json`);

export const loadScattering = (
  projectPath: string,
  key: string,
): Promise<Loaded<{ scattering: Scattering; solvedBy: string }>> =>
  loadStored(fileOf(projectPath, key), (text) => {
    const { scattering, solvedBy } = storedSchema.parse(WIRE.deserialize(text));
    return { scattering: scattering as unknown as Scattering, solvedBy };
  });

export const storeScattering = (
  projectPath: string,
  key: string,
  scattering: Scattering,
  solvedBy = VERSION,
): Promise<Diagnostic[]> => store(fileOf(projectPath, key), () => WIRE.serialize({ ...FORMAT, solvedBy, scattering }));
