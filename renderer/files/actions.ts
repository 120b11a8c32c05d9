// The commands that concern files, with the questions that they ask on the way.
import { defineStore } from 'pinia';
import { markRaw, shallowRef } from 'vue';
import type { Calls, FileRequest, ImportFile } from '../../app/contract.ts';
import { IMPORT_ENDINGS } from '../../engine/model/import-choices.ts';
import { LIMITS } from '../../engine/model/limits.ts';
import { refuseOversized } from '../../engine/model/read.ts';
import { isTouchstoneName, touchstoneExtension, type TouchstoneStyle } from '../../engine/network/touchstone-style.ts';
import type { Action } from '../commands/action.ts';
import { refuse } from '../edits/selection.ts';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';

const MOST_DROPPED_BYTES = 64 * 2 ** 20;

/** A dialog that is open while `pending` is set. */
function question<Request, Answer>() {
  const pending = shallowRef<{ request: Request; answer(answer?: Answer): void }>();
  const ask = (request: Request) =>
    new Promise<Answer | undefined>((answer) => (pending.value = { request, answer })).finally(
      () => (pending.value = undefined),
    );
  return [pending, ask] as const;
}

export const useFiles = defineStore('files', () => {
  const [workspace, view, results] = [useWorkspace(), useView(), useResults()];
  const [fileQuestion, askFile] = question<FileRequest, string>();
  const [styleQuestion, askStyle] = question<null, TouchstoneStyle>();
  const [unsavedQuestion, askUnsaved] = question<string, 'save' | 'discard'>();

  /** The files of the import whose preview is open. */
  const importing = shallowRef<ImportFile[]>();

  async function choose(calls: Calls, request: FileRequest): Promise<string | undefined> {
    const choice = await calls.chooseFile(request);
    return choice === 'unavailable' ? askFile(request) : choice === 'cancelled' ? undefined : choice.path;
  }

  async function save(calls: Calls, known?: string): Promise<boolean> {
    const name = `${workspace.document?.stem}.sline`;
    const path =
      known ?? (await choose(calls, { purpose: 'save', title: 'Save the project', extension: 'sline', name }));
    if (!path) return false;
    await calls.save(path);
    workspace.status = `Saved ${path}`;
    return true;
  }

  async function mayLeave(calls: Calls): Promise<boolean> {
    const { document, unsaved } = workspace;
    const answer = document && unsaved ? await askUnsaved(document.stem) : 'discard';
    return answer === 'discard' || (answer === 'save' && save(calls, document?.path));
  }

  const chooseExport = (calls: Calls, extension: string) =>
    choose(calls, {
      purpose: 'save',
      title: `Export as ${extension.toUpperCase()}`,
      extension,
      name: `${workspace.document?.stem}.${extension}`,
    });

  const exportFile = (extension: 'csv' | 'png', make: () => string | Promise<Uint8Array> | undefined) =>
    workspace.attempt(async (calls) => {
      const content = await make();
      const path = content && (await chooseExport(calls, extension));
      if (!path) return;
      await calls.exportFile(path, typeof content === 'string' ? new TextEncoder().encode(content) : content);
      workspace.status = `Exported ${path}`;
    });

  /** Without `bytes`, `name` is a path. */
  async function compare(calls: Calls, name: string, bytes?: Uint8Array): Promise<void> {
    if (!workspace.document)
      refuse('A Touchstone file is shown beside a project. Open one, or start a new one, first.');
    const file = await calls.importTouchstone(name, bytes);
    if (view.panes === 'model') view.panes = 'both';
    await results.compare(name.replace(/^.*[/\\]|\.\w+$/g, ''), file);
  }

  /** A browser gives a dropped file's bytes but not its path, so it opens as a copy. */
  async function drop(calls: Calls, file: File): Promise<void> {
    if (isTouchstoneName(file.name)) {
      if (file.size > LIMITS.touchstoneBytes)
        refuse(`The file is larger than ${LIMITS.touchstoneBytes / 2 ** 20} MiB, the limit. Export fewer points.`);
      return compare(calls, file.name, new Uint8Array(await file.arrayBuffer()));
    }
    refuseOversized(file.size);
    if (!(await mayLeave(calls))) return;
    const path = window.pathOfFile?.(file);
    await (path ? calls.open(path) : calls.openCopy(file.name, new Uint8Array(await file.arrayBuffer())));
  }

  async function dropAll(calls: Calls, dropped: File[]): Promise<void> {
    const geometry = dropped.some(({ name }) => IMPORT_ENDINGS.includes(name.toLowerCase().split('.').at(-1) ?? ''))
      ? dropped.filter(({ name }) => !/\.sline$/i.test(name) && !isTouchstoneName(name))
      : [];
    for (const file of dropped) if (!geometry.includes(file)) await drop(calls, file);
    if (geometry.reduce((sum, { size }) => sum + size, 0) > MOST_DROPPED_BYTES)
      refuse(`Files of over ${MOST_DROPPED_BYTES / 2 ** 20} MiB cannot be dropped. Use Import Geometry.`);
    const read = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    if (geometry.length > 0) addImports(await Promise.all(geometry.map(read)));
  }

  function addImports(more: ImportFile[]): void {
    importing.value = [
      ...(importing.value ?? []).filter(({ name }) => !more.some((file) => file.name === name)),
      ...more,
    ];
  }

  async function chooseImport(calls: Calls): Promise<void> {
    const name = await choose(calls, {
      purpose: 'open',
      title: 'Import STL, STEP, DXF, Gerber or Excellon',
      extension: 'geometry',
    });
    if (name) addImports([{ name }]);
  }

  const actions = {
    import: { allowed: () => true, run: chooseImport },
    exportStl: {
      allowed: () => workspace.problem,
      async run(calls) {
        const path = await chooseExport(calls, 'stl');
        const remarks = path && (await calls.exportStl(path));
        if (remarks) [results.remarks, workspace.status] = [remarks, `Exported ${path}`];
      },
    },
    create: { allowed: () => true, run: async (calls) => (await mayLeave(calls)) && calls.create() },
    save: { run: (calls) => save(calls, workspace.document?.path) },
    saveAs: { run: (calls) => save(calls) },
    close: { run: async (calls) => (await mayLeave(calls)) && calls.close() },
    open: {
      allowed: () => true,
      async run(calls, known) {
        if (!(await mayLeave(calls))) return;
        const path = known ?? (await choose(calls, { purpose: 'open', title: 'Open a project', extension: 'sline' }));
        if (path) await calls.open(path);
      },
    },
    export: {
      allowed: () => workspace.document?.result && !workspace.outdated,
      async run(calls) {
        const extension = touchstoneExtension(workspace.document?.result?.network.ports.length ?? 0);
        const name = `${workspace.document?.stem}.${extension}`;
        const style = await askStyle(null);
        const path = style && (await choose(calls, { purpose: 'save', title: 'Export Touchstone', extension, name }));
        if (!path) return;
        await calls.exportTouchstone(path, style);
        workspace.status = `Exported ${path}`;
      },
    },
  } satisfies Record<string, Action>;

  return {
    fileQuestion,
    styleQuestion,
    unsavedQuestion,
    actions: markRaw(actions),
    choose,
    chooseExport,
    exportFile,
    compare,
    dropAll,
    importing,
    chooseImport,
  };
});
