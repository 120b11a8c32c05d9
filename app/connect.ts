// Serves the contract to one window, whatever carries its messages.
import { createBirpc } from 'birpc';
import * as z from 'zod/mini';
import { error, InputError } from '../engine/diagnostics.ts';
import { QUANTITIES } from '../engine/fields/surface.ts';
import { comparison } from '../engine/model/schema-plots.ts';
import { METRES_PER } from '../engine/model/units.ts';
import { TOUCHSTONE_FORMATS, TOUCHSTONE_UNITS } from '../engine/network/touchstone-style.ts';
import type { Application } from './application.ts';
import { WIRE } from './contract-wire.ts';
import { type Calls, type Channel, EVENT_NAMES, type Events, type ImportFile, PLACES } from './contract.ts';

const text = z.string().check(z.minLength(1), z.maxLength(4096));
const style = z.partial(
  z.object({
    version: z.literal([1, 2]),
    format: z.enum(TOUCHSTONE_FORMATS),
    unit: z.enum(TOUCHSTONE_UNITS),
    reference: z.array(z.number()),
  }),
);
const place = z.optional(z.enum(PLACES));
const bytes = z.instanceof(Uint8Array);
const source = z.object({
  kind: z.enum(['driven', 'mode', 'resonance']),
  which: z.number(),
  row: z.int().check(z.minimum(0)),
});
const surface = z.object({
  quantity: z.enum(Object.keys(QUANTITIES)),
  axis: z.optional(z.literal([0, 1, 2])),
  at: z.optional(z.number()),
});
const part = z.partial(z.object({ skip: z.boolean(), material: text, z: z.number(), thickness: z.number() }));
const choices = z.partial(z.object({ unit: z.enum(Object.keys(METRES_PER)), parts: z.record(z.string(), part) }));
const request = z.object({ purpose: z.enum(['open', 'save']), title: text, extension: text, name: z.optional(text) });

const ARGUMENTS: Record<keyof Calls, z.ZodMiniType[]> = {
  overview: [],
  create: [z.unknown(), z.optional(z.string().check(z.regex(/^[^/\\]{1,200}$/)))],
  open: [text],
  openCopy: [text, bytes],
  recover: [text],
  discardRecovery: [text],
  openExample: [text],
  close: [],
  // The project reader gives better messages than a schema would.
  edit: [z.unknown(), z.optional(text)],
  undo: [],
  redo: [],
  reconcile: [z.boolean()],
  save: [text],
  exportTouchstone: [text, style],
  exportStl: [text],
  previewImport: [z.array(z.object({ name: text, bytes: z.optional(bytes) })), choices],
  solve: [place],
  runStudy: [place],
  scattering: [],
  calculate: [text, z.unknown()],
  family: [],
  familyMember: [text],
  optimise: [place],
  mesh: [],
  check: [],
  modes: [z.optional(z.number())],
  resonances: [z.int()],
  solveField: [z.number()],
  surface: [source, surface],
  pattern: [source],
  exportField: [text, source],
  exportFile: [text, bytes],
  importTouchstone: [text, z.optional(bytes)],
  keepResult: [],
  crossCheck: [],
  exportMacromodel: [text],
  comparison: [comparison.shape.file],
  cancel: [z.int()],
  chooseFile: [request],
  listFolder: [z.optional(text)],
  locate: [text, text],
};

type Untyped<Output> = (...values: unknown[]) => Output;

const first = (path?: string) => (path === undefined ? [] : [path]);
const unsent = (files: ImportFile[]) => files.flatMap(({ name, bytes }) => (bytes ? [] : [name]));
/** The files that a call names. */
const PATHS: { [Name in keyof Calls]?: (...values: Parameters<Calls[Name]>) => string[] } = {
  open: first,
  save: first,
  listFolder: first,
  previewImport: unsent,
  exportTouchstone: first,
  exportStl: first,
  exportField: first,
  exportFile: first,
  exportMacromodel: first,
  importTouchstone: (name, bytes) => unsent([{ name, bytes }]),
};

/** Returns the function that ends the connection. */
export function connect(application: Application, channel: Channel): () => void {
  const checked = Object.entries(ARGUMENTS).map(([name, schemas]) => [
    name,
    async (...given: unknown[]) => {
      const values = schemas.map((schema, n) => schema.safeParse(given[n]));
      if (values.some(({ success }) => !success))
        throw new InputError(error('bad-call', `The call "${name}" has arguments of the wrong kind.`));
      const [call, data] = [name as keyof Calls, values.map(({ data }) => data)];
      // Without waiting where nothing is confined, so that calls keep their order.
      const paths = application.reach ? (PATHS[call] as Untyped<string[]> | undefined)?.(...data) : undefined;
      for (const path of paths ?? []) await application.reach?.check(path);
      return (application[call] as Untyped<unknown>)(...data);
    },
  ]);
  const calls: Calls = Object.assign(Object.create(null), Object.fromEntries(checked));
  const window = createBirpc<Events, Calls>(calls, {
    ...WIRE,
    post: (message) => channel.post(message),
    // A garbled message has nobody to answer to, and must not bring the application down.
    on: (listener) => channel.on((message) => void Promise.resolve(listener(message)).catch(() => {})),
    eventNames: EVENT_NAMES,
  });
  let sent: number | undefined;
  const unsubscribe = application.subscribe({
    jobs: window.jobs,
    preview: window.preview,
    command: window.command,
    // A result can have megabytes, and each edit would send it again.
    document(state) {
      window.document(state && state.resultId === sent ? { ...state, result: undefined } : state);
      sent = state?.resultId;
    },
  });
  return () => {
    unsubscribe();
    window.$close();
  };
}
