// The Krylov methods for one right-hand side.
import type { Method } from '../operator.ts';
import { bicg } from './bicg.ts';
import { bicgstab } from './bicgstab.ts';
import { fqmr } from './fqmr.ts';
import { fgmres, gmres } from './gmres.ts';
import { idr } from './idr.ts';
import { iom } from './iom.ts';
import { qmr } from './qmr.ts';
import { tfqmr } from './tfqmr.ts';

export { bicg, bicgstab, fgmres, fqmr, gmres, idr, iom, qmr, tfqmr };

export const METHODS = {
  qmr: qmr(),
  tfqmr: tfqmr(),
  fqmr: fqmr({ inner: { tolerance: 1e-2, steps: 2000 } }),
  gmres: gmres(),
  fgmres: fgmres({ inner: { tolerance: 1e-2, steps: 200 } }),
  idr: idr(),
  bicgstab: bicgstab(),
  bicg: bicg(),
  iom: iom(),
} satisfies Record<string, Method>;
