// The commands of the toolbar, the keyboard and the menu, with the questions that they ask on the way.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Calls, Command, FileRequest } from '../../app/contract.ts';
import { touchstoneExtension, type TouchstoneStyle } from '../../engine/network/touchstone-style.ts';
import { useWorkspace } from '../state/workspace.ts';

/** A dialog that is open while `pending` is set. */
function question<Request, Answer>() {
  const pending = shallowRef<{ request: Request; answer(answer?: Answer): void }>();
  const ask = (request: Request) =>
    new Promise<Answer | undefined>((answer) => (pending.value = { request, answer })).finally(
      () => (pending.value = undefined),
    );
  return [pending, ask] as const;
}

export const useCommands = defineStore('commands', () => {
  const workspace = useWorkspace();
  const [fileQuestion, askFile] = question<FileRequest, string>();
  const [styleQuestion, askStyle] = question<null, TouchstoneStyle>();
  const [unsavedQuestion, askUnsaved] = question<string, 'save' | 'discard'>();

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

  const actions: Record<Command, (calls: Calls) => Promise<unknown>> = {
    save: (calls) => save(calls, workspace.document?.path),
    saveAs: (calls) => save(calls),
    solve: (calls) => calls.solve(),
    close: async (calls) => (await mayLeave(calls)) && calls.close(),
    async open(calls) {
      const path =
        (await mayLeave(calls)) &&
        (await choose(calls, { purpose: 'open', title: 'Open a project', extension: 'sline' }));
      if (path) await calls.open(path);
    },
    async export(calls) {
      const extension = touchstoneExtension(workspace.document?.result?.network.ports.length ?? 0);
      const name = `${workspace.document?.stem}.${extension}`;
      const style = await askStyle(null);
      const path = style && (await choose(calls, { purpose: 'save', title: 'Export Touchstone', extension, name }));
      if (!path) return;
      await calls.exportTouchstone(path, style);
      workspace.status = `Exported ${path}`;
    },
  };

  function allowed(command: Command): boolean {
    const { document, problem, lost } = workspace;
    if (lost || command === 'open') return !lost;
    if (command === 'export') return Boolean(document?.result && !document.outdated);
    return Boolean(command === 'solve' ? problem : document);
  }

  async function run(command: Command): Promise<void> {
    const asking = fileQuestion.value ?? styleQuestion.value ?? unsavedQuestion.value;
    if (allowed(command) && !asking) await workspace.attempt(actions[command]);
  }

  return { fileQuestion, styleQuestion, unsavedQuestion, allowed, run };
});
