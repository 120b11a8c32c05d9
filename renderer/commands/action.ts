import type { Calls } from '../../app/contract.ts';

export interface Action {
  run(calls: Calls, path?: string): unknown;
  /** By default, while a project is open. */
  allowed?(): unknown;
  /** For a switch. */
  pressed?(): boolean;
}
