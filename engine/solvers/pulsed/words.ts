/** A growing list of 32-bit words, each a float or an unsigned integer. */
export class Words {
  floats = new Float32Array(1024);
  integers = new Uint32Array(this.floats.buffer);
  length = 0;

  /** Appends zeros and returns the index of the first. The two views may be replaced. */
  grow(count: number): number {
    if (this.length + count > this.floats.length) {
      const old = this.integers;
      this.floats = new Float32Array(2 * (this.length + count));
      this.integers = new Uint32Array(this.floats.buffer);
      this.integers.set(old);
    }
    return (this.length += count) - count;
  }

  append(words: Uint32Array): number {
    const at = this.grow(words.length);
    this.integers.set(words, at);
    return at;
  }

  get used(): Uint32Array {
    return this.integers.subarray(0, this.length);
  }

  clear(): void {
    this.used.fill(0);
    this.length = 0;
  }
}

/** Stores equal lists of words once. */
export class Pool {
  readonly words = new Words();
  private readonly starts = new Map<number, number[]>();

  /** Where `list` starts in `words`. */
  intern(list: Uint32Array): number {
    let hash = 0;
    for (let n = 0; n < list.length; n++) hash = (Math.imul(hash, 31) + list[n]) ^ (hash >>> 15);
    const candidates = this.starts.get(hash) ?? [];
    const found = candidates.find((start) => this.holds(start, list));
    if (found !== undefined) return found;
    const start = this.words.append(list);
    this.starts.set(hash, [...candidates, start]);
    return start;
  }

  private holds(start: number, list: Uint32Array): boolean {
    const { integers } = this.words;
    for (let n = 0; n < list.length; n++) if (integers[start + n] !== list[n]) return false;
    return true;
  }
}
