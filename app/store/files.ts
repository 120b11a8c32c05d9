// Reading and writing users' files, with errors that say what to do.
import { constants } from 'node:fs';
import { access, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { error, InputError } from '../../engine/diagnostics.ts';
import { parseProject, refuseOversized } from '../../engine/model/read.ts';
import type { Project } from '../../engine/model/schema.ts';
import { serializeProject } from '../../engine/model/write.ts';
import { replaceFile } from './atomic.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  EISDIR: 'it is not a plain file. Give the name of one.',
  EACCES: 'permission is denied. Choose another place, or change the permissions.',
  EPERM: 'permission is denied. Choose another place, or change the permissions.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space, or choose another place.',
  EDQUOT: 'your quota of the disk is used up. Free some space, or choose another place.',
  EFBIG: 'the disk takes no file so large. Choose another place.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
};

function fileError(verb: string, path: string, fault: unknown): Error {
  if (fault instanceof InputError) return fault;
  const { code = '', message } = fault as NodeJS.ErrnoException;
  return new InputError(error('file', `Cannot ${verb} "${path}": ${CAUSES[code] ?? message}`, { kind: 'file' }));
}

export async function explained<T>(verb: string, path: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (fault) {
    throw fileError(verb, path, fault);
  }
}

/** `checkSize` throws before anything too large is read. */
export const readBytes = (path: string, checkSize: (bytes: number) => void): Promise<Uint8Array> =>
  explained('open', path, async () => {
    const file = await stat(path);
    if (!file.isFile()) throw fileError('open', path, { code: 'EISDIR' });
    checkSize(file.size);
    return readFile(path);
  });

export const readProject = async (path: string): Promise<Project> =>
  parseProject(await readBytes(path, refuseOversized));

/** Lets a long job find out first that its output has nowhere to go. */
export const checkWritable = (path: string): Promise<void> =>
  explained('write', path, async () => {
    await access(dirname(path), constants.W_OK);
    const file = await stat(path).catch(() => undefined);
    if (file && !file.isFile()) throw fileError('write', path, { code: 'EISDIR' });
    if (file) await access(path, constants.W_OK);
  });

/** The file holds either all of the old text or all of the new, whatever happens meanwhile. */
export async function writeText(path: string, text: string | Uint8Array): Promise<void> {
  await checkWritable(path);
  await explained('write', path, () => replaceFile(path, text));
}

export const writeProject = (path: string, project: Project): Promise<void> =>
  writeText(path, serializeProject(project));

/** The name is claimed first, so that not even a file which has just appeared is replaced. */
export const createProject = (path: string, project: Project): Promise<void> =>
  explained('write', path, async () => {
    await writeFile(path, '', { flag: 'wx' }).catch((fault: NodeJS.ErrnoException) => {
      if (fault.code !== 'EEXIST') throw fault;
      throw new InputError(error('file', `"${path}" exists already. Choose another name.`, { kind: 'file' }));
    });
    await writeProject(path, project).catch(async (fault) => {
      await rm(path);
      throw fault;
    });
  });
