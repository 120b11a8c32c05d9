const SPINS = 20000;

/** Returns once the counter has reached `wanted`. Waits are mostly short, so it spins before it sleeps. */
export function waitFor(counter: usize, wanted: i32): void {
  for (let spins = 0; ; spins++) {
    const seen = atomic.load<i32>(counter);
    if (seen >= wanted) return;
    if (spins > SPINS) atomic.wait<i32>(counter, seen, -1);
  }
}
