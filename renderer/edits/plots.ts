import type { Plot } from '../../engine/model/schema-plots.ts';
import type { Project } from '../../engine/model/schema.ts';

/** A project has one plot until it says otherwise. */
export const plotsOf = ({ plots }: Project): Plot[] => plots ?? [{ type: 'decibels' }];
