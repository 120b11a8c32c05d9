// The parts of an import: their defaults, what the user chose instead, and the materials that they need.
import library from '../../resources/materials.json' with { type: 'json' };
import { type Diagnostic, error, InputError, note } from '../diagnostics.ts';
import type { Area } from '../formats/artwork.ts';
import { IMPORT_LIMITS } from '../formats/source-file.ts';
import type { ImportChoices, ImportedPart, PartChoice } from '../model/import-choices.ts';
import { LIMITS } from '../model/limits.ts';
import type { LengthUnit } from '../model/problem.ts';
import { unitsOf } from '../model/resolve.ts';
import type { Project, ProjectMaterial } from '../model/schema.ts';
import { matchCase, quote, suggest } from '../model/suggest.ts';
import { METRES_PER, rounded } from '../model/units.ts';
import type { Planar } from './planar.ts';

/** Everything is in the project's unit. A solid has `positions`, and the others an `area`. */
export interface Part extends Omit<ImportedPart, 'outline'> {
  z: number;
  area?: Area;
  positions?: Float64Array;
  chosen: PartChoice;
}

export const USUAL = { laminate: 'FR-4 (370HR)', copper: 'copper', boardMetres: 1.6e-3 };
export const BOARD_NAME = / (substrate|subst?|board|pcb|dielectric|laminate|core)\d* /;
/** Leaves room in a name for the numbers of its islands and holes. */
const NAME_LENGTH = LIMITS.nameLength - 60;
const LIBRARY = new Map(library.map(({ name, material }) => [name, material as ProjectMaterial]));

/** Hands out names that differ in more than letter case. */
export class Names {
  private readonly counts = new Map<string, number>();

  take(wanted: string): string {
    const key = wanted.toLowerCase();
    let [name, count] = [wanted, this.counts.get(key) ?? 1];
    while (this.counts.has(name.toLowerCase())) name = `${wanted} (${++count})`;
    this.counts.set(name.toLowerCase(), 1).set(key, count);
    return name;
  }
}

const refuse = (code: string, message: string): never => {
  throw new InputError(error(code, message));
};

export class Parts {
  readonly list: Part[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly planar: Planar;
  /** The usual thickness of a whole board. */
  readonly boardThickness: number;
  /** Whether the domain's floor stands in for a missing ground layer. */
  grounded = false;
  private readonly unit: LengthUnit;
  private readonly names = new Names();
  private readonly choices: Map<string, PartChoice>;
  private readonly own: Map<string, ProjectMaterial>;

  constructor(project: Project, choices: ImportChoices, planar: Planar) {
    this.planar = planar;
    this.choices = new Map(Object.entries(choices.parts ?? {}));
    this.own = new Map(Object.entries(project.materials ?? {}));
    this.unit = unitsOf(project).length;
    this.boardThickness = rounded(USUAL.boardMetres / METRES_PER[this.unit]);
  }

  add(defaults: Omit<Part, 'chosen'>): Part {
    if (this.list.length === IMPORT_LIMITS.parts)
      refuse('too-large', `The files hold more than ${IMPORT_LIMITS.parts} parts, the limit. Export fewer.`);
    const printable = defaults.name.replace(/\p{Cc}/gu, ' ').trim();
    const name = this.names.take(printable.slice(0, NAME_LENGTH).replace(/\p{Cs}/gu, '') || defaults.kind);
    const key = matchCase(name, [...this.choices.keys()]) ?? name;
    const chosen = this.choices.get(key) ?? {};
    this.choices.delete(key);
    const {
      skip = defaults.skip,
      material = defaults.material,
      z = defaults.z,
      thickness = defaults.thickness,
    } = chosen;
    const about = `Part ${quote(name)}:`;
    if (![z, thickness ?? 0].every((value) => Math.abs(value) <= IMPORT_LIMITS.coordinate))
      refuse('range', `${about} z and thickness must be numbers within ±1e9.`);
    if (chosen.thickness !== undefined && defaults.kind === 'solid')
      refuse('range', `${about} a solid has its own thickness. Leave that out.`);
    if (thickness !== undefined && (thickness < 0 || (thickness === 0 && defaults.kind !== 'layer')))
      refuse('range', `${about} the thickness is ${thickness}. Make it more than zero.`);
    const known =
      this.materialNamed(material) ??
      refuse(
        'unknown-material',
        `${about} there is no material ${quote(material)}. ${suggest(material, this.materialNames)}`,
      );
    const part = { ...defaults, name, skip, material: known, z, ...(thickness !== undefined && { thickness }), chosen };
    this.list.push(part);
    return part;
  }

  /** Says what a board got that its file does not state. */
  assumed({ name, skip, material, thickness, chosen }: Part): void {
    const guesses = [!chosen.material && `of ${material}`, !chosen.thickness && `${thickness} ${this.unit} thick`];
    const message = `${quote(name)} is taken to be ${guesses.filter(Boolean).join(', ')}. Choose what is right.`;
    if (!skip && guesses.some(Boolean)) this.diagnostics.push(note('assumed-board', message));
  }

  /** Call when all parts are there. */
  checkChoices(): void {
    const names = this.list.map(({ name }) => name);
    for (const name of this.choices.keys())
      refuse('unknown-part', `There is no part ${quote(name)}. ${suggest(name, names)}`);
  }

  private get materialNames(): string[] {
    return ['pec', 'vacuum', ...this.own.keys(), ...LIBRARY.keys()];
  }

  /** The project's own come before the library's. */
  materialNamed(name: string): string | undefined {
    return matchCase(name, ['pec', 'vacuum', ...this.own.keys()]) ?? matchCase(name, [...LIBRARY.keys()]);
  }

  conducts({ material }: Part): boolean {
    const { type } = this.own.get(material) ?? LIBRARY.get(material) ?? {};
    return material === 'pec' || type === 'metal' || type === 'resistive';
  }

  /** The project's materials, and those of the library that these parts use. */
  materialsWith(parts: Part[]): Project['materials'] {
    const added = [...LIBRARY].filter(
      ([name]) => !this.own.has(name) && parts.some(({ material }) => material === name),
    );
    return this.own.size + added.length > 0 ? Object.fromEntries([...this.own, ...added]) : undefined;
  }
}
