// Which metal bodies form one conductor, and a cover of boxes that keeps each clear of the others.
import { common, enclosing, grown } from '../../geometry/bounds.ts';
import { distance, mainAxis, minus } from '../../geometry/vectors.ts';
import type { Bounds } from '../../model/problem.ts';
import { refuse } from '../entries.ts';
import { type Body, halvesOf, type Space } from './space.ts';

export interface Conductors {
  names: string[];
  /** By body: its conductor, or `names.length` for the ground, which also stands for dielectrics. */
  owners: number[];
  /** What the ground is. */
  ground: string;
  /** Whether a walk that goes far enough never returns. */
  groundedFar: boolean;
}

/** Boxes that hold a conductor. Grown by `gap`, they still hold no other. */
export interface Cover {
  boxes: Bounds[];
  gap: number;
}

const MOST_CONDUCTORS = 32;
const MOST_BOXES = 200_000;
/** Metal that comes this close touches, in sizes of the model. */
const CONTACT = 1e-7;

const longestSide = ({ min, max }: Bounds): number => Math.max(...minus(max, min));
const halved = (box: Bounds): Bounds[] => halvesOf(box, mainAxis(minus(box.max, box.min)));

function touch(space: Space, one: Body, other: Body): boolean {
  const contact = CONTACT * space.size;
  const waiting = [common(common(grown(one.bounds, contact), grown(other.bounds, contact)), space.bounds)];
  for (let box, tried = 0; (box = waiting.pop()); tried++) {
    const around = grown(box, contact);
    if (!space.mayHold(one, around) || !space.mayHold(other, around)) continue;
    if (longestSide(box) < contact) return true;
    if (tried > MOST_BOXES)
      refuse('gap-too-narrow', `The gap between "${one.name}" and "${other.name}" is too narrow. Widen or close it.`);
    waiting.push(...halved(box));
  }
  return false;
}

function groupsOf(space: Space): Body[][] {
  const metal = space.bodies.filter((body) => !body.epsR && space.mayHold(body, body.bounds));
  const waiting = new Set(metal.filter(({ grounded }) => !grounded));
  const spread = (group: Body[]) => {
    for (const body of group) {
      for (const other of space.tree.meeting(grown(body.bounds, CONTACT * space.size)))
        if (waiting.has(other) && touch(space, body, other) && waiting.delete(other)) group.push(other);
    }
    return group;
  };
  const groups = [spread(metal.filter(({ grounded }) => grounded))];
  for (const body of waiting) if (waiting.delete(body)) groups.push(spread([body]));
  return groups;
}

function nameOf(group: Body[]): string {
  const names = [...new Set(group.map(({ name }) => name))];
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(' and ');
}

export function conductorsOf(space: Space): Conductors {
  const [grounded, ...groups] = groupsOf(space);
  // Between two facing mirrors the model repeats without end, and has no capacitance to infinity.
  const repeats = [0, 2, 4].some((face) => space.walls[face] === 'mirror' && space.walls[face + 1] === 'mirror');
  let ground = grounded.length > 0 ? nameOf(grounded) : 'infinity';
  if (space.walls.includes('metal')) ground = 'the metal walls and what touches them';
  if (groups.length === 0)
    refuse('no-conductor', 'The model has no conductor apart from the ground. Draw metal that touches no metal wall.');
  if (repeats && grounded.length === 0) {
    if (groups.length === 1)
      refuse(
        'no-ground',
        `"${nameOf(groups[0])}" has nothing to hold charge against. Add a conductor or a metal wall.`,
      );
    const sizes = groups
      .map((group) => enclosing(group.map(({ bounds }) => bounds)))
      .map(({ min, max }) => distance(min, max));
    ground = nameOf(groups.splice(sizes.indexOf(Math.max(...sizes)), 1)[0]);
  }
  if (groups.length > MOST_CONDUCTORS)
    refuse(
      'too-many-conductors',
      `The model has ${groups.length} separate conductors; ${MOST_CONDUCTORS} is the most.`,
    );
  const owners = space.bodies.map(() => groups.length);
  groups.forEach((group, n) => group.forEach(({ index }) => (owners[index] = n)));
  const plain = groups.map(nameOf);
  const names = plain.map((name, n) => (plain.indexOf(name) === plain.lastIndexOf(name) ? name : `${name} (${n + 1})`));
  return { names, owners, ground, groundedFar: !repeats || space.walls.includes('metal') };
}

/** With nearly the widest gap, since the scatter of the walks falls as that grows. */
export function coverOf(space: Space, { owners, names }: Conductors, conductor: number): Cover {
  const own = space.bodies.filter(({ index }) => owners[index] === conductor);
  const whole = own.map((body) => ({ body, box: common(body.bounds, space.bounds) }));
  const crowded = (box: Bounds) =>
    space.tree.meeting(box).some((body) => !body.epsR && owners[body.index] !== conductor && space.mayHold(body, box));

  function boxesFor(gap: number): Bounds[] | undefined {
    const [waiting, boxes] = [[...whole], [] as Bounds[]];
    for (let next; (next = waiting.pop());) {
      const { body, box } = next;
      if (!space.mayHold(body, box)) continue;
      if (!crowded(grown(box, gap))) boxes.push(box);
      else if (longestSide(box) < gap / 2 || boxes.length > MOST_BOXES) return undefined;
      else waiting.push(...halved(box).map((half) => ({ body, box: half })));
    }
    return boxes;
  }

  for (let gap = longestSide(enclosing(whole.map(({ box }) => box))); gap > CONTACT * space.size; gap *= 0.7) {
    const boxes = boxesFor(gap);
    if (boxes) return { boxes, gap };
  }
  return refuse('gap-too-narrow', `"${names[conductor]}" lies too close to other metal. Widen or close the gap.`);
}
