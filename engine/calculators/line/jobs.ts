import type { CalculatorJob } from '../jobs.ts';

export const LINE_JOBS: Record<string, CalculatorJob> = {};
