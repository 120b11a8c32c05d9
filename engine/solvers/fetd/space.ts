// Numbers the unknowns of a mesh. Those on perfect metal are zero, and come after all that are solved for.
import { placeBetween } from '../../mesh/tetrahedra/draft.ts';
import type { TetMesh, Tetrahedron } from '../../mesh/tetrahedra/index.ts';
import type { Vec3 } from '../../model/problem.ts';
import { type Order, type Reference, referenceOf, type Site } from './reference.ts';

/** An edge or a face of the mesh, as the first tetrahedron that has it sees it. */
export interface Owner {
  tetrahedron: Tetrahedron;
  site: Site;
  /** In half cells of the lattice. */
  place: Vec3;
}

export class Space {
  readonly mesh: TetMesh;
  readonly reference: Reference;
  /** The unknowns that are solved for, and all of them. */
  readonly free: number;
  readonly size: number;
  private readonly owners: Owner[];
  private readonly unknowns = new Map<Tetrahedron, Int32Array>();

  constructor(mesh: TetMesh, order: Order) {
    const { sites } = (this.reference = referenceOf(order));
    this.mesh = mesh;
    const [found, byLowest]: [Owner[], Map<number, number>[]] = [[], mesh.places.map(() => new Map())];
    for (const tetrahedron of mesh.tetrahedra) {
      const own = new Int32Array(order * sites.length);
      sites.forEach((site, n) => {
        const corners = site.corners.map((corner) => tetrahedron.corners[corner]);
        const [known, key] = [byLowest[corners[0]], corners[1] + (corners[2] ?? 0) * mesh.places.length];
        if (!known.has(key)) {
          const place = placeBetween(corners.map((corner) => mesh.places[corner]));
          known.set(key, found.push({ tetrahedron, site, place }) - 1);
        }
        own.fill(known.get(key) as number, order * n, order * (n + 1));
      });
      this.unknowns.set(tetrahedron, own);
    }
    const metal = new Uint8Array(found.length);
    for (const { tetrahedron, face, material } of mesh.skins)
      if (material.type === 'pec') for (const n of this.onFace(face)) metal[this.of(tetrahedron)[n]] = 1;
    const sorted = [0, 1].flatMap((kind) => [...found.keys()].filter((n) => metal[n] === kind));
    const numbers = new Int32Array(found.length);
    sorted.forEach((old, n) => (numbers[old] = order * n));
    for (const own of this.unknowns.values()) own.forEach((old, n) => (own[n] = numbers[old] + (n % order)));
    this.owners = sorted.map((old) => found[old]);
    this.size = order * found.length;
    this.free = this.size - order * metal.reduce((sum, one) => sum + one, 0);
  }

  /** In the order of the reference's functions. */
  of(tetrahedron: Tetrahedron): Int32Array {
    return this.unknowns.get(tetrahedron) as Int32Array;
  }

  ownerOf(unknown: number): Owner {
    return this.owners[Math.floor(unknown / this.reference.order)];
  }

  /** The functions that have a tangential part on the face opposite a corner. */
  onFace(face: number): number[] {
    const { sites, order, size } = this.reference;
    return Array.from({ length: size }, (_, n) => n).filter(
      (n) => !sites[Math.floor(n / order)].corners.includes(face),
    );
  }

  /** Of the free unknowns, for the dissection. */
  coordinates(): Int32Array {
    const lowest = this.mesh.places.reduce((low, place) => Math.min(low, ...place), 0);
    return Int32Array.from({ length: 3 * this.free }, (_, n) => this.ownerOf(Math.floor(n / 3)).place[n % 3] - lowest);
  }
}
