import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resultKey, resultsFolder } from '../../app/store/results.ts';
import { opened, stateOf } from '../support/application.js';
import { box, plateLine, problemOf, projectFile, scratchFolder, sweep } from '../support/projects.js';

describe('stored results', () => {
  test('keep their key, so that later versions find them', () => {
    const parts = plateLine(30, { shapes: [box('pec', [1, 1, 0], [2, 2, 1], 'post')] });
    expect(resultKey(problemOf(parts))).toBe('91be30eb9747297775d52555');
    expect(resultKey(problemOf({ ...parts, name: 'Renamed' }))).toBe(resultKey(problemOf(parts)));
  });

  test('come back on reopening, follow Save As, and go out of date with an edit', async () => {
    const path = projectFile(plateLine(30));
    const application = await opened(path);
    await application.solve();
    const { result, project } = await stateOf(application);
    const copy = join(scratchFolder(), 'copy.sline');
    await application.save(copy);
    for (const file of [path, copy])
      expect((await stateOf(await opened(file))).result.network.s.map((x) => x + 0)).toEqual(
        result.network.s.map((x) => x + 0),
      );

    await application.edit({ ...project, sweep: sweep(1, 3) });
    expect(await stateOf(application)).toMatchObject({ modified: true, outdated: true });
    await expect(application.exportTouchstone(`${copy}.s2p`, {})).rejects.toThrow(/Solve it first/);
    await application.edit(project);
    expect(await stateOf(application)).toMatchObject({ modified: false, outdated: false });
  });

  test('are noted when another version solved them, and ignored when damaged', async () => {
    const path = projectFile(plateLine(30));
    await (await opened(path)).solve();
    const file = join(
      resultsFolder(path),
      readdirSync(resultsFolder(path)).find((name) => name.endsWith('.json')),
    );
    const stored = JSON.parse(readFileSync(file, 'utf8'));
    writeFileSync(file, JSON.stringify({ ...stored, solvedBy: '0.0.1' }));
    expect(await stateOf(await opened(path))).toMatchObject({
      result: { trusted: true },
      diagnostics: [{ code: 'older-result' }],
    });
    stored.result.network.s.pop();
    writeFileSync(file, JSON.stringify(stored));
    expect((await stateOf(await opened(path))).result).toBeUndefined();
  });
});

test('a failed open or save loses nothing', async () => {
  const path = projectFile(plateLine(30));
  const application = await opened(path, 'Edited');
  await expect(application.open(`${path}.missing`)).rejects.toThrow(/no such file/);
  await expect(application.save(join(path, 'below a file.sline'))).rejects.toThrow(/Cannot write/);
  expect(await stateOf(application)).toMatchObject({ path, modified: true, project: { name: 'Edited' } });
});
