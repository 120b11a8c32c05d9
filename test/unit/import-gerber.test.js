import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { areaOf, at, contour, corners, excellon, gerber, importFiles, leaves, messages } from '../support/drawings.js';
import { CHORDS, region, shapeNamed, warnings } from '../support/drawings.js';

const { PI } = Math;
const TOP = 'Copper,L1,Top';
const read = (...commands) => importFiles({ 'top.gbr': gerber(TOP, ...commands) });
const flash = (aperture) => `%ADD10${aperture}*%D10*X0Y0D03*`;
const macro = (body, values = '') => `%AMM*\n0 A comment, with $1 in it*\n${body}*%${flash(`M${values}`)}`;
const pen = '%ADD10C,1*%D10*';
const plane = (purpose) => gerber(purpose, region(corners(0, 0, 30, 20)));

describe('areas', () => {
  // prettier-ignore
  test.each([
    ['a circle with a hole', flash('C,2X1'), 0.75 * PI, PI],
    ['a rectangle with a hole', flash('R,3X2X1'), 6 - PI / 4, PI / 4],
    ['a square by one side', flash('R,3'), 9, 0],
    ['a list that ends in X', flash('C,2X'), PI, PI],
    ['an obround', flash('O,2X5'), 6 + PI, PI],
    ['a polygon', flash('P,2X6X10'), 1.5 * Math.sqrt(3), 0],
    ['a stroke', `${pen}X0Y0D02*${at(3, 4)}D01*`, 5 + PI / 4, PI / 4],
    ['a stroke with a rectangle', `%ADD10R,1X2*%D10*X0Y0D02*${at(3, 4)}D01*`, 2 + 6 + 4, 0],
    ['a counter-clockwise arc', `${pen}${at(3, 0)}D02*G03${at(0, 3, -3, 0)}D01*`, 1.5 * PI + PI / 4, 2 * PI],
    ['a clockwise arc', `${pen}${at(3, 0)}D02*G02${at(0, 3, -3, 0)}D01*`, 4.5 * PI + PI / 4, 5 * PI],
    ['an arc in one quadrant', `${pen}G74*${at(3, 0)}D02*G03${at(0, 3, 3, 0)}D01*`, 1.5 * PI + PI / 4, 2 * PI],
    ['a whole circle', `${pen}${at(3, 0)}D02*G02*${at(3, 0, -3, 0)}D01*`, 6 * PI, 7 * PI],
    ['a region with an arc', `G36*X0Y0D02*${at(4, 0)}D01*G03*${at(0, 0, -2, 0)}D01*G37*`, 2 * PI, 2 * PI],
    ['two contours in a region', `G36*${contour(corners(0, 0, 2, 2))}${contour(corners(1, 1, 3, 3).reverse())}G37*`, 7, 0],
    ['a hole with a cut-in', region([[0, 0], ...corners(0, 0, 4, 4).slice(1), [0, 1], [1, 1], [1, 3], [3, 3], [3, 1], [0, 1]]), 12, 0],
    ['polarity, in order', `${region(corners(0, 0, 6, 6))}%LPC*%${region(corners(1, 1, 5, 5))}%LPD*%${region(corners(2, 2, 4, 4))}`, 24, 0],
    ['a hole in a flash, which rubs nothing out', `${region(corners(-1, -1, 1, 1))}${flash('R,4X4X1')}`, 16, 0],
    ['step and repeat', `%SRX3Y2I5J4*%${flash('R,1X2')}%SR*%${at(-9, 0)}D03*`, 14, 0],
    ['a block, flashed dark and clear', `%ABD20*%${flash('R,2X2')}%AB*%%LS3*%D20*X0Y0D03*%LS1*%%LPC*%D03*`, 32, 0],
    ['macro arithmetic', macro('$3=($1+1)x$2/4-1*\n21,1,$3,-2X-$2,0,0,30', ',3X4'), 24, 0],
    ['a macro that rubs out', macro('22,1,4,4,-2,-2,0*1,0,2,0,0'), 16 - PI, PI],
    ['a macro line', macro('20,1,0.5,1,1,4,5,0'), 2.5, 0],
    ['a macro outline', macro('4,1,3,0,0,0,3,4,0,0,0,15'), 6, 0],
    ['a macro polygon', macro('5,1,8,1,1,2,0'), 2 * Math.SQRT2, 0],
    ['a moiré', macro('6,0,0,8,1,1,2,0,0,0'), 10 * PI, 20 * PI],
    ['a thermal', macro('7,0,0,4,2,0.2,45'), 3 * PI - [2, 1].reduce((sum, r, n) => sum + (n ? -4 : 4) * (0.1 * Math.sqrt(r * r - 0.01) + r * r * Math.asin(0.1 / r)), 0), 3 * PI],
  ])('%s', async (_, commands, area, curved) => {
    const imported = await read(commands);
    expect(warnings(imported)).toEqual([]);
    expect(Math.abs(areaOf(shapeNamed(imported, 'top')) - area)).toBeLessThan(CHORDS * curved + 1e-4);
  });

  test('dark and clear rectangles cover the cells that painting them does', () => {
    const span = fc.tuple(fc.nat(7), fc.integer({ min: 1, max: 4 })).map(([from, length]) => [from, from + length]);
    return fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.boolean(), span, span), { maxLength: 14, size: 'max' }), async (some) => {
        const marks = [...some, [true, [0, 1], [0, 1]]];
        const cells = new Set();
        for (const [dark, [x0, x1], [y0, y1]] of marks)
          for (let x = x0; x < x1; x++) for (let y = y0; y < y1; y++) cells[dark ? 'add' : 'delete'](`${x} ${y}`);
        const imported = await read(
          ...marks.map(([dark, [x0, x1], [y0, y1]]) => `%LP${dark ? 'D' : 'C'}*%${region(corners(x0, y0, x1, y1))}`),
        );
        expect(areaOf(shapeNamed(imported, 'top'))).toBeCloseTo(cells.size, 4);
      }),
      { numRuns: 40 },
    );
  });

  test.each([
    [macro('21,1,2,1,3,0,90'), [-0.5, 2], [0.5, 4]],
    [`%LMX*%%LR90*%%LS2*%${macro('22,1,2,1,1,1,0')}`, [-4, -6], [-2, -2]],
    ['%FSTAX24Y24*%%ADD10R,2X2*%D10*X015Y-1D03*', [0.5, -11], [2.5, -9]],
    ['%FSLIX24Y24*%%ADD10R,2X2*%G54D10*X10000D02*X10000D03*', [1, -1], [3, 1]],
    [`%MOIN*%%OFA0B0*%%SFA1.0B1.0*%${flash('R,1X2')}`, [-12.7, -25.4], [12.7, 25.4]],
  ])('places %s', async (commands, min, max) => {
    expect(shapeNamed(await read(commands), 'top')).toMatchObject({
      type: 'box',
      min: [...min, 1.6],
      max: [...max, 1.6],
    });
  });
});

describe('the stack', () => {
  const outline = gerber('Profile,NP', pen, contour(corners(-1, -1, 31, 21)), contour(corners(2, 2, 4, 4)));
  const table = ({ parts }) =>
    parts.map(({ name, skip, material, z, thickness }) => (skip ? name : [name, material, z, thickness]));

  test('follows X2 attributes and the choices', async () => {
    const files = {
      'a.gbr': plane('Copper,L3,Bot'),
      'b.gbr': plane('Soldermask,Top'),
      'c.gbr': plane(TOP),
      'd.gbr': gerber('Copper,L2,Inr', '%TF.FilePolarity,Negative*%', region(corners(10, 10, 12, 13))),
      'e.gbr': outline,
      'f.drl': excellon(['; #@! TF.FileFunction,Plated,1,2,Blind', 'METRIC', 'T1C0.4'], 'T1', 'X5.0Y6.0'),
      'g.gbr': gerber('NonPlated,1,3,NPTH', pen, `${at(20, 10)}D03*`),
      'notes.txt': 'Please make ten.',
    };
    const imported = await importFiles(files, {
      parts: { 'board 2': { thickness: 0.5, material: 'ro4003c' }, c: { z: 0.7, thickness: 0.035 } },
    });
    expect(table(imported)).toEqual([
      ['c', 'copper', 0.7, 0.035],
      ['board 1', 'FR-4 (370HR)', 0.5, 0.2],
      ['d', 'copper', 0.5, 0],
      ['board 2', 'RO4003C', 0, 0.5],
      ['a', 'copper', 0, 0],
      ['g', 'vacuum', 0, 0.735],
      ['f', 'copper', 0.5, 0.235],
      'b',
    ]);
    expect(imported.project.shapes.map(({ name }) => name)).toEqual(['board 1', 'board 2', 'c', 'd', 'a', 'f']);
    expect(Object.keys(imported.project.materials)).toEqual(['RO4003C', 'FR-4 (370HR)', 'copper']);
    for (const [name, area] of Object.entries({ 'board 1': 700, d: 694, a: 600 }))
      expect(Math.abs(areaOf(shapeNamed(imported, name)) - area + PI / 4)).toBeLessThan((CHORDS * PI) / 4);
    expect(shapeNamed(imported, 'f')).toMatchObject({
      type: 'cylinder',
      start: [5, 6, 0.5],
      end: [5, 6, 0.735],
      radius: 0.2,
    });
    expect(messages(imported)).toMatch(/"notes.txt" is not STL[^]*"b.gbr": it is skipped/);
  });

  test.each([
    [['p-F_Cu.gbr', 'p-In1_Cu.gbr', 'p-In2_Cu.gbr', 'p-B_Cu.gbr'], 'p-F_Mask.gbr', 'p-Edge_Cuts.gbr'],
    [['P.GTL', 'P.G1', 'P.G2', 'P.GBL'], 'P.GTO', 'P.GKO'],
    [['copper_top.gbr', 'copper_inner_2.gbr', 'copper_bottom.gbr'], 'silkscreen_top.gbr', 'profile.gbr'],
    [['top hat.cmp', 'top hat.sol'], 'top hat.stc', 'BoardOutline.ger'],
  ])('follows the names %j', async (copper, other, edge) => {
    const files = Object.fromEntries([other, edge, ...copper.toReversed()].map((name) => [name, plane()]));
    const { parts, size } = await importFiles(files);
    const layers = parts.filter(({ kind, skip }) => kind === 'layer' && !skip);
    expect(layers.map(({ name }, n) => copper[n].startsWith(name))).toEqual(copper.map(() => true));
    expect(parts[1].detail).toBe(`outline from ${edge}`);
    expect(size[2]).toBeCloseTo(1.6, 3);
  });

  test('one layer lies on a board on the floor, and two stand free', async () => {
    const [one, two] = [await read(flash('R,2X2')), await importFiles({ 'x.gbr': plane(), 'y.gbr': plane() })];
    expect([one, two].map(({ project }) => project.domain.boundaries.zMin)).toEqual(['pec', 'open']);
    expect(messages(two)).toMatch(/in the order given/);
  });
});

describe('drills', () => {
  const drilled = (text) => importFiles({ 'top.gbr': plane(TOP), 'holes.drl': text });

  test.each([
    [['METRIC', 'T1C0.508'], 'X12.7Y2.54'],
    [['INCH,LZ', 'T01F00S00C0.02'], 'X005Y001'],
    [['INCH,TZ', 'T1C.02'], 'X5000Y1000'],
    [['INCH', 'T1C.02'], 'X005000Y001000'],
    [['METRIC,TZ,000.000', 'T1C0.508'], 'X12700Y2540'],
    [[';FILE_FORMAT=4:4', 'METRIC,LZ', 'T1C0.508'], 'X00127Y000254'],
    [['METRIC', 'T1C0.508'], 'M72\nX0.5Y0.1'],
    [['METRIC', 'T1C0.508'], 'G93X10.0Y2.0\nX2.7Y0.54'],
    [['METRIC', 'ICI,ON', 'T1C0.508'], 'G00X10.0Y2.54\nG05\nX2.7'],
  ])('%j %j', async (header, body) => {
    const imported = await drilled(excellon(header, 'T1', body));
    expect(warnings(imported)).toEqual([]);
    expect(shapeNamed(imported, 'holes')).toMatchObject({
      start: [12.7, 2.54, 0],
      end: [12.7, 2.54, 1.6],
      radius: 0.254,
    });
  });

  test.each([
    ['X2.0Y2.0G85X5.0Y6.0', 5 + PI / 4],
    ['G00X2.0Y2.0\nM15\nG01X5.0Y6.0\nM16\nG00X9.0', 5 + PI / 4],
    ['G00X8.0Y5.0\nM15\nG03X5.0Y8.0A3.0\nM17', 1.75 * PI],
    ['G00X8.0Y5.0\nM15\nG02X5.0Y8.0I-3.0J0.0\nM17', 4.75 * PI],
    ['X2.0Y2.0\nR3X2.0', PI],
  ])('cuts %j', async (body, area) => {
    const imported = await drilled(excellon(['METRIC', 'T1C1.0'], 'T1', body));
    expect(Math.abs(areaOf(shapeNamed(imported, 'holes')) / area - 1)).toBeLessThan(CHORDS);
  });

  test('one file may hold plated and unplated holes', async () => {
    const imported = await drilled(
      excellon(['METRIC', ';TYPE=PLATED', 'T1C1.0', ';TYPE=NON_PLATED', 'T2C2.0'], 'T1', 'X3.0Y3.0', 'T2', 'X9.0'),
    );
    expect(leaves(imported.project.shapes).map(({ name, radius }) => radius ?? name)).toEqual([
      'board outline',
      1,
      'top outline',
      'top hole 1',
      0.5,
    ]);
  });

  test('a guessed number format and holes off the board are named', async () => {
    expect(messages(await drilled(excellon(['METRIC', 'T1C1.0'], 'T1', 'X127000Y25400')))).toMatch(
      /3:3 digits[^]*outside the board/,
    );
  });

  test('inches with three decimals, which the file does not state, show by holes that overlap', async () => {
    const holes = ['X0300Y0200', 'X0400Y0200', 'X0500Y0200'];
    expect(messages(await drilled(excellon(['INCH,TZ', 'T1C0.03', '/'], 'T1', ...holes)))).toMatch(
      /many holes overlap/,
    );
  });

  test.each([
    [excellon(['METRIC'], 'T1', 'X1.0Y1.0'), /"holes.drl", line 4: the tool T1 has no diameter/],
    [excellon(['METRIC', 'T1C1'], 'T1', 'M25'), /line 6: "M25" is not a drill command/],
    [excellon(['METRIC', 'T1C1'], 'T1', 'X1.0.0Y1.0'), /line 6: "1.0.0" is not a number/],
    [excellon(['METRIC', 'T1C1'], 'T1', 'R99999999X0.1'), /more than 2,000,000 points/],
    ['M48\nMETRIC\nT1C1\n%\nT1\nX1.0Y1', /cut short/],
  ])('refusal %#', (text, message) => expect(drilled(text)).rejects.toThrow(message));
});

describe('bad Gerber', () => {
  test.each([
    ['%KOD*%', /line 6: the command "KOD" is not known/],
    ['%ADD11C,0*%D11*X9000000D01*', /line 6: a line without width/],
    ['G36*X0Y0D02*X9000000D01*Y9000000D01*G37*', /line 6: a region does not end where it starts/],
    ['M02*X1Y1D03*', /what follows M02/],
  ])('warns of %s', async (command, message) => expect(messages(await read(flash('R,1X1'), command))).toMatch(message));

  test.each([
    ['D11*', /"top.gbr", line 5: the aperture D11 is not defined/],
    ['X0Y0D03*', /before an aperture is chosen/],
    ['hello*', /"hello" is not a valid Gerber command/],
    [flash('THING,1'), /macro "THING" is not defined/],
    [flash('C,1,5'), /"1,5" is not a number/],
    [macro('1,1,$1+,0,0'), /is not an expression/],
    [macro('1,1,1/0,0,0'), /beyond ±1e9/],
    [macro('4,1,900000000,0,0'), /too few values/],
    [flash('P,1X900000000'), /more than 2,000,000 points/],
    [`%SRX9999Y9999I1J1*%${flash('C,1')}`, /more than 2,000,000 points/],
    ['%ABD10*%'.repeat(17), /nested deeper than 16/],
    ['%MIA1B0*%', /withdrawn/],
    ['G36*', /ends inside a region/],
  ])('refuses %s', (command, message) => expect(read(command)).rejects.toThrow(message));
});
