// Common materials, with the sources of their values.
import type { ProjectMaterial } from '../../engine/model/schema.ts';
import library from '../../resources/materials.json';

export interface LibraryEntry {
  name: string;
  group: string;
  source: string;
  material: ProjectMaterial;
}

export const LIBRARY = library as LibraryEntry[];

/** The source of a material, while it has the library's values. */
export const sourceOf = (material: ProjectMaterial): string | undefined =>
  LIBRARY.find((entry) => JSON.stringify(entry.material) === JSON.stringify(material))?.source;
