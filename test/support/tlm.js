// The TLM kernel on this thread, with its pulses in view.
import { withCrew } from '../../engine/kernels/crew.ts';
import { instantiate } from '../../engine/kernels/load.ts';
import { solvedFrequencies } from '../../engine/model/problem.ts';
import { abs, div } from '../../engine/linalg/complex.ts';
import { randomVectors } from '../../engine/linalg/vectors.ts';
import { Grid } from '../../engine/mesh/grid.ts';
import { timeDomainGrid } from '../../engine/solvers/fdtd/prepare.ts';
import { Recording } from '../../engine/solvers/pulsed/recording.ts';
import { LinkMesh, linkOf } from '../../engine/solvers/tlm/network.ts';
import { planTlm } from '../../engine/solvers/tlm/plan.ts';
import { prepareTlm } from '../../engine/solvers/tlm/prepare.ts';
import { compile } from '../../engine/solvers/tlm/program.ts';
import { stateForm } from '../../engine/solvers/tlm/state-space.ts';
import { LinkStepper, loaded } from '../../engine/solvers/tlm/stepper.ts';
import { problemOf } from './projects.js';

/** With a `safety` of 1 the step is the node's very limit. */
export function bench(parts, safety) {
  const plan = planTlm(problemOf(parts));
  const setting = prepareTlm(plan, []);
  if (safety) setting.links = new LinkMesh(plan.problem, setting.mesh, setting.media, [], safety);
  const program = compile(setting);
  const { module, memory } = loaded(program);
  const [kernel, pulses, [frame]] = [instantiate(module, memory), new Float32Array(memory.buffer), program.frames];
  const [first, weights] = [program.states[0] / 4, stateForm(program)];
  return {
    pulses,
    step(count) {
      for (let left = count; left > 0; left -= 4000) kernel.advance(Math.min(left, 4000), 1, 1, 0, 1);
    },
    addressOf: (index, axis, along, high) => frame.address(frame.grid.node(index), linkOf(axis, along), high) / 4,
    /** Sets all links at random. */
    shake() {
      const [random] = randomVectors(weights.length, 1);
      weights.forEach((weight, n) => weight > 0 && n % 72 < 48 && (pulses[first + n] = random[n]));
    },
    energy: () => weights.reduce((sum, weight, n) => sum + Math.abs(weight) * pulses[first + n] ** 2, 0),

    /** What `layers` layers at zMax reflect. A line far too long for an echo gives the waves without them. */
    async absorbed(layers) {
      const { extensions } = timeDomainGrid(plan);
      const cell = extensions[5].cells[0];
      const ratios = [];
      for (const [cells, absorbing] of [
        [layers, layers],
        [420, 20],
      ]) {
        const own = prepareTlm(
          plan,
          [],
          new Grid(plan.lines, extensions.with(5, { cells: Array(cells).fill(cell), absorbing })),
        );
        const recording = new Recording(own, 0);
        await withCrew(2, undefined, async (hands) => {
          const stepper = new LinkStepper(compile({ ...own, layers: 'pml' }), hands);
          await stepper.start(0);
          const signal = recording.nextSignal(2400);
          recording.add(signal, await stepper.advance(signal));
        });
        recording.extrapolate();
        ratios.push(
          recording
            .waves(solvedFrequencies(plan.problem.sweep))
            .map(({ incoming, outgoing }) => div(outgoing[0], incoming[0])),
        );
      }
      return { reflections: ratios[0].map(([re, im], n) => abs([re - ratios[1][n][0], im - ratios[1][n][1]])) };
    },
  };
}
