import { AXES, type Axis, type AxisName, axisOf, type Bounds, FACE_NAMES } from './problem.ts';
import type { Element, Gap, LumpedPort, Port, WavePort } from './problem.ts';
import { resolution, resolveBounds } from './resolve-geometry.ts';
import type { ProjectElement, ProjectPort } from './schema.ts';
import type { Values } from './values.ts';

const DEFAULT_OHMS = 50;

function resolveGap(
  given: Pick<ProjectElement, 'min' | 'max'>,
  along: AxisName,
  name: string,
  values: Values,
  domain: Bounds,
): Gap {
  const { min, max } = resolveBounds(given, values, domain);
  const axis = axisOf(along);
  if (min[axis] === max[axis])
    values.refuse(
      'port-length',
      `it has no length along ${along}. Stretch it from one conductor to the other, or change its direction.`,
    );
  const slack = resolution(domain);
  if (AXES.some((a) => min[a] < domain.min[a] - slack || max[a] > domain.max[a] + slack))
    values.refuse('port-outside', 'it reaches outside the domain. Move it, or enlarge the domain.');
  return { name, min, max, axis };
}

export function resolveElement(element: ProjectElement, values: Values, domain: Bounds): Element {
  const given = (['resistance', 'inductance', 'capacitance'] as const).flatMap((key) => {
    const value = element[key];
    return value === undefined ? [] : [[key, values.plain(key, value, 'positive')]];
  });
  if (given.length === 0)
    values.refuse('element', 'it has no value. Give "resistance", "inductance" or "capacitance".');
  return {
    type: element.type,
    ...resolveGap(element, element.axis, element.name, values, domain),
    ...Object.fromEntries(given),
  };
}

function resolveLumped(
  port: ProjectPort & { type: 'lumped' },
  name: string,
  values: Values,
  domain: Bounds,
): LumpedPort {
  const gap = resolveGap(port, port.direction[1] as AxisName, name, values, domain);
  const impedance = values.plain('impedance', port.impedance ?? DEFAULT_OHMS, 'positive');
  const deembed = typeof port.deembed === 'boolean' ? port.deembed : values.plain('deembed', port.deembed ?? 0, 'any');
  return {
    type: 'lumped',
    ...gap,
    sign: port.direction[0] === '+' ? 1 : -1,
    impedance,
    ...(deembed && { deembed }),
  };
}

function resolveWave(port: ProjectPort & { type: 'wave' }, name: string, values: Values, domain: Bounds): WavePort {
  const { face, min, max, select, terminals } = port;
  if (!min !== !max) values.refuse('port-region', 'give both "min" and "max", or neither.');
  const region = min && max && resolveBounds({ min, max }, values, domain);
  const index = FACE_NAMES.indexOf(face);
  const normal = index >> 1;
  const misses = (a: Axis) =>
    region && Math.min(region.max[a], domain.max[a]) <= Math.max(region.min[a], domain.min[a]);
  if (AXES.some((a) => a !== normal && misses(a))) {
    values.refuse('port-region', `"min" and "max" cover no part of the face ${face}. Correct them, or leave them out.`);
  }
  const wall = domain[index % 2 ? 'max' : 'min'][normal];
  const position = port.position === undefined ? wall : values.length('position', port.position);
  const inside = Math.abs(position - wall) > resolution(domain);
  if (inside && !(position > domain.min[normal] && position < domain.max[normal]))
    values.refuse('port-outside', '"position" is not inside the domain. Correct it, or leave it out.');
  const modes = select?.length ?? port.modes ?? 1;
  if (select && (new Set(select).size !== (port.modes ?? modes) || new Set(select).size < modes))
    values.refuse(
      'port-modes',
      '"select" must list as many different modes as "modes" says. Correct it, or leave "modes" out.',
    );
  if (select && terminals)
    values.refuse('port-modes', '"terminals" uses the first modes, so it cannot go with "select". Leave one out.');
  const impedance = port.impedance ?? (terminals ? DEFAULT_OHMS : undefined);
  return {
    type: 'wave',
    name,
    face,
    modes,
    deembed: values.length('deembed', port.deembed ?? 0),
    ...(impedance !== undefined && { impedance: values.plain('impedance', impedance, 'positive') }),
    ...(region && { region }),
    ...(inside && { position }),
    ...(select && { select }),
    ...(terminals && { terminals }),
  };
}

export const resolvePort = (port: ProjectPort, name: string, values: Values, domain: Bounds): Port =>
  port.type === 'lumped' ? resolveLumped(port, name, values, domain) : resolveWave(port, name, values, domain);
