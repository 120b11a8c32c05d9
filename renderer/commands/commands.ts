// Every command, for the toolbar, the keyboard, the menus and the palette alike.
import { defineStore } from 'pinia';
import { ref } from 'vue';
import type { Command } from '../../app/contract-commands.ts';
import { centreOf } from '../../engine/geometry/bounds.ts';
import { mainAxis } from '../../engine/geometry/vectors.ts';
import type { Vec3 } from '../../engine/model/problem.ts';
import { namesOf } from '../edits/selection.ts';
import { useFiles } from '../files/actions.ts';
import { sourceActions } from '../scattering/actions.ts';
import { useMesh } from '../state/mesh.ts';
import { useTheme } from '../state/theme.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useStudies } from '../studies/studies.ts';
import { type Tool, TOOLS, useTools } from '../tools/tools.ts';
import { basisOf, OBLIQUE } from '../viewport/camera.ts';
import type { Action } from './action.ts';
import { editActions } from './edit-actions.ts';
import { resultActions } from './result-actions.ts';

export const useCommands = defineStore('commands', () => {
  const [workspace, files, view, tools, mesh, theme] = [
    useWorkspace(),
    useFiles(),
    useView(),
    useTools(),
    useMesh(),
    useTheme(),
  ];
  const studies = useStudies();
  const dialog = ref<'palette' | 'material' | 'calculators'>();
  const shapes = () => namesOf(workspace.selected, 'shape');
  const toggle = <Key extends string>(holder: Record<NoInfer<Key>, boolean>, key: Key): Action => ({
    pressed: () => holder[key],
    run: () => (holder[key] = !holder[key]),
  });
  const looking = (from: Vec3): Action => ({ run: () => view.look(from) });
  const solving = (run: Action['run']): Action => ({
    allowed: () => workspace.problem,
    run(calls) {
      if (
        view.panes === 'model' &&
        (workspace.problem?.ports.length || workspace.layout?.sources.length || workspace.problem?.chain)
      )
        view.panes = 'both';
      return run(calls);
    },
  });
  const picking = (tool: Tool): Action => ({
    allowed: () => workspace.layout,
    pressed: () => tools.tool === tool,
    run: () => tools.start(tools.tool === tool ? undefined : tool),
  });

  const actions: Record<Command, Action> = {
    ...files.actions,
    ...editActions(),
    ...resultActions(),
    ...sourceActions(),
    ...(Object.fromEntries(TOOLS.map((tool) => [tool, picking(tool)])) as Record<Tool, Action>),
    palette: { allowed: () => true, run: () => (dialog.value = 'palette') },
    calculators: { allowed: () => true, run: () => (dialog.value = 'calculators') },
    theme: { allowed: () => true, run: theme.toggle },
    addMaterial: { run: () => (dialog.value = 'material') },
    chain: { run: () => workspace.select({ kind: 'chain' }) },
    mesh: {
      pressed: () => mesh.shown,
      run: () => (mesh.shown = !mesh.shown) && workspace.select({ kind: 'mesh' }),
    },
    solve: solving((calls) => calls.solve()),
    solveOnSlurm: solving((calls) => calls.solve('slurm')),
    runStudy: solving((calls) => (workspace.select({ kind: 'study' }), calls.runStudy(studies.place))),
    optimise: solving((calls) => (workspace.select({ kind: 'optimise' }), studies.optimise(calls))),
    fit: { run: () => view.fit() },
    zoomToSelection: { allowed: () => view.chosenBounds, run: () => view.fit(view.chosenBounds) },
    view3d: looking(OBLIQUE),
    viewTop: looking([0, 0, 1]),
    viewFront: looking([0, -1, 0]),
    viewSide: looking([1, 0, 0]),
    perspective: {
      pressed: () => view.camera.perspective,
      run: () => (view.camera = { ...view.camera, perspective: !view.camera.perspective }),
    },
    edges: toggle(view, 'edges'),
    seeThrough: toggle(view, 'seeThrough'),
    section: {
      pressed: () => Boolean(view.section),
      run() {
        const { back } = basisOf(view.camera);
        const axis = mainAxis(back);
        view.section = view.section
          ? undefined
          : { axis, at: centreOf(view.chosenBounds ?? view.domain)[axis], sign: Math.sign(back[axis]) };
      },
    },
    hide: { allowed: () => shapes().length, run: () => view.toggleHidden(shapes()) },
    isolate: { allowed: () => shapes().length, run: view.isolate },
    showAll: { allowed: () => view.hidden.size, run: () => (view.hidden = new Set()) },
  };

  const allowed = (command: Command): boolean =>
    !workspace.lost && Boolean(actions[command].allowed ? actions[command].allowed() : workspace.document);
  const pressed = (command: Command): boolean | undefined => actions[command].pressed?.();

  async function run(command: Command, path?: string): Promise<void> {
    const asking = files.fileQuestion ?? files.styleQuestion ?? files.unsavedQuestion ?? files.importing;
    if (asking && path) workspace.status = `${path} was not opened. Close the dialog, and open it again.`;
    if (allowed(command) && !asking) await workspace.attempt((calls) => actions[command].run(calls, path));
  }

  return { dialog, allowed, pressed, run };
});
