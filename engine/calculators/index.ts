import { error, InputError } from '../diagnostics.ts';
import { quote } from '../model/suggest.ts';
import type { CalculatorJob } from './jobs.ts';
import { LINE_JOBS } from './line/jobs.ts';
import { OTHER_JOBS } from './other-jobs.ts';

const JOBS = new Map(Object.entries({ ...LINE_JOBS, ...OTHER_JOBS }));

export function calculate(name: string, ...input: Parameters<CalculatorJob>): unknown {
  const job = JOBS.get(name);
  if (!job) throw new InputError(error('bad-call', `There is no calculation ${quote(name)}.`));
  return job(...input);
}
