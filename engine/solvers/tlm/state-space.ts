// A step of TLM as a matrix A = C·S that is never formed: scatter, then connect. With W the weights of the energy,
// W·S and W·C are symmetric. So J = W·S has Aᵀ·J = J·A.
import * as L from '../../kernels/assembly/tlm/layout.ts';
import { instantiate } from '../../kernels/load.ts';
import type { State, System } from '../../linalg/krylov-bases.ts';
import type { StatePool } from '../../linalg/state-pool.ts';
import { DEAD } from './lattice.ts';
import type { Program } from './program.ts';
import { loaded } from './stepper.ts';

interface Kernel {
  advance(steps: number, depth: number, bands: number, thread: number, threads: number): void;
}

/** Calls `visit` with the place of each row's descriptor among the tables' words. */
function eachRow({ tables, frames }: Program, visit: (at: number, region: number, row: number) => void): void {
  frames.forEach(({ size }, region) => {
    for (let row = 0; row < size[1] * size[2]; row++)
      visit((tables[(region * L.GRID + L.ROWS) / 4] + row * L.ROW) / 4, region, row);
  });
}

/** W, by the words of the states, negated for the magnetic stubs. What no live node holds has the weight 0. */
export function stateForm(program: Program): Float32Array {
  const { tables, frames, states, setting } = program;
  const [weights, floats] = [new Float32Array((states[1] - states[0]) / 4), new Float32Array(tables.buffer)];
  eachRow(program, (at, region, row) => {
    const [frame, { lattice, substeps }, coefficients] = [
      frames[region],
      setting.links.regions[region],
      tables[at + L.ROW_COEFFICIENTS / 4] / 4,
    ];
    const [stride, { size, axes }] = [frame.grid.stride, frame];
    const first = (row % size[1]) * stride[axes[1]] + Math.floor(row / size[1]) * stride[axes[2]];
    for (let i = 0; i < size[0]; i++) {
      if (lattice.cells[first + i * stride[axes[0]]] === DEAD) continue;
      const node = (frame.fields - states[0] + row * frame.rowBytes + (i >> 2) * L.GROUP) / 4 + (i & 3);
      for (let link = 0; link < 12; link++) weights[node + 4 * link] = 1 / substeps;
      for (let field = 0; field < 6; field++) {
        const k = Math.fround(
          floats[at + field] * floats[coefficients + ((i >> 2) * L.COEFFICIENTS) / 4 + 4 * field + (i & 3)],
        );
        weights[node + L.STUBS / 4 + 4 * field] = (field < 3 ? 1 : -1) / (2 / k - 4) / substeps;
      }
    }
  });
  return weights;
}

/** The same nodes with every face of metal and nothing on them. A step then gives S·x, with its links negated. */
function unconnected(program: Program): Program {
  const tables = program.tables.slice();
  eachRow(program, (at, region) => {
    tables[at + L.FACE_COUNT / 4] = tables[(region * L.GRID + L.JOIN_COUNT) / 4] = 0;
    const first = tables[at + L.ROW_COEFFICIENTS / 4];
    for (let group = 0; first > 0 && group < program.frames[region].groups; group++)
      tables.fill(0, (first + group * L.COEFFICIENTS + L.MASKS) / 4, (first + (group + 1) * L.COEFFICIENTS) / 4);
  });
  return { ...program, tables };
}

/** J and Aᵀ, for `apply` of any number of steps. */
export function symmetryOf(
  program: Program,
  space: StatePool,
  apply: System['apply'],
): Pick<System, 'form' | 'transposed'> {
  const [{ module, memory }, weights] = [loaded(unconnected(program)), stateForm(program)];
  const [kernel, state] = [
    instantiate<Kernel>(module, memory),
    new Float32Array(memory.buffer, program.states[0], weights.length),
  ];
  function bare(x: State, by: State): State {
    state.set(x);
    kernel.advance(1, 1, 1, 0, 1);
    return space.weigh(space.copy(state), by);
  }
  // The kernel's stubs include their connection, which negates the magnetic ones.
  const form = space.copy(weights.map((weight, n) => (n % (L.GROUP / 4) < L.STUBS / 4 ? -weight : weight)));
  let inverse: State[] | undefined;
  return {
    form: (x) => bare(x, form),
    // S is its own inverse, so Aᵀ = J·A·S·W⁻¹.
    async transposed(x) {
      inverse ??= [weights.map((weight) => weight && 1 / Math.abs(weight)), form.map(Math.sign)].map((values) =>
        space.copy(values),
      );
      const scaled = space.weigh(space.copy(x), inverse[0]);
      const scattered = bare(scaled, inverse[1]);
      const { image } = await apply(scattered);
      const result = bare(image, form);
      for (const done of [scaled, scattered, image]) space.release(done);
      return result;
    },
  };
}
