// A small file in each format that can be imported.
import {
  at,
  block,
  corners,
  disc,
  dxf,
  excellon,
  gerber,
  insert,
  openLine,
  polyline,
  region,
  step,
} from './drawings.js';
import { cuboid, textStl } from './solids.js';

export const brick = { name: 'PTFE', points: corners(0, 0, 3, 2), from: 0, to: 1 };
export const post = { name: 'post', center: [5, 1], radius: 0.5, from: 1, to: 4 };
export const samples = {
  'a.dxf': dxf([polyline(corners(0, 0, 9, 5)), insert('B', [2, 2]), openLine(corners(10, 0, 14, 4), 43, 0.5)], {
    blocks: block('B', [0, 0], disc([0, 0], 1)),
  }),
  'a.gbr': gerber(
    'Copper,L1,Top',
    '%AMM*1,1,$1x2,0,0*%',
    '%ADD10M,0.5*%',
    '%ADD11C,0.2*%',
    'D10*X0Y0D03*',
    `D11*G03${at(2, 0, 1, 0)}D01*`,
    'G01*',
    region(corners(3, 0, 5, 1)),
  ),
  'a.drl': excellon(['METRIC,LZ,000.000', 'T1C0.5'], 'T1', 'X001Y002', 'X3.0Y2.0G85X4.0'),
  'a.step': step([brick]),
  'a.stl': textStl(cuboid([0, 0, 0], [1, 2, 3])),
};
