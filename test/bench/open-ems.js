// The same box in openEMS, for comparison.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { evenLines } from '../support/projects.js';

const corner = (tag, [x, y, z]) => `<${tag} X="${x}" Y="${y}" Z="${z}"/>`;
const solid = (min, max) => `<Primitives><Box Priority="1">${corner('P1', min)}${corner('P2', max)}</Box></Primitives>`;

/** Millions of cell updates a second, or undefined if openEMS is not installed. Its 8 layers lie outside the box too. */
export function openEmsSpeed(size, open, steps, threads) {
  const layers = open ? 8 : 0;
  const lines = evenLines(-layers, size + layers, size + 2 * layers);
  const faces = ['x', 'y', 'z'].flatMap((axis) =>
    ['min', 'max'].map((side) => `${axis}${side}="${open ? 'PML_8' : 'PEC'}"`),
  );
  const middle = size / 2;
  const model = `<openEMS>
    <FDTD NumberOfTimesteps="${steps}" endCriteria="1e-30" f_max="15e9">
      <Excitation Type="0" f0="0" fc="15e9"/><BoundaryCond ${faces.join(' ')}/>
    </FDTD>
    <ContinuousStructure CoordSystem="0">
      <Properties>
        <Material Name="board"><Property Epsilon="2.2"/>${solid([-layers, -layers, -layers], [size + layers, size + layers, size / 4])}</Material>
        <Excitation Name="source" Type="0" Excite="0,0,1">${solid([middle, middle, middle], [middle, middle, middle + 1])}</Excitation>
      </Properties>
      <RectilinearGrid DeltaUnit="0.001">${['X', 'Y', 'Z'].map((axis) => `<${axis}Lines>${lines}</${axis}Lines>`).join('')}</RectilinearGrid>
    </ContinuousStructure>
  </openEMS>`;
  const folder = mkdtempSync(join(tmpdir(), 'scatterline-bench-'));
  writeFileSync(join(folder, 'box.xml'), model);
  const { stdout } = spawnSync('openEMS', ['box.xml', '--engine=multithreaded', `--numThreads=${threads}`], {
    cwd: folder,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  const speed = /^Speed: *([\d.]+)/m.exec(stdout ?? '');
  return speed ? Number(speed[1]) : undefined;
}
