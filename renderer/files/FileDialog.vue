<script setup lang="ts">
import { ArrowUp, File, Folder as FolderIcon } from '@lucide/vue';
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { diagnosticsOf } from '../../app/contract-wire.ts';
import type { FileRequest, Folder } from '../../app/contract.ts';
import { IMPORT_ENDINGS } from '../../engine/model/import-choices.ts';
import { isTouchstoneName } from '../../engine/network/touchstone-style.ts';
import ModalDialog from '../shell/ModalDialog.vue';
import { useWorkspace } from '../state/workspace.ts';

const { request } = defineProps<{ request: FileRequest }>();
const emit = defineEmits<{ answer: [path?: string] }>();
const { calls } = useWorkspace().api;
const field = useTemplateRef('field');
const folder = shallowRef<Folder>();
const name = ref(request.name ?? '');
const fault = ref('');
/** The existing file that the user has been warned about. */
const replacing = ref('');

const fits = (file: string) =>
  request.extension === 'sNp'
    ? isTouchstoneName(file)
    : (request.extension === 'geometry' ? IMPORT_ENDINGS : [request.extension]).some((ending) =>
        file.toLowerCase().endsWith(`.${ending}`),
      );
const entries = computed(() => folder.value?.entries.filter((entry) => entry.folder || fits(entry.name)) ?? []);
const action = computed(() => (request.purpose === 'open' ? 'Open' : replacing.value ? 'Replace' : 'Save'));
watch([name, folder], () => (fault.value = replacing.value = ''));

async function enter(path?: string): Promise<void> {
  try {
    folder.value = await calls.listFolder(path);
  } catch (cause) {
    fault.value = diagnosticsOf(cause)[0].message;
  }
}

async function confirm(): Promise<void> {
  const [here, typed] = [folder.value?.path ?? '.', name.value.trim()];
  if (!typed) return void (fault.value = 'Choose a file, or type its name.');
  let target = await calls.locate(here, typed);
  if (target.kind === 'folder') {
    name.value = request.name ?? '';
    return enter(target.path);
  }
  const complete =
    fits(typed) ||
    (request.purpose === 'open' ? target.kind === 'file' : isTouchstoneName(typed) || /\.(json|sp|lib)$/i.test(typed));
  if (!complete) target = await calls.locate(here, `${typed}.${request.extension}`);
  if (request.purpose === 'open' && target.kind !== 'file') fault.value = `There is no file ${target.path}.`;
  else if (request.purpose === 'save' && target.kind === 'file' && !replacing.value) replacing.value = target.path;
  else emit('answer', target.path);
}

onMounted(() => enter().then(() => field.value?.select()));
</script>

<template>
  <ModalDialog :title="request.title" :action @cancel="emit('answer')" @confirm="confirm">
    <div class="row">
      <button type="button" aria-label="Parent folder" :disabled="!folder?.parent" @click="enter(folder?.parent)">
        <ArrowUp />
      </button>
      <span class="clipped" :title="folder?.path">{{ folder?.path }}</span>
    </div>
    <ul class="entries">
      <li v-for="entry in entries" :key="entry.path">
        <button
          type="button"
          class="quiet"
          :aria-pressed="entry.name === name"
          @click="entry.folder ? enter(entry.path) : (name = entry.name)"
          @dblclick="entry.folder || confirm()"
        >
          <component :is="entry.folder ? FolderIcon : File" class="muted" />
          <span class="clipped">{{ entry.name }}</span>
        </button>
      </li>
      <li v-if="folder && entries.length === 0" class="muted empty">No folders or files of that kind here.</li>
    </ul>
    <label class="row">File name <input ref="field" v-model="name" class="spacer" spellcheck="false" /></label>
    <p v-if="fault" class="error" role="alert">{{ fault }}</p>
    <p v-if="replacing" class="warning" role="alert">{{ replacing }} exists. Replace it?</p>
  </ModalDialog>
</template>

<style scoped>
.entries {
  height: 240px;
  padding: var(--s1);
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
.entries button {
  width: 100%;
}
.empty {
  padding: var(--s2);
}
</style>
