// A multifrontal LDLᵀ factorisation of complex symmetric matrices. It does not pivot: callers refine, or shift the
// matrix so that its imaginary part is definite. Threads take whole subtrees first, then share each front above them.
import * as L from '../../kernels/assembly/frontal/layout.ts';
import type { Hand } from '../../kernels/crew.ts';
import type { Analysis } from './analysis.ts';
import { Arena } from './arena.ts';
import { FactorStore } from './factor-store.ts';

const BANK_BYTES = 2 ** 31;
/** A subtree's panels wait in the work memory until it is done. */
const SUBTREE_BYTES = 2 ** 24;
/** Below this, handing out the work costs more than it gains. */
const PARALLEL_FLOPS = 3e8;

/** The fronts from `first` to before `last`: a subtree, or one front whose children are done. */
interface Task {
  first: number;
  last: number;
}

/** Where the factor goes. */
type Store = Pick<FactorStore, 'keep' | 'solve'>;

export class DirectSolver {
  readonly analysis: Analysis;
  private readonly arena: Arena;
  private readonly store: Store;
  private readonly values: number;
  /** The addresses of the updates that tasks have left for their parents. */
  private readonly updates = new Map<number, number>();

  constructor(analysis: Analysis, bankBytes = BANK_BYTES, store: Store = new FactorStore(analysis, bankBytes)) {
    const { entryOffsets } = (this.analysis = analysis);
    const arena = (this.arena = new Arena(analysis));
    this.store = store;
    const offsets = arena.allocate(entryOffsets.byteLength);
    new Uint32Array(arena.buffer, offsets).set(entryOffsets);
    arena.setHeader(L.ENTRY_OFFSETS, offsets);
    arena.setHeader(L.ENTRY_VALUES, (this.values = arena.allocate(16 * entryOffsets.length)));
  }

  /** `values` are those of the pattern's entries, with real and imaginary parts interleaved. */
  factorise(values: Float64Array): void {
    for (const task of this.plan(values, 1).flat()) {
      const finish = this.begin(task);
      this.arena.kernels.factorise(task.first, task.last, 0, 1);
      finish();
    }
  }

  /** The same on worker threads. */
  async factoriseWith(hands: Hand[], values: Float64Array, onProgress?: (fraction: number) => void): Promise<void> {
    const { fronts, flops } = this.analysis;
    if (flops < PARALLEL_FLOPS || hands.length === 0) return this.factorise(values);
    let done = 0;
    /** Copying a task's panels out takes a while, so that waits until the team has its next task. */
    const run = async (tasks: Iterable<Task>, team: Hand[]) => {
      let finish = () => {};
      for (const task of tasks) {
        const next = this.begin(task);
        const calls = Promise.all(
          team.map((hand, n) => hand.call(this.arena.target, 'factorise', task.first, task.last, n, team.length)),
        );
        finish();
        await calls;
        finish = next;
        for (let n = task.first; n < task.last; n++) done += fronts[n].flops;
        onProgress?.(done / flops);
      }
      finish();
    };
    const [subtrees, shared] = this.plan(values, hands.length);
    const waiting = subtrees.values();
    await Promise.all(hands.map((hand) => run(waiting, [hand])));
    this.arena.setHeader(L.BARRIER, 0);
    await run(shared, hands);
  }

  solve(vectors: Float64Array[]): void {
    this.store.solve(vectors);
  }

  /** Loads the values, and returns the subtrees, largest first, and the fronts above them. */
  private plan(values: Float64Array, threads: number): [Task[], Task[]] {
    const { fronts, entryPlaces, flops } = this.analysis;
    const placed = this.arena.numbers(this.values, values.byteLength);
    for (let entry = 0; entry < entryPlaces.length; entry++) {
      placed[2 * entryPlaces[entry]] = values[2 * entry];
      placed[2 * entryPlaces[entry] + 1] = values[2 * entry + 1];
    }
    const [work, bytes] = [[0], [0]];
    fronts.forEach((front, n) => {
      work.push(work[n] + front.flops);
      bytes.push(bytes[n] + front.panelBytes);
    });
    const [subtrees, shared]: Task[][] = [[], []];
    for (let last = fronts.length; last > 0;) {
      const first = fronts[last - 1].firstDescendant;
      const small =
        bytes[last] - bytes[first] <= SUBTREE_BYTES &&
        (threads === 1 || work[last] - work[first] <= flops / (8 * threads));
      if (small) subtrees.push({ first, last });
      else shared.push({ first: last - 1, last });
      last = small ? first : last - 1;
    }
    return [subtrees.sort((a, b) => work[b.last] - work[b.first] - (work[a.last] - work[a.first])), shared.reverse()];
  }

  /** Gives a task's fronts their memory. Returns what must follow the kernel. */
  private begin({ first, last }: Task): () => void {
    const { arena, updates } = this;
    const fronts = this.analysis.fronts.slice(first, last);
    const root = fronts[fronts.length - 1];
    // A front's update goes on one stack while its children's are still on the other.
    const sides = new Uint8Array(fronts.length);
    const inner = (n: number) => fronts[n].children.filter((child) => child >= first).map((child) => child - first);
    for (let n = fronts.length - 1; n >= 0; n--) for (const child of inner(n)) sides[child] = 1 - sides[n];
    const [tops, peaks] = [
      [0, 0],
      [0, 0],
    ];
    const offsets = fronts.slice(0, -1).map(({ updateBytes }, n) => {
      for (const child of inner(n)) tops[sides[child]] -= fronts[child].updateBytes;
      peaks[sides[n]] = Math.max(peaks[sides[n]], (tops[sides[n]] += updateBytes));
      return tops[sides[n]] - updateBytes;
    });

    updates.set(last - 1, arena.allocate(root.updateBytes));
    const scratch = arena.allocate(fronts.reduce((sum, { panelBytes }) => sum + panelBytes, peaks[0] + peaks[1]));
    let next = scratch + peaks[0] + peaks[1];
    const panels = fronts.map(({ panelBytes }, n) => {
      arena.describe(first + n, L.UPDATE, updates.get(first + n) ?? scratch + sides[n] * peaks[0] + offsets[n]);
      arena.describe(first + n, L.PANEL, next);
      return (next += panelBytes) - panelBytes;
    });
    return () => {
      fronts.forEach(({ panelBytes }, n) => this.store.keep(first + n, arena.numbers(panels[n], panelBytes)));
      arena.free(scratch);
      for (const front of [...root.children, ...(root.updates.length ? [] : [last - 1])]) {
        if (updates.has(front)) arena.free(updates.get(front) as number);
        updates.delete(front);
      }
    };
  }
}
