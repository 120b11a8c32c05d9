// The methods and preconditioners that can be asked for. The first of each is the default.
export const KRYLOV_METHODS = [
  'block-qmr',
  'qmr',
  'tfqmr',
  'fqmr',
  'gmres',
  'fgmres',
  'idr',
  'bicgstab',
  'bicg',
  'iom',
] as const;
export const PRECONDITIONERS = ['ssor', 'multigrid', 'ildl', 'schur', 'jacobi'] as const;

export interface Route {
  krylov: (typeof KRYLOV_METHODS)[number];
  preconditioner: (typeof PRECONDITIONERS)[number];
}
