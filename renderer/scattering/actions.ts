// The commands that add sources and probes.
import { centreOf } from '../../engine/geometry/bounds.ts';
import { FACE_NAMES } from '../../engine/model/problem.ts';
import type { Point } from '../../engine/model/schema-values.ts';
import type { Project } from '../../engine/model/schema.ts';
import type { Action } from '../commands/action.ts';
import { inUnits } from '../edits/coordinates.ts';
import { memberNames } from '../edits/members.ts';
import { freeName } from '../edits/selection.ts';
import { useWorkspace } from '../state/workspace.ts';

export function sourceActions() {
  const workspace = useWorkspace();
  const adding = (
    kind: 'source' | 'probe',
    stem: string,
    add: (project: Project, name: string, at: Point) => unknown,
  ): Action => ({
    allowed: () => workspace.layout,
    run() {
      const { layout } = workspace;
      if (!layout) return;
      const at = centreOf(layout.problem.domain).map((length) => inUnits(length, layout)) as Point;
      const edit = (project: Project) => {
        const name = freeName(stem, memberNames(project, kind));
        // A source needs open space, so walls that nobody has chosen are opened.
        if (kind === 'source')
          project.domain.boundaries ??= Object.fromEntries(FACE_NAMES.map((face) => [face, 'open']));
        add(project, name, at);
        return name;
      };
      return workspace.change(`Add a ${kind}`, edit, (name) => ({ kind, name }));
    },
  });
  return {
    planeWave: adding('source', 'wave', (project, name) => (project.sources ??= []).push({ name, type: 'plane' })),
    dipoleSource: adding('source', 'dipole', (project, name, at) =>
      (project.sources ??= []).push({ name, type: 'dipole', at, direction: [0, 0, 1] }),
    ),
    probe: adding('probe', 'probe', (project, name, at) => (project.probes ??= []).push({ name, at })),
  };
}
