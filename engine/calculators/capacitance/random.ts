/** A small fast counting generator (sfc32). Each three whole numbers start a stream of their own. */
export class Random {
  private readonly state = new Int32Array(4);

  seed(first: number, second: number, third: number): this {
    this.state.set([first, second, third, 1]);
    for (let n = 0; n < 15; n++) this.whole();
    return this;
  }

  whole(): number {
    const { state } = this;
    const sum = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
    return sum;
  }

  /** Between 0 and 1, and never either. */
  next(): number {
    return (this.whole() + 0.5) / 2 ** 32 + 0.5;
  }
}
