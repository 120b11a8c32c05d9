// The two filters of Lukashevich's thesis on model order reduction, on grids of about its size.
import { box, dielectric, evenLines, sweep, wave } from './projects.js';

const ports = [wave('zMin'), wave('zMax')];

/** Three ceramic blocks in a guide that is below cutoff between them. */
export const dielectricFilter = {
  materials: { ceramic: dielectric(10) },
  domain: { min: [0, 0, 0], max: [25.4, 12.7, 130.5], symmetry: { x: 'magnetic' } },
  shapes: [0, 2, 4].map((n) => box('ceramic', [0, 0, 26.1 * n], [25.4, 12.7, 26.1 * (n + 1)])),
  ports,
  sweep: sweep(3, 3.2, 201),
  mesh: { lines: { x: evenLines(0, 25.4, 10), y: evenLines(0, 12.7, 5), z: evenLines(0, 130.5, 30) } },
};

const [WINDOWS, STARTS] = [
  [10.372, 6.878, 6.19, 6.878, 10.372],
  [20, 36.712, 55.383, 74.054, 90.766],
];
/** Four cavities between irises in WR-75. */
export const irisFilter = {
  domain: { min: [0, 0, 0], max: [19.05, 9.525, 111.766], symmetry: { x: 'magnetic' } },
  shapes: WINDOWS.flatMap((width, n) =>
    [0, (19.05 + width) / 2].map((x) => box('pec', [x, 0, STARTS[n]], [x + (19.05 - width) / 2, 9.525, STARTS[n] + 1])),
  ),
  ports,
  sweep: sweep(10, 12, 201),
  mesh: { accuracy: 'draft' },
};
