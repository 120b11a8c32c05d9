// Kept runs and measurements. Each is a Touchstone file in NAME.data/, which belongs to the project as its file does.
import { createHash } from 'node:crypto';
import { join, parse } from 'node:path';
import { error, InputError } from '../../engine/diagnostics.ts';
import { readTouchstone, refuseOversizedTouchstone, singleEnded } from '../../engine/formats/touchstone-reader.ts';
import type { Project } from '../../engine/model/schema.ts';
import { touchstoneExtension } from '../../engine/network/touchstone-style.ts';
import type { Compared } from '../contract.ts';
import { readBeside, writeBeside } from '../store/confine.ts';
import { checkWritable, writeProject } from '../store/files.ts';

const folderOf = (projectPath: string): string => join(parse(projectPath).dir, `${parse(projectPath).name}.data`);

export class Comparisons {
  /** By file name. Undo can bring back any that was ever used, so none is dropped. */
  private readonly files = new Map<string, Uint8Array>();

  /** Refuses what cannot be read. Gives the name under which it is kept. */
  async add(name: string, bytes: Uint8Array, projectPath?: string): Promise<string> {
    const { length } = readTouchstone(bytes, name).network.ports;
    const file = `${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}.${touchstoneExtension(length)}`;
    this.files.set(file, bytes);
    // Recovery after a crash finds it there. If this fails, saving will say so.
    if (projectPath) await this.save([file], undefined, projectPath).catch(() => {});
    return file;
  }

  async read(file: string, projectPath?: string): Promise<Compared> {
    const read = readTouchstone(await this.bytes(file, projectPath), file);
    return { network: singleEnded(read), trusted: read.trusted, diagnostics: read.diagnostics };
  }

  /** One that is missing already stays missing, and does not stop the save. */
  async save(files: string[], from: string | undefined, to: string): Promise<void> {
    for (const file of files) {
      const bytes = await this.bytes(file, from).catch(() => undefined);
      if (bytes) await writeBeside(join(folderOf(to), file), bytes);
    }
  }

  private async bytes(file: string, projectPath?: string): Promise<Uint8Array> {
    const bytes =
      this.files.get(file) ??
      (projectPath && (await readBeside(join(folderOf(projectPath), file), refuseOversizedTouchstone)));
    if (!bytes)
      throw new InputError(
        error('file', 'Its data are in the folder beside the project’s file. Open the project from there.'),
      );
    this.files.set(file, bytes);
    return bytes;
  }
}

/** Writes a project that was read from the file `from`, and takes its comparisons along. */
export async function writeWithComparisons(path: string, project: Project, from?: string): Promise<void> {
  await checkWritable(path);
  await new Comparisons().save(project.comparisons?.map(({ file }) => file) ?? [], from, path);
  await writeProject(path, project);
}
