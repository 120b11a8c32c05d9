// Kennedy and O'Connor's TLM scheme for 0 = (D V′)′ − v V′ − K V + S on uneven nodes.
//
// The equation is that of a lossy line whose impedance grows as E = exp ∫ v/D dx and whose resistance is E/D per
// length. Once the pulses are steady, a link carries the current of its resistors alone. So the pulses and the time
// step drop out, and the node voltages obey a tridiagonal system. A source on a link is shared between its two nodes
// in the ratio of the impedances to either side.

/** The coefficients at one node. */
export interface LineNode {
  x: number;
  diffusion: number;
  velocity: number;
  reaction: number;
  source: number;
}

/** Either V is given, or D·∂V/∂n = −leak·V along the outward normal. */
export type End = { value: number } | { leak: number };

/** Whether a node's coefficients hold to the middle of its links, or over the whole of them. */
export type Coefficients = 'piecewise' | 'constant';

// (eᶻ − 1)/z and (eᶻ − 1 − z)/z², over eᶻ where z > 0, so that no flow is fast enough to overflow them.
const damping = (z: number): number => Math.exp(-Math.max(z, 0));
const first = (z: number): number => (z === 0 ? 1 : -Math.expm1(-Math.abs(z)) / Math.abs(z));
const second = (z: number): number =>
  Math.abs(z) < 1e-3 ? (1 / 2 + z / 6 + z ** 2 / 24 + z ** 3 / 120) * damping(z) : (first(z) - damping(z)) / z;

/** A link as the node `near` sees it, where E = 1: its conductance, and that node's share of its S and K. */
function linkOf(near: LineNode, far: LineNode): { conductance: number; source: number; reaction: number } {
  const half = (far.x - near.x) / 2;
  const [a, b] = [near, far].map(({ velocity, diffusion }) => (half * velocity) / diffusion);
  const [nearHalf, farHalf] = [first(a) * damping(b), damping(-a) * first(b)];
  const [nearShare, farShare] = [second(a) * damping(b) + first(a) * first(b), second(b) * damping(a)];
  const shared = (key: 'source' | 'reaction') =>
    (Math.abs(half) * (nearShare * near[key] + farShare * far[key])) / (nearHalf + farHalf);
  const resistance = Math.abs(half) * (nearHalf / near.diffusion + farHalf / far.diffusion);
  return {
    conductance: (damping(a) * damping(b)) / resistance,
    source: shared('source'),
    reaction: shared('reaction'),
  };
}

function uniformLinkOf(near: LineNode, far: LineNode): ReturnType<typeof linkOf> {
  const link = linkOf(near, { ...near, x: far.x });
  return { ...link, conductance: (link.conductance * (near.diffusion + far.diffusion)) / (2 * near.diffusion) };
}

const NO_LINK = { conductance: 0, source: 0, reaction: 0 };

/** V at each node. The nodes ascend in x. */
export function steadyLine(nodes: LineNode[], ends: [End, End], coefficients: Coefficients = 'piecewise'): number[] {
  const link = coefficients === 'piecewise' ? linkOf : uniformLinkOf;
  // V[n] = values[n] + passed[n]·V[n + 1]. `lost` is 1 − passed, kept apart so that a weak leak is not rounded away.
  const [values, passed]: number[][] = [[], []];
  let lost = 0;
  nodes.forEach((node, n) => {
    const end = n === 0 ? ends[0] : n === nodes.length - 1 ? ends[1] : { leak: 0 };
    if ('value' in end) return void ([values[n], passed[n], lost] = [end.value, 0, 1]);
    const [left, right] = [nodes[n - 1], nodes[n + 1]].map((other) => (other ? link(node, other) : NO_LINK));
    const shunt = end.leak + left.reaction + right.reaction + left.conductance * lost;
    const total = shunt + right.conductance;
    values[n] = (left.source + right.source + left.conductance * (values[n - 1] ?? 0)) / total;
    [passed[n], lost] = [right.conductance / total, shunt / total];
  });
  for (let n = nodes.length - 2; n >= 0; n--) values[n] += passed[n] * values[n + 1];
  return values;
}
