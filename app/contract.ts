// All that a window can ask of the application, and all that it is told. Both hosts carry exactly this.
import type { Diagnostic } from '../engine/diagnostics.ts';
import type { Pattern } from '../engine/fields/pattern.ts';
import type { Surface, SurfaceRequest } from '../engine/fields/surface.ts';
import type { ImportChoices, Imported } from '../engine/model/import-choices.ts';
import type { Project } from '../engine/model/schema.ts';
import type { Network } from '../engine/network/network.ts';
import type { MeshSummary, Optimum, PortModes, Progress, Resonances, Result } from '../engine/network/result.ts';
import type { Scattering } from '../engine/network/scattering.ts';
import type { TouchstoneStyle } from '../engine/network/touchstone-style.ts';
import type { Command } from './contract-commands.ts';

export interface DocumentState {
  /** Changes when another project is opened. */
  id: number;
  project: Project;
  /** Absent until the first save. */
  path?: string;
  /** The file's name without its ending, or the one proposed for it. */
  stem: string;
  modified: boolean;
  /** Whether another program has changed the file. Saving over it is refused until `reconcile` is called. */
  changedOnDisk: boolean;
  /** The names of the edits that undo and redo would take. */
  undo?: string;
  redo?: string;
  result?: Result;
  /** Changes only when `result` does. An event may leave out a result that its window has been sent already. */
  resultId?: number;
  /** Whether the project has changed since `result` was solved. */
  outdated: boolean;
  /** Present if the project as it stands has a response to its sources, and changes with that. */
  scatteringId?: number;
  /** The frequencies at which the project as it stands has fields. */
  fields: number[];
  /** What is wrong with the project's values, or went wrong in storing its result. */
  diagnostics: Diagnostic[];
}

export const PLACES = ['local', 'slurm'] as const;
export type Place = (typeof PLACES)[number];

/** A point of the project's parameter sweep. */
export interface FamilyPoint {
  /** Changes with anything that its curves depend on. */
  key: string;
  solved: boolean;
  /** Its errors, whether it was solved or not. */
  faults: Diagnostic[];
}

export interface JobState {
  id: number;
  document: number;
  title: string;
  status: 'waiting' | 'running';
  stage: string;
  fraction: number;
  secondsLeft?: number;
  residuals?: Progress['residuals'];
  optimum?: Optimum;
  partial?: unknown;
}

/** Unsaved work that an earlier run left behind. */
export interface Recovery {
  id: string;
  stem: string;
  path?: string;
  /** In milliseconds since 1970. */
  time: number;
}

export interface Overview {
  version: string;
  examples: { id: string; name: string }[];
  recent: string[];
  recoveries: Recovery[];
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
  /** Without the dot. `sNp` stands for any Touchstone file, and `geometry` for any that can be imported. */
  extension: string;
  name?: string;
}

/** Without `bytes`, `name` is a path. */
export interface ImportFile {
  name: string;
  bytes?: Uint8Array;
}

export interface FieldSource {
  kind: 'driven' | 'mode' | 'resonance';
  /** A frequency, or the number from 0 of a wave port or a resonance. */
  which: number;
  /** The row of S or the mode, from 0. */
  row: number;
}

export interface Compared {
  network: Network;
  trusted: boolean;
  diagnostics: Diagnostic[];
}

/** A call that fails rejects with an error that has `diagnostics`. A cancelled job gives undefined. */
export interface Calls {
  overview(): Promise<Overview>;
  /** A blank project, or one that the window has made. */
  create(project?: Project, stem?: string): Promise<void>;
  open(path: string): Promise<void>;
  /** A file that a browser hands over without its path. */
  openCopy(name: string, bytes: Uint8Array): Promise<void>;
  recover(id: string): Promise<void>;
  discardRecovery(id: string): Promise<void>;
  openExample(id: string): Promise<void>;
  close(): Promise<void>;
  edit(project: Project, label?: string): Promise<void>;
  undo(): Promise<void>;
  redo(): Promise<void>;
  /** After a change on disk: takes the file's version, or keeps the window's. */
  reconcile(reload: boolean): Promise<void>;
  save(path: string): Promise<void>;
  exportTouchstone(path: string, style: TouchstoneStyle): Promise<void>;
  exportStl(path: string): Promise<Diagnostic[] | undefined>;
  /** What the open project, or a new one, would be with these files in it. */
  previewImport(files: ImportFile[], choices: ImportChoices): Promise<Imported | undefined>;
  solve(on?: Place): Promise<void>;
  /** Solves the points of the project's parameter sweep that have no result yet. */
  runStudy(on?: Place): Promise<void>;
  scattering(): Promise<Scattering | undefined>;
  /** Runs a calculator's job, which checks its own request. */
  calculate(name: string, request: unknown): Promise<unknown>;
  family(): Promise<FamilyPoint[]>;
  /** Of a point of the last `family`, as the ports adjust it. */
  familyMember(key: string): Promise<Network | undefined>;
  optimise(on?: Place): Promise<Optimum | undefined>;
  mesh(): Promise<MeshSummary | undefined>;
  /** As `mesh`, but unlisted and light. */
  check(): Promise<MeshSummary | undefined>;
  /** In hertz; the top of the sweep by default. */
  modes(frequency?: number): Promise<PortModes | undefined>;
  resonances(count: number): Promise<Resonances | undefined>;
  solveField(frequency: number): Promise<void>;
  surface(source: FieldSource, request: SurfaceRequest): Promise<Surface & { diagnostics: Diagnostic[] }>;
  pattern(source: FieldSource): Promise<Pattern | undefined>;
  /** As VTK. False if it is cancelled. */
  exportField(path: string, source: FieldSource): Promise<boolean>;
  /** A picture or a table that the window has made. */
  exportFile(path: string, bytes: Uint8Array): Promise<void>;
  /** These two give the `file` of a comparison. Without `bytes`, `name` is a path. */
  importTouchstone(name: string, bytes?: Uint8Array): Promise<string>;
  keepResult(): Promise<string>;
  /** Solves by another method, and keeps that as the `file` of a comparison. */
  crossCheck(): Promise<{ document: number; solver: string; file: string; diagnostics: Diagnostic[] } | undefined>;
  /** As SPICE, or as JSON if the path ends so. */
  exportMacromodel(path: string): Promise<{ error: number; diagnostics: Diagnostic[] } | undefined>;
  comparison(file: string): Promise<Compared>;
  cancel(job: number): Promise<void>;
  /** The host's own dialog: a path, `cancelled`, or `unavailable` if the page must show one. */
  chooseFile(request: FileRequest): Promise<{ path: string } | 'cancelled' | 'unavailable'>;
  /** The open project's folder by default. */
  listFolder(path?: string): Promise<Folder>;
  /** Where a name typed in a folder leads, and what is there. */
  locate(folder: string, name: string): Promise<{ path: string; kind: 'file' | 'folder' | 'nothing' }>;
}

export type { Command };

export interface Events {
  document(state: DocumentState | undefined): void;
  jobs(jobs: JobState[]): void;
  preview(job: number, network: Network): void;
  /** From a native menu, which may name the file to open. */
  command(name: Command, path?: string): void;
}

export const EVENT_NAMES: (keyof Events)[] = ['document', 'jobs', 'preview', 'command'];

/** A pipe for text between a window and the application. */
export interface Channel {
  post(message: string): void;
  on(listener: (message: string) => void): void;
}
