// Turns the state of the excitations into progress reports.
import { div } from '../../linalg/complex.ts';
import { entryIndex, type Network, type NetworkPort } from '../../network/network.ts';
import type { Progress } from '../../network/result.ts';
import type { Waves } from '../../ports/waves.ts';
import type { Schedule } from './excitation.ts';

export class Monitor {
  private readonly started = performance.now();
  private readonly schedule: Schedule;
  private readonly listener?: (progress: Progress) => void;
  private readonly preview: Network;
  private readonly steps: number[];
  private readonly finished = new Set<number>();
  private fraction = 0;

  constructor(ports: NetworkPort[], schedule: Schedule, listener?: (progress: Progress) => void) {
    const { watched } = schedule;
    [this.schedule, this.listener] = [schedule, listener];
    this.preview = {
      frequencies: watched,
      ports,
      s: new Float64Array(2 * watched.length * ports.length ** 2).fill(NaN),
    };
    this.steps = ports.map(() => 0);
  }

  finish(drive: number): void {
    this.finished.add(drive);
  }

  update(drive: number, steps: number, waves?: Waves[]): void {
    if (!this.listener) return;
    this.steps[drive] = steps;
    waves?.forEach(({ incoming, outgoing }, n) =>
      outgoing.forEach((wave, row) =>
        this.preview.s.set(div(wave, incoming[drive]), entryIndex(this.preview, n, row, drive)),
      ),
    );
    // Excitations of one structure ring for about equally long.
    const { leastSteps, mostSteps } = this.schedule;
    const usual = Math.max(...[...this.finished].map((n) => this.steps[n]), this.finished.size ? 0 : 2 * leastSteps);
    const expected = this.steps.map((taken, n) =>
      this.finished.has(n) ? taken : Math.min(mostSteps, Math.max(usual, 1.2 * taken)),
    );
    const [done, all] = [this.steps, expected].map((counts) => counts.reduce((sum, count) => sum + count));
    this.fraction = Math.max(this.fraction, done / all);
    this.listener({
      stage: 'Time stepping',
      fraction: this.fraction,
      secondsLeft: ((performance.now() - this.started) / 1000) * (all / done - 1),
      ...(waves && { preview: { ...this.preview, s: this.preview.s.slice() } }),
    });
  }
}
