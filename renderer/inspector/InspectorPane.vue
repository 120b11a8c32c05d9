<script setup lang="ts">
import { computed } from 'vue';
import type { Command } from '../../app/contract-commands.ts';
import type { Point } from '../../engine/model/schema-values.ts';
import type { Project, ProjectPort, ProjectSource } from '../../engine/model/schema.ts';
import CommandButton from '../commands/CommandButton.vue';
import { inUnits } from '../edits/coordinates.ts';
import { memberOf } from '../edits/members.ts';
import { keyOf, namesOf } from '../edits/selection.ts';
import { findShape } from '../edits/shapes.ts';
import DrivenForm from '../fields/DrivenForm.vue';
import { sourceOf } from '../materials/library.ts';
import PlotForm from '../plots/PlotForm.vue';
import ScatteringForm from '../scattering/ScatteringForm.vue';
import { usePortModes } from '../state/eigenmodes.ts';
import { useMesh } from '../state/mesh.ts';
import { useWorkspace } from '../state/workspace.ts';
import OptimiseForm from '../studies/OptimiseForm.vue';
import StudyForm from '../studies/StudyForm.vue';
import ChainForm from './ChainForm.vue';
import DomainForm from './DomainForm.vue';
import FactList from './FactList.vue';
import { meshFacts, resultFacts } from './facts.ts';
import FieldList from './FieldList.vue';
import * as forms from './fields.ts';
import NameField from './NameField.vue';
import ParameterTable from './ParameterTable.vue';
import PortModes from './PortModes.vue';
import ResonanceList from './ResonanceList.vue';
import ShapeForm from './ShapeForm.vue';

const LISTS = ['parameter', 'material', 'shape', 'port', 'element', 'source', 'probe', 'comparison'];
const OFFERS: Record<string, Record<string, string>> = {
  material: { addMaterial: 'Add a material' },
  shape: { box: 'Draw a box', sheet: 'Draw a sheet', trace: 'Draw a trace' },
  port: { wavePort: 'Add a wave port', lumpedPort: 'Add a lumped port' },
  element: { element: 'Add an element' },
  source: { planeWave: 'Add a plane wave', dipoleSource: 'Add a dipole source' },
  probe: { probe: 'Add a probe' },
  mesh: { refineRegion: 'Refine a region' },
  result: {
    addPlot: 'Add a plot',
    keepRun: 'Keep this run',
    compare: 'Compare with a file',
    crossCheck: 'Cross-check',
  },
  several: {
    union: 'Unite them',
    subtract: 'Subtract from the first',
    intersect: 'Intersect them',
    group: 'Group them',
  },
};
const [workspace, mesh, modes] = [useWorkspace(), useMesh(), usePortModes()];
const kind = computed(() =>
  namesOf(workspace.selected, 'shape').length > 1 ? 'several' : (workspace.selection?.kind ?? 'file'),
);
const name = computed(() => (kind.value === 'several' ? undefined : workspace.selection?.name));

function target(project: Project): unknown {
  if (name.value === undefined || kind.value === 'several') return project;
  if (kind.value === 'material') return project.materials?.[name.value];
  return memberOf(project, { kind: kind.value, name: name.value });
}
const material = computed(() =>
  kind.value === 'material' ? workspace.project?.materials?.[name.value ?? ''] : undefined,
);
const port = computed(() =>
  kind.value === 'port' && name.value && workspace.project ? (target(workspace.project) as ProjectPort) : undefined,
);
const renamable = computed(() => name.value !== undefined && kind.value !== 'parameter' && LISTS.includes(kind.value));

const title = computed(() => {
  const { project, selected } = workspace;
  if (kind.value === 'several') return `${selected.length} shapes`;
  const own = project && kind.value === 'shape' && findShape(project, name.value)?.shape.type;
  const word =
    own ||
    (port.value && `${port.value.type} port`) ||
    {
      file: 'project',
      solver: 'sweep',
      study: 'parameter sweep',
      bistatic: 'pattern',
      field: 'fields',
      farfield: 'far field',
    }[kind.value as string] ||
    kind.value;
  const ending = renamable.value ? '' : LISTS.includes(kind.value) ? 's' : ` ${name.value ?? ''}`;
  return `${word[0].toUpperCase()}${word.slice(1)}${ending}`;
});

const fields = computed((): forms.Field[] => {
  if (material.value) return forms.MATERIALS[material.value.type];
  if (port.value) return forms.portFields(port.value);
  if (kind.value === 'probe' && name.value) return forms.PROBE;
  if (kind.value === 'source' && name.value && workspace.project)
    return forms.SOURCES[(target(workspace.project) as ProjectSource).type];
  if (kind.value === 'comparison') return forms.COMPARISON;
  if (kind.value === 'element' && name.value) return forms.ELEMENT;
  if (kind.value === 'refinement' && workspace.project)
    return forms.refinementFields('min' in (target(workspace.project) as object));
  const { method, linear, krylov, preconditioner } = workspace.project?.solver ?? {};
  const iterative = linear === 'iterative' || krylov || preconditioner;
  const solving = [
    ...forms.SWEEP,
    ...forms.SOLVER,
    ...(method === 'tlm' ? forms.TLM : method === 'fetd' ? forms.FETD : iterative ? forms.ITERATIVE : []),
  ];
  return { file: forms.PROJECT, sweep: solving, solver: solving, mesh: forms.MESH }[kind.value as string] ?? [];
});

function limitPort(project: Project): void {
  const [edited, { layout }] = [target(project) as ProjectPort & { type: 'wave' }, workspace];
  const corner = (end: 'min' | 'max') =>
    edited[end] || !layout ? undefined : (layout.problem.domain[end].map((at) => inUnits(at, layout)) as Point);
  Object.assign(edited, { min: corner('min'), max: corner('max') });
}
</script>

<template>
  <aside
    v-if="workspace.project"
    :key="kind === 'parameter' || kind === 'file' ? 'table' : keyOf(workspace.selection)"
    class="inspector stack"
    aria-label="Inspector"
  >
    <header class="row">
      <h2>{{ title }}</h2>
      <NameField v-if="renamable && workspace.selection" :of="workspace.selection" label="Name" class="spacer" />
    </header>
    <template v-if="kind === 'mesh' || kind === 'refinement'">
      <FactList v-if="mesh.summary && workspace.problem" :facts="meshFacts(mesh.summary, workspace.problem)" />
      <p v-else class="muted">
        {{
          workspace.problem && !mesh.faults.length ? 'Building the mesh…' : 'There is no mesh; see the problems below.'
        }}
      </p>
    </template>
    <FieldList v-if="fields.length" :fields :target />
    <ShapeForm v-if="kind === 'shape' && name" :name />
    <ChainForm v-if="kind === 'chain'" />
    <ScatteringForm v-if="kind === 'scattering' || kind === 'bistatic'" />
    <StudyForm v-if="kind === 'study'" />
    <OptimiseForm v-if="kind === 'optimise'" />
    <DomainForm v-if="kind === 'domain'" :face="name" />
    <label v-if="port?.type === 'wave'" class="row">
      <input
        type="checkbox"
        :checked="Boolean(port.min)"
        @change="workspace.change('Set the port’s size', limitPort)"
      />
      Only part of the face
    </label>
    <template v-if="port && workspace.document?.result">
      <h3 class="caption">Without solving again</h3>
      <FieldList :fields="forms.AFTERWARDS" :target />
    </template>
    <PlotForm v-if="kind === 'plot'" :n="Number(name) - 1" />
    <DrivenForm v-if="kind === 'field' || kind === 'farfield'" :far="kind === 'farfield'" />
    <p v-if="material && sourceOf(material)" class="muted">Source: {{ sourceOf(material) }}.</p>
    <h3 v-if="kind === 'file'" class="caption">Parameters</h3>
    <ParameterTable v-if="kind === 'file' || kind === 'parameter'" />
    <FactList v-if="kind === 'result' && workspace.document?.result" :facts="resultFacts(workspace.document.result)" />
    <template v-if="workspace.problem">
      <PortModes v-if="modes.wanted" :name="name ?? ''" :problem="workspace.problem" />
      <ResonanceList v-if="kind === 'resonances'" :problem="workspace.problem" />
    </template>
    <template v-if="name === undefined">
      <CommandButton
        v-for="(text, command) in OFFERS[kind]"
        :key="command"
        :command="command as Command"
        :text
        class="offer"
      />
    </template>
  </aside>
</template>

<style scoped>
.inspector {
  height: 100%;
  padding: var(--s2) var(--s3) var(--s3);
  overflow: auto;
  overflow-wrap: anywhere;
}
header {
  min-height: 28px;
}
header input {
  min-width: 0;
}
h2 {
  font-size: 14px;
  white-space: nowrap;
}
h3 {
  margin-top: var(--s2);
}
.offer.quiet {
  border-color: var(--line);
}
</style>
