// What a project asks of its result. It stays out of the problem, so that changing it keeps the result.
import type { Adjustment } from '../network/adjust.ts';
import type { Scope } from './expression.ts';
import type { Sweep } from './problem.ts';
import type { Project } from './schema.ts';
import { formatFrequency } from './units.ts';
import { Values } from './values.ts';

export interface Outputs {
  /** The frequencies at which fields are kept, if the project names them. */
  fields?: number[];
  adjustments: [port: string, Adjustment][];
}

export function resolveOutputs({ ports = [], fields }: Project, sweep: Sweep, scope: Scope): Outputs {
  const values = new Values(scope, { kind: 'sweep' });
  return {
    fields: fields?.map((value) => {
      const frequency = values.frequency('a field’s frequency', value, 'positive');
      if (frequency < sweep.start || frequency > sweep.stop)
        values.refuse(
          'no-fields',
          `fields are asked for at ${formatFrequency(frequency, scope.units.frequency)}, outside it. Change that, or widen the sweep.`,
        );
      return frequency;
    }),
    adjustments: ports.flatMap(({ name: given, renormalise, shift }, n): Outputs['adjustments'] => {
      const name = given ?? String(n + 1);
      const own = new Values(scope, { kind: 'port', name });
      const reference = renormalise === undefined ? undefined : own.plain('renormalise', renormalise, 'positive');
      return reference || shift ? [[name, { reference, shift: own.length('shift', shift ?? 0) }]] : [];
    }),
  };
}
