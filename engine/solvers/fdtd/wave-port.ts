// A wave port in the time domain. A sheet of current drives the line, which runs on into absorbing layers. The fields
// are projected on a few fixed profiles; at each frequency, those combine into the modes' voltages and currents.
import { abs, mul, ONE, scale } from '../../linalg/complex.ts';
import { norm } from '../../linalg/vectors.ts';
import { CURL_SIGNS } from '../../mesh/curl.ts';
import { ETA0 } from '../../model/constants.ts';
import { travel, weighted } from '../../ports/ladder.ts';
import type { ModeBand } from '../../ports/mode-band.ts';
import { cutLine, edgesAt } from '../../ports/open-ports.ts';
import { ProfileBasis } from '../../ports/profile-basis.ts';
import { cellAt, waveReference } from '../../ports/wave.ts';
import { withShunts } from '../../ports/waves.ts';
import type { Probe } from '../pulsed/stepping.ts';
import type { TimePort } from '../pulsed/time-port.ts';

const PROFILE_TOLERANCE = 3e-4;

/** Inside the domain there is no room for layers. A resistive sheet ends the line, matched to a plane wave. */
function endInSheet(band: ModeBand, frequency: number): void {
  const { section } = band;
  const { m, r } = section.medium(frequency);
  cutLine(section, 1);
  section.edges.forEach((edge, n) => section.mesh.addStandIn(edge, Math.sqrt(Math.abs(m[2 * n] * r[2 * n])) / ETA0));
}

export function waveTimePort(band: ModeBand, centre: number): TimePort {
  const { section } = band;
  const { grid } = section.mesh;
  const { axis, inward, port } = section.opening;
  const inner = port.position !== undefined;
  if (inner) endInSheet(band, centre);
  // The voltage is read in one layer, and the current in the cell between that and the driven layer.
  const [driven, read] = inner ? [1, 2] : [-1, 0];
  const [voltages, currents] = (['j', 'e'] as const).map((field) => new ProfileBasis(band, field, PROFILE_TOLERANCE));
  const modes = band.modesAt(centre);
  const roots = band.linesAt(centre).map(({ impedance }) => Math.sqrt(abs(impedance)));
  const [perVolt, perAmpere] = [norm(modes[0].j) / roots[0], norm(modes[0].e) * roots[0]];

  const onEdges = (depth: number, vector: Float64Array, by: number) =>
    new Map(edgesAt(section, depth).map((edge, n) => [edge, by * vector[2 * n]]));
  const onFaces = (vector: Float64Array) =>
    new Map(
      edgesAt(section, inward > 0 ? driven : read).map((edge, n) => {
        const face = section.faceBeside(edge);
        const sign = CURL_SIGNS[grid.edgesOf(face).indexOf(edge + 3 * grid.stride[axis])];
        return [face, inward * sign * perAmpere * vector[2 * n]];
      }),
    );
  const probes = [
    ...voltages.vectors.map((vector): Probe => ({ field: 'e', weights: onEdges(read, vector, perVolt) })),
    ...currents.vectors.map((vector): Probe => ({ field: 'h', weights: onFaces(vector) })),
  ];
  const back = inner ? [1, 0].map((depth) => scale(ONE, -cellAt(band, depth))) : [];

  return {
    ...waveReference(band),
    probes,
    drives: modes.map(({ j }, n) => onEdges(driven, j, 1 / roots[n])),
    read({ frequency, spectra }) {
      const lines = band.linesAt(frequency);
      const reading = {
        voltages: voltages.at(frequency).map((parts) => scale(weighted(parts, spectra), 1 / perVolt)),
        currents: currents
          .at(frequency)
          .map((parts) => scale(weighted(parts, spectra.slice(voltages.vectors.length)), 1 / perAmpere)),
      };
      return travel(
        withShunts(
          reading,
          lines.map(({ y }) => mul(y, [cellAt(band, driven) / 2, 0])),
        ),
        lines,
        back,
      );
    },
  };
}
