/** What a project may hold. Anything larger is refused, with the limit in the message. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  nesting: 32,
  /** Groups and booleans inside one another. */
  shapeNesting: 10,
  parameters: 2000,
  /** Parameters defined through one another. */
  parameterChain: 100,
  expressionLength: 1000,
  expressionNesting: 32,
  nameLength: 200,
  materials: 1000,
  shapes: 20_000,
  pointsPerShape: 20_000,
  /** Of a trace or a revolved profile. */
  pointsPerPath: 2000,
  /** Of all copies together. */
  points: 2_000_000,
  transforms: 32,
  ports: 64,
  elements: 1000,
  modes: 32,
  resonances: 50,
  sweepPoints: 100_001,
  linesPerAxis: 20_000,
  refinements: 1000,
  fieldFrequencies: 16,
  sources: 64,
  probes: 64,
  /** Of the sweep of a project with sources. */
  litPoints: 2001,
  chain: 200,
  /** Of a parameter sweep, and solves of an optimisation. */
  studyPoints: 1000,
  optimised: 30,
  goals: 32,
  plots: 12,
  /** Of one plot. */
  traces: 64,
  markers: 16,
  comparisons: 16,
  touchstoneBytes: 128 * 2 ** 20,
  touchstonePorts: 999,
} as const;
