<script setup lang="ts">
import { useCommands } from '../commands/commands.ts';
import { memberNames } from '../edits/members.ts';
import { freeName } from '../edits/selection.ts';
import ChoiceDialog from '../shell/ChoiceDialog.vue';
import { useWorkspace } from '../state/workspace.ts';
import { useTools } from '../tools/tools.ts';
import { LIBRARY, type LibraryEntry } from './library.ts';

const own = (name: string, material: LibraryEntry['material']): LibraryEntry => ({
  name,
  group: 'Your own',
  source: '',
  material,
});
const ENTRIES = [
  own('dielectric', { type: 'dielectric', epsR: 1 }),
  own('metal', { type: 'metal', conductivity: 5.8e7 }),
  own('resistive film', { type: 'resistive', ohmsPerSquare: 50 }),
  ...LIBRARY,
];
const [workspace, commands, tools] = [useWorkspace(), useCommands(), useTools()];

const choices = ENTRIES.map(({ name, group, source, material }) => ({
  id: name,
  label: name,
  group,
  remark: source,
  detail: !source
    ? ''
    : material.type === 'dielectric'
      ? `εr ${material.epsR}, tan δ ${material.lossTangent} at ${String(material.at).replace('G', ' G')}`
      : `${Number('conductivity' in material && material.conductivity) / 1e6} MS/m`,
}));

function choose(id?: string): void {
  commands.dialog = undefined;
  const entry = ENTRIES.find(({ name }) => name === id);
  if (!entry || !workspace.project) return;
  const name = freeName(entry.name, memberNames(workspace.project, 'material'));
  void workspace.change(
    'Add a material',
    (project) => ((project.materials ??= {})[name] = entry.material),
    () => ({ kind: 'material', name }),
  );
  tools.material = name;
}
</script>

<template>
  <ChoiceDialog title="Add a material" :choices @choose="choose" />
</template>
