// What the menus of the window offer.
import { type Command, MENUS } from '../../app/contract-commands.ts';
import { AXIS_NAMES, FACE_NAMES } from '../../engine/model/problem.ts';
import type { Project } from '../../engine/model/schema.ts';
import type { Selection } from '../edits/selection.ts';
import type { useWorkspace } from '../state/workspace.ts';
import type { MenuEntry } from './popup.ts';

/** With a line before each of `breaks`. */
export const menuOf = (title: keyof typeof MENUS, ...breaks: Command[]): MenuEntry[] =>
  (Object.keys(MENUS[title]) as Command[]).flatMap((command) =>
    breaks.includes(command) ? [null, command] : [command],
  );

const CLIPBOARD: MenuEntry[] = ['cut', 'copy', 'paste', 'duplicate', 'rename', 'remove'];

export function contextMenu(selection?: Selection): MenuEntry[] {
  const kind = selection?.kind;
  if (kind === 'parameter' || kind === 'material')
    return [kind === 'material' ? 'addMaterial' : 'addParameter', 'rename', 'remove'];
  if (kind === 'result' || kind === 'plot' || kind === 'comparison')
    return ['addPlot', 'keepRun', 'compare', null, 'rename', 'remove'];
  if (kind === 'mesh' || kind === 'refinement') return ['mesh', 'refineRegion', 'remove'];
  if (selection?.name === undefined || kind === 'domain')
    return ['paste', 'selectAll', null, 'walls', null, 'fit', 'showAll'];
  if (kind === 'source' || kind === 'probe') return ['rename', 'remove'];
  if (kind !== 'shape') return [...CLIPBOARD, null, 'earlier', 'later'];
  return [
    ...CLIPBOARD,
    null,
    'union',
    'subtract',
    'intersect',
    'group',
    'dissolve',
    null,
    'mirror',
    'array',
    'refineShape',
    null,
    'zoomToSelection',
    'hide',
    'isolate',
  ];
}

export const wallChoices = ({ materials = {} }: Project): [string, string][] => [
  ['pec', 'Electric wall (pec)'],
  ['pmc', 'Magnetic wall (pmc)'],
  ['open', 'Open'],
  ...Object.keys(materials).flatMap((name): [string, string][] =>
    materials[name].type === 'metal' ? [[name, name]] : [],
  ),
];

export function wallMenu(workspace: ReturnType<typeof useWorkspace>, index: number): MenuEntry[] {
  const [face, axis, project] = [FACE_NAMES[index], AXIS_NAMES[index >> 1], workspace.project as Project];
  const { boundaries, symmetry } = project.domain;
  return [
    ...wallChoices(project).map(([wall, label]) => ({
      label,
      checked: (boundaries?.[face] ?? 'pec') === wall,
      run: () => workspace.change('Set a wall', ({ domain }) => ((domain.boundaries ??= {})[face] = wall)),
    })),
    null,
    ...([undefined, 'electric', 'magnetic'] as const).map((kind) => ({
      label: `${kind ? `${kind[0].toUpperCase()}${kind.slice(1)}` : 'No'} symmetry across ${axis}`,
      checked: symmetry?.[axis] === kind,
      run: () => workspace.change('Set symmetry', ({ domain }) => ((domain.symmetry ??= {})[axis] = kind)),
    })),
  ];
}
