// Writes small DXF, Gerber, Excellon and STEP files, and measures what is imported from them.
import { importGeometry } from '../../engine/import/index.ts';
import { signedArea } from '../../engine/geometry/polygons.ts';

/** `files` maps names to text or bytes. */
export const importFiles = (files, choices, project) =>
  importGeometry(
    project,
    Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
    choices,
  );

export const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');
export const warnings = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'warning');
export const leaves = (shapes) => shapes.flatMap((shape) => (shape.shapes ? leaves(shape.shapes) : [shape]));
export const shapeNamed = ({ project }, name) => project.shapes.find((shape) => shape.name === name);

/** Chords of 5° lose this part of a circle's area. */
export const CHORDS = 1.3e-3;

/** Seen from above. */
export function areaOf(shape) {
  if (shape.type === 'box') return (shape.max[0] - shape.min[0]) * (shape.max[1] - shape.min[1]);
  if (shape.type === 'cylinder') return Math.PI * shape.radius ** 2;
  if (shape.type === 'prism') return Math.abs(signedArea(shape.points));
  return shape.shapes.reduce((sum, part, n) => sum + (n > 0 && shape.type === 'subtract' ? -1 : 1) * areaOf(part), 0);
}

export const corners = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** A DXF record: its type, then codes and values in turn. */
export const record = (type, ...groups) => [0, type, ...groups.flat(Infinity)];
export const xy = ([x, y], code = 10) => [code, x, code + 10, y];
/** A point's third value is its bulge. */
export const vertices = (points) => points.map((point) => [xy(point), point[2] ? [42, point[2]] : []]);
export const polyline = (points, ...more) => record('LWPOLYLINE', more, 90, points.length, 70, 1, vertices(points));
export const openLine = (points, ...more) => record('LWPOLYLINE', more, 90, points.length, 70, 0, vertices(points));
export const line = (from, to, ...more) => record('LINE', more, xy(from), xy(to, 11));
export const disc = (center, radius, ...more) => record('CIRCLE', more, xy(center), 40, radius);
export const insert = (name, at, ...more) => record('INSERT', 2, name, xy(at), more);
export const block = (name, base, ...entities) => [record('BLOCK', 2, name, xy(base)), entities, record('ENDBLK')];

export function dxf(entities, { blocks = [], layers = [], unit = 4 } = {}) {
  const section = (name, content) => [record('SECTION', 2, name), content, record('ENDSEC')];
  const sections = [
    section('HEADER', [9, '$INSUNITS', 70, unit]),
    section('TABLES', layers),
    section('BLOCKS', blocks),
    section('ENTITIES', entities),
  ];
  return `${[sections, record('EOF')].flat(Infinity).join('\n')}\n`;
}

/** Gerber coordinates in millimetres. */
export const at = (x, y, i, j) =>
  Object.entries({ X: x, Y: y, I: i, J: j })
    .map(([letter, value]) => (value === undefined ? '' : letter + Math.round(value * 1e6)))
    .join('');
export const contour = (points) =>
  [...points, points[0]].map((point, n) => `${at(...point)}D0${n ? 1 : 2}*`).join('\n');
export const region = (points) => `G36*\n${contour(points)}\nG37*`;
export const gerber = (purpose, ...commands) =>
  [
    purpose ? `%TF.FileFunction,${purpose}*%` : 'G04 plain*',
    '%FSLAX46Y46*%',
    '%MOMM*%',
    'G75*',
    ...commands,
    'M02*\n',
  ].join('\n');
export const excellon = (header, ...body) => ['M48', ...header, '%', ...body, 'M30\n'].join('\n');

/**
 * STEP AP214 with one product for each of `solids`: `points` counter-clockwise, or a `center` and `radius`, drawn up
 * `from` one height `to` another.
 */
export function step(solids, { inches = false } = {}) {
  const lines = [];
  const add = (text) => `#${lines.push(`#${lines.length + 1}=${text};`)}`;
  const reals = (values) => `(${values.map((value) => value.toFixed(12))})`;
  const point = (place) => add(`CARTESIAN_POINT('',${reals(place)})`);
  const direction = (along) => add(`DIRECTION('',${reals(along.map((value) => value / Math.hypot(...along)))})`);
  const frame = (origin, axis, first) =>
    add(`AXIS2_PLACEMENT_3D('',${point(origin)},${direction(axis)},${direction(first)})`);
  const vertex = (place) => ({ place, id: add(`VERTEX_POINT('',${point(place)})`) });
  const towards = (a, b) => b.place.map((value, n) => value - a.place[n]);
  const edge = (a, b, curve) => add(`EDGE_CURVE('',${a.id},${b.id},${curve},.T.)`);
  const straight = (a, b) =>
    edge(a, b, add(`LINE('',${point(a.place)},${add(`VECTOR('',${direction(towards(a, b))},1.)`)})`));
  const [along, against] = ['.T.', '.F.'].map((sense) => (id) => add(`ORIENTED_EDGE('',*,*,${id},${sense})`));
  const face = (surface, edges) =>
    add(`ADVANCED_FACE('',(${add(`FACE_OUTER_BOUND('',${add(`EDGE_LOOP('',(${edges}))`)},.T.)`)}),${surface},.T.)`);
  const plane = (origin, normal, first) => add(`PLANE('',${frame(origin, normal, first)})`);

  function faces({ points, center, radius, from, to }) {
    const outline = points ?? [[center[0] + radius, center[1]]];
    const [low, high] = [from, to].map((z) => outline.map((place) => vertex([...place, z])));
    const next = (n) => (n + 1) % outline.length;
    const round = (type, z) => add(`${type}('',${frame([...center, z], [0, 0, 1], [1, 0, 0])},${radius.toFixed(12)})`);
    const [below, above] = [low, high].map((ring) =>
      ring.map((one, n) => (points ? straight(one, ring[next(n)]) : edge(one, one, round('CIRCLE', one.place[2])))),
    );
    const posts = low.map((one, n) => straight(one, high[n]));
    const walls = low.map((one, n) => {
      const [x, y] = towards(one, low[next(n)]);
      const surface = points ? plane(one.place, [y, -x, 0], [0, 0, 1]) : round('CYLINDRICAL_SURFACE', from);
      return face(surface, [along(below[n]), along(posts[next(n)]), against(above[n]), against(posts[n])]);
    });
    const floor = face(plane(low[0].place, [0, 0, -1], [1, 0, 0]), below.toReversed().map(against));
    return [...walls, floor, face(plane(high[0].place, [0, 0, 1], [1, 0, 0]), above.map(along))];
  }

  let length = add('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
  if (inches) {
    const measure = add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${length})`);
    const exponents = add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    length = add(`(CONVERSION_BASED_UNIT('INCH',${measure})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
  }
  const units = [length, add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))')];
  const space = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('automotive design')");
  for (const solid of solids) {
    const body = add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${faces(solid)}))`)})`);
    const product = add(
      `PRODUCT('${solid.name}','${solid.name}','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
    );
    const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
    const definition = add(
      `PRODUCT_DEFINITION('','',${add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${stage})`,
    );
    const shape = add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${body}),${space})`);
    add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
  }
  const header = [
    "FILE_DESCRIPTION((''),'2;1');",
    "FILE_NAME('','',(''),(''),'','','');",
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));",
  ];
  return ['ISO-10303-21;', 'HEADER;', ...header, 'ENDSEC;', 'DATA;', ...lines, 'ENDSEC;', 'END-ISO-10303-21;\n'].join(
    '\n',
  );
}
