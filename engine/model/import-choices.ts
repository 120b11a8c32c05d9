// What an import can be told and what it answers. Types and constants only, so that the page can import it.
import type { Diagnostic } from '../diagnostics.ts';
import type { LengthUnit, Vec3 } from './problem.ts';
import type { Project } from './schema.ts';

/** `z` is the part's lower face. It and `thickness` are in the project's unit. */
export interface PartChoice {
  skip?: boolean;
  /** A name from the project or from the material library, which is then added to the project. */
  material?: string;
  z?: number;
  thickness?: number;
}

export interface ImportChoices {
  /** The unit of the files' numbers, in place of the one that they state. */
  unit?: LengthUnit;
  /** By the name of the part. */
  parts?: Record<string, PartChoice>;
}

export interface ImportedPart {
  name: string;
  kind: 'solid' | 'layer' | 'board' | 'drills';
  detail: string;
  skip: boolean;
  material: string;
  /** Absent where it cannot be chosen. */
  z?: number;
  thickness?: number;
  /** A light SVG path of the part seen from above, in the project's unit, with y up. Fill it by the nonzero rule. */
  outline?: string;
}

export interface Imported {
  project: Project;
  /** The unit that the files were read in, and whether they state one. */
  unit: LengthUnit;
  unitStated: boolean;
  /** Of the parts that are not skipped, in the project's unit, as are `bounds`. */
  size: [number, number, number];
  parts: ImportedPart[];
  bounds: { min: Vec3; max: Vec3 };
  diagnostics: Diagnostic[];
}

/** Usual endings, in lower case and without the dot. Files are told apart by what they hold. */
export const IMPORT_ENDINGS: string[] = [
  ...['stl', 'step', 'stp', 'dxf'],
  ...['gbr', 'ger', 'gerber', 'pho', 'art', 'gtl', 'gbl', 'gko', 'gm1', 'gml', 'cmp', 'sol'],
  ...['g1', 'g2', 'g3', 'g4', 'g5', 'g6', 'gp1', 'gp2', 'gp3', 'gp4'],
  ...['drl', 'xln', 'exc', 'drd', 'xnc'],
];
