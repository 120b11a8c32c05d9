// The time domain written plainly, in SI units and double precision, to check the kernel against.
import { absorption } from '../../engine/solvers/pulsed/layers.ts';
import { cyclic } from '../../engine/mesh/grid.ts';
import { EPS0, MU0 } from '../../engine/model/constants.ts';

/** Solves mass·(infinite·x' + conduction·x + Σ p') = force, time·p' + p = strength·x by the trapezoidal rule. */
function integrator(mass, { infinite, conduction, strengths }, times, dt) {
  let poles = strengths.map(() => 0);
  return (old, force) => {
    const polesAt = (x) =>
      poles.map((p, n) => ((times[n] - dt / 2) * p + (dt * strengths[n] * (x + old)) / 2) / (times[n] + dt / 2));
    const residual = (x) =>
      mass *
        (infinite * (x - old) +
          (conduction * dt * (x + old)) / 2 +
          polesAt(x).reduce((sum, p, n) => sum + p - poles[n], 0)) -
      dt * force;
    const next = -residual(0) / (residual(1) - residual(0));
    poles = polesAt(next);
    return next;
  };
}

function stretcher({ mesh, absorber, step }, axis, position) {
  const rate = absorption(mesh.grid, axis, position, absorber.index);
  const decay = Math.exp(-(rate + absorber.shift) * step);
  let psi = 0;
  return (difference) => difference + (psi = decay * psi + (rate / (rate + absorber.shift)) * (decay - 1) * difference);
}

/** The probes after each step, one step after another. */
export function stepPlainly(setting, drive, signal) {
  const { mesh, media, step, drives, probes } = setting;
  const { grid } = mesh;
  const [e, h] = [new Float64Array(3 * grid.nodes), new Float64Array(3 * grid.nodes)];
  const [faces, edges] = [[], []];
  grid.forEach(grid.whole, (index, node) => {
    for (const axis of [0, 1, 2]) {
      const [u, v] = cyclic(axis);
      const key = 3 * node + axis;
      if (index[u] < grid.size[u] - 1 && index[v] < grid.size[v] - 1) {
        const inductance = MU0 / ((1 + mesh.faceExcess[key]) * grid.faceShape(axis, index));
        const advance = integrator(inductance, media.ofFace(key), media.skinTimes, step);
        const [alongU, alongV] = [u, v].map((a) => stretcher(setting, a, index[a] + 0.5));
        const [bottom, right, top, left] = grid.edgesOf(key);
        faces.push(() => (h[key] = advance(h[key], alongV(e[top] - e[bottom]) - alongU(e[right] - e[left]))));
      }
      if (mesh.fill[key] < 0) continue;
      const permittance = EPS0 * (1 + mesh.edgeExcess[key]) * grid.edgeShape(axis, index);
      const advance = integrator(permittance, media.ofEdge(key), media.debyeTimes, step);
      const [alongU, alongV] = [
        [u, v],
        [v, u],
      ].map(([along, component]) => {
        const stretch = stretcher(setting, along, index[along]);
        const [here, inside] = [3 * node + component, index[along] > 0];
        return () => stretch(h[here] - (inside ? h[here - 3 * grid.stride[along]] : 0));
      });
      edges.push((value) => (e[key] = advance(e[key], alongU() - alongV() + value * (drives[drive].get(key) ?? 0))));
    }
  });
  return signal.flatMap((value) => {
    for (const update of faces) update();
    for (const update of edges) update(value);
    return probes.map(({ field, weights }) =>
      [...weights].reduce((sum, [key, weight]) => sum + weight * (field === 'e' ? e : h)[key], 0),
    );
  });
}
