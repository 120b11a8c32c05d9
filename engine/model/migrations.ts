import { error, InputError } from '../diagnostics.ts';
import { VERSION } from './schema.ts';

type Document = Record<string, unknown>;

/** The entry at n turns a project of version n into one of version n + 1. */
const MIGRATIONS: Record<number, (document: Document) => Document> = {};

/** Brings a project up to the current version. */
export function migrate(document: Document, migrations = MIGRATIONS, current = VERSION): Document {
  const { version } = document;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError(error('version', `The project's "version" must be a whole number, such as ${current}.`));
  }
  if (version > current) {
    const cause = `The project has format version ${version}, but this Scatterline reads up to version ${current}.`;
    throw new InputError(error('newer-version', `${cause} Update Scatterline. The file was not changed.`));
  }
  return version === current
    ? document
    : migrate({ ...migrations[version](document), version: version + 1 }, migrations, current);
}
