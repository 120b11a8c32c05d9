import { FORMAT, type Project, VERSION } from './schema.ts';

/** Open space over a ground plane, which grows with what is drawn. */
export const blankProject = (): Project => ({
  format: FORMAT,
  version: VERSION,
  units: { length: 'mm', frequency: 'GHz' },
  domain: {
    min: [-20, -20, 0],
    max: [20, 20, 10],
    follow: true,
    boundaries: { xMin: 'open', xMax: 'open', yMin: 'open', yMax: 'open', zMax: 'open' },
  },
  sweep: { start: 1, stop: 10, points: 181 },
});
