import { LIGHT_SPEED } from '../../model/constants.ts';
import { AXES, type Problem, type Sweep } from '../../model/problem.ts';
import { largestIndex } from '../../model/response.ts';

export interface Pulse {
  at(time: number): number;
  duration: number;
  /** Sampled this often, nothing of the pulse's spectrum folds back into the sweep. */
  sampleRate: number;
  /** Above this its spectrum is under a ten-thousandth, which is enough for fields. */
  highest: number;
}

/** The Gaussian exp(−(t/τ)²) with τ = WIDTH/f has fallen to a tenth at f. */
const WIDTH = 0.483;
/** In τ: where the pulse is cut off. */
const REACH = 3.4;
/** In f: where its spectrum no longer counts. */
const SPREAD = 2.4;

/**
 * A sine under a Gaussian spares the resonances and cutoffs outside the sweep. For a wide sweep the Gaussian's slope is
 * shorter. Neither has a DC part, which would leave charges and currents behind; a sweep that starts near DC needs one.
 */
export function pulseFor({ start, stop }: Sweep, reach = REACH): Pulse {
  const wide = start < stop / 4;
  const centre = wide ? 0 : (start + stop) / 2;
  const halfBand = Math.max(stop - centre, centre / 8);
  const width = WIDTH / halfBand;
  const duration = 2 * reach * width;
  return {
    duration,
    sampleRate: stop + centre + SPREAD * halfBand,
    highest: centre + 2 * halfBand,
    at(time) {
      const shifted = time - duration / 2;
      if (time > duration) return 0;
      return (
        Math.exp(-((shifted / width) ** 2)) *
        (!wide ? Math.sin(2 * Math.PI * centre * shifted) : start < stop / 100 ? 1 : shifted / width)
      );
    },
  };
}

/** For a method that gains more from an early end of the pulse than it loses by exciting other resonances. */
export const shortPulseFor = (sweep: Sweep): Pulse =>
  pulseFor({ ...sweep, start: Math.min(sweep.start, sweep.stop / 5) });

/** The time that a wave takes across the domain in its slowest medium. */
export function transitTime(problem: Problem): number {
  const { domain, sweep } = problem;
  return (
    (largestIndex(problem, sweep.stop) * Math.max(...AXES.map((axis) => domain.max[axis] - domain.min[axis]))) /
    LIGHT_SPEED
  );
}
