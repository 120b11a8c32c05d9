import type { CalculatorJob } from '../jobs.ts';
import { typedOf } from '../other-entries.ts';
import { calculateLine } from './answer.ts';
import { dispersionOf } from './dispersion.ts';
import { verifyLine } from './verify.ts';

export const LINE_JOBS: Record<string, CalculatorJob> = {
  verifyLine: (request) => verifyLine(calculateLine(typedOf(request))),
  lineDispersion: (request) => dispersionOf(calculateLine(typedOf(request)), typedOf(request)),
};
