// All that a window can ask of the application, and all that it is told. Both hosts carry exactly this.
import type { Diagnostic } from '../engine/diagnostics.ts';
import type { Project } from '../engine/model/schema.ts';
import type { Network } from '../engine/network/network.ts';
import type { MeshSummary, PortModes, Resonances, Result } from '../engine/network/result.ts';
import type { TouchstoneStyle } from '../engine/network/touchstone-style.ts';

export interface DocumentState {
  /** Changes when another project is opened. */
  id: number;
  project: Project;
  /** Absent until the first save. */
  path?: string;
  /** The file's name without its ending, or the one proposed for it. */
  stem: string;
  modified: boolean;
  result?: Result;
  /** Whether the project has changed since `result` was solved. */
  outdated: boolean;
  /** What is wrong with the project's values, or went wrong in storing its result. */
  diagnostics: Diagnostic[];
}

export interface JobState {
  id: number;
  document: number;
  title: string;
  status: 'waiting' | 'running';
  stage: string;
  fraction: number;
  secondsLeft?: number;
}

export interface Overview {
  version: string;
  examples: { id: string; name: string }[];
  recent: string[];
  document?: DocumentState;
  jobs: JobState[];
}

export interface Folder {
  path: string;
  parent?: string;
  entries: { name: string; path: string; folder: boolean }[];
}

export interface FileRequest {
  purpose: 'open' | 'save';
  title: string;
  /** Without the dot. */
  extension: string;
  name?: string;
}

/** A call that fails rejects with an error that has `diagnostics`. A cancelled job gives undefined. */
export interface Calls {
  overview(): Promise<Overview>;
  open(path: string): Promise<void>;
  openExample(id: string): Promise<void>;
  close(): Promise<void>;
  edit(project: Project): Promise<void>;
  save(path: string): Promise<void>;
  exportTouchstone(path: string, style: TouchstoneStyle): Promise<void>;
  solve(): Promise<void>;
  mesh(): Promise<MeshSummary | undefined>;
  /** In hertz; the top of the sweep by default. */
  modes(frequency?: number): Promise<PortModes | undefined>;
  resonances(count: number): Promise<Resonances | undefined>;
  cancel(job: number): Promise<void>;
  /** The host's own dialog: a path, `cancelled`, or `unavailable` if the page must show one. */
  chooseFile(request: FileRequest): Promise<{ path: string } | 'cancelled' | 'unavailable'>;
  /** The open project's folder by default. */
  listFolder(path?: string): Promise<Folder>;
  /** Where a name typed in a folder leads, and what is there. */
  locate(folder: string, name: string): Promise<{ path: string; kind: 'file' | 'folder' | 'nothing' }>;
}

export type Command = 'open' | 'save' | 'saveAs' | 'export' | 'close' | 'solve';

export interface Events {
  document(state: DocumentState | undefined): void;
  jobs(jobs: JobState[]): void;
  preview(job: number, network: Network): void;
  /** From a native menu. */
  command(name: Command): void;
}

export const EVENT_NAMES: (keyof Events)[] = ['document', 'jobs', 'preview', 'command'];

/** A pipe for text between a window and the application. */
export interface Channel {
  post(message: string): void;
  on(listener: (message: string) => void): void;
}
