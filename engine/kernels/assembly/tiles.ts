// Time stepping, tiled in time. A pass takes `depth` steps through one band of rows after another, as a wavefront
// along z. Each step lags the one before it by a row and a plane, so the data it needs are still in the cache.
// Threads take the passes in turn, each following the one before as closely as the data allow.
import { CACHE_LINE, PROGRESS } from './stepping/layout';
import { waitFor } from './wait';

export interface Method {
  rows(from: u32, to: u32, plane: u32, step: u32): void;
}

/** Takes `steps` steps together with the other threads. Counters start at zero; a band has at least `depth` rows. */
export function tile<Kernel extends Method>(
  rows: i32,
  planes: i32,
  steps: i32,
  depth: i32,
  bands: i32,
  thread: i32,
  threads: i32,
): void {
  const fronts = planes + depth - 1;
  const own = PROGRESS + thread * CACHE_LINE;
  const leader = PROGRESS + ((thread + threads - 1) % threads) * CACHE_LINE;
  for (let pass = thread; pass * depth < steps; pass += threads) {
    const taken = min(depth, steps - pass * depth);
    for (let band = 0; band < bands; band++) {
      const from = (band * rows) / bands;
      const to = ((band + 1) * rows) / bands;
      for (let front = 0; front < fronts; front++) {
        if (threads > 1 && pass > 0)
          waitFor(leader, ((pass - 1) * bands + min(band + 1, bands - 1)) * fronts + min(front + depth + 1, fronts));
        for (let lag = max(0, front - planes + 1); lag < min(taken, front + 1); lag++)
          changetype<Kernel>(0).rows(
            max(0, from - lag),
            to === rows ? rows : to - lag,
            front - lag,
            pass * depth + lag,
          );
        if (threads === 1) continue;
        atomic.store<i32>(own, (pass * bands + band) * fronts + front + 1);
        atomic.notify(own, 1);
      }
    }
  }
}
