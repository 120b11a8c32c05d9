// The project as a tree.
import {
  Activity,
  AudioWaveform,
  ChartLine,
  CircuitBoard,
  File,
  Grid2x2,
  Grid3x3,
  Scan,
  SlidersHorizontal,
  Target,
  Variable,
} from '@lucide/vue';
import type { Component } from 'vue';
import type { ProjectShape } from '../../engine/model/schema-shapes.ts';
import type { Project } from '../../engine/model/schema.ts';
import { ICONS } from '../commands/icons.ts';
import { memberNames } from '../edits/members.ts';
import { plotsOf } from '../edits/plots.ts';
import { keyOf, type Selection } from '../edits/selection.ts';
import { KINDS } from '../plots/kinds.ts';
import { colourOf } from '../viewport/items.ts';

export interface Branch {
  key: string;
  label: string;
  selects: Selection;
  icon?: Component;
  /** Shown instead of an icon. */
  colour?: string;
  detail?: string;
  children?: Branch[];
}

const branch = (label: string, selects: Selection, more?: Partial<Branch>): Branch => ({
  key: keyOf(selects),
  label,
  selects,
  ...more,
});
const some = (children: Branch[]) => (children.length > 0 ? children : undefined);

function shapeBranch(shape: ProjectShape): Branch {
  const flat = shape.type === 'box' && shape.min.some((value, axis) => value === shape.max[axis]);
  const icon = ICONS[flat ? 'sheet' : shape.type === 'prism' ? 'polygon' : shape.type];
  return branch(
    shape.name,
    { kind: 'shape', name: shape.name },
    { icon, children: 'shapes' in shape ? shape.shapes.map(shapeBranch) : undefined },
  );
}

export function branchesOf(project: Project, title: string, dielectrics: string[], solved: boolean): Branch[] {
  const { parameters = {}, materials = {}, ports = [], mesh } = project;
  const members = (kind: Selection['kind'], more: (name: string, n: number) => Partial<Branch>) =>
    some(memberNames(project, kind).map((name, n) => branch(name, { kind, name }, more(name, n))));
  const heading = (label: string, kind: Selection['kind'], icon?: Component, children?: Branch[]) =>
    branch(label, { kind }, { icon, children });
  const elements = members('element', () => ({ icon: CircuitBoard }));
  const sources = members('source', (_, n) => ({
    icon: project.sources?.[n].type === 'plane' ? ICONS.planeWave : ICONS.dipoleSource,
  }));
  const probes = members('probe', () => ({ icon: ICONS.probe }));
  const open = Object.values(project.domain.boundaries ?? {}).some((wall) => wall?.toLowerCase() === 'open');
  const views = [
    ...(solved && !project.chain ? [heading('Fields', 'field', ICONS.showFields)] : []),
    ...(solved && open && !project.chain ? [heading('Far field', 'farfield', ICONS.showFarField)] : []),
    ...(members('plot', (_, n) => ({ icon: ChartLine, label: KINDS[plotsOf(project)[n].type].label })) ?? []),
    ...(members('comparison', () => ({ icon: ICONS.compare })) ?? []),
  ];
  return [
    heading(title, 'file', File),
    heading(
      'Parameters',
      'parameter',
      Variable,
      members('parameter', (name) => ({ detail: String(parameters[name]) })),
    ),
    heading(
      'Materials',
      'material',
      ICONS.addMaterial,
      members('material', (name) => ({ colour: colourOf({ name, type: materials[name].type }, dielectrics) })),
    ),
    heading('Shapes', 'shape', ICONS.box, some(project.shapes?.map(shapeBranch) ?? [])),
    heading(
      'Ports',
      'port',
      ICONS.lumpedPort,
      members('port', (_, n) => ({ icon: ICONS[`${ports[n].type}Port`] })),
    ),
    ...(elements ? [heading('Elements', 'element', CircuitBoard, elements)] : []),
    ...(sources ? [heading('Sources', 'source', ICONS.planeWave, sources)] : []),
    ...(probes ? [heading('Probes', 'probe', ICONS.probe, probes)] : []),
    heading('Domain', 'domain', Scan),
    heading('Sweep', 'sweep', Activity),
    heading(
      'Mesh',
      'mesh',
      Grid3x3,
      members('refinement', (name, n) => ({
        icon: Grid2x2,
        label: `${mesh?.refinements?.[n].block ? 'Block' : 'Finer'} at ${mesh?.refinements?.[n].shape ?? `region ${name}`}`,
      })),
    ),
    ...(project.chain ? [heading('Chain', 'chain', ICONS.chain)] : []),
    heading('Parameter sweep', 'study', SlidersHorizontal),
    heading('Optimise', 'optimise', Target),
    heading('Resonances', 'resonances', AudioWaveform),
    ...(sources
      ? [heading('Scattering', 'scattering', ChartLine, [heading('Pattern', 'bistatic', ICONS.showFarField)])]
      : []),
    ...(solved || project.comparisons?.length ? [heading('Result', 'result', ChartLine, views)] : []),
  ];
}
