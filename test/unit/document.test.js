import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Application } from '../../app/application.ts';
import { History } from '../../app/history.ts';
import { stateOf } from '../support/application.js';
import { plateLine, project, projectFile } from '../support/projects.js';

const named = (name) => project({ ...plateLine(30), name });

async function edited(path, name) {
  const application = new Application();
  await application.open(path);
  await application.edit(named(name), 'Rename');
  return application;
}

test('history keeps the last 500 steps, and an edit ends redo', () => {
  const history = new History('0');
  for (let n = 1; n <= 600; n++) history.push(String(n), `to ${n}`);
  for (let n = 0; n < 700; n++) history.move(-1);
  expect([history.text, history.labels]).toEqual(['100', { undo: undefined, redo: 'to 101' }]);
  history.push('other', 'branch');
  expect(history.labels).toEqual({ undo: 'branch', redo: undefined });
});

test('a change on disk is noticed, is not saved over unasked, and reloading can be undone', async () => {
  const path = projectFile(plateLine(30));
  const application = await edited(path, 'Mine');
  writeFileSync(path, JSON.stringify(named('Theirs')));
  await expect(application.save(path)).rejects.toThrow(/Another program changed/);
  await application.reconcile(true);
  expect(await stateOf(application)).toMatchObject({
    project: { name: 'Theirs' },
    modified: false,
    changedOnDisk: false,
  });
  await application.undo();
  await application.save(path);
  expect(JSON.parse(readFileSync(path, 'utf8')).name).toBe('Mine');

  writeFileSync(path, 'half a file');
  await vi.waitFor(async () => expect((await stateOf(application)).changedOnDisk).toBe(true), 5000);
  await expect(application.reconcile(true)).rejects.toThrow(/Line 1/);
  await application.reconcile(false);
  expect(await stateOf(application)).toMatchObject({ project: { name: 'Mine' }, modified: true, changedOnDisk: false });
  await application.close();
});

test('work of a killed process is offered until it is saved, and that of a live one is not', async () => {
  const path = projectFile(plateLine(30));
  const script = `
    const application = new (await import('./app/application.ts')).Application();
    await application.open(${JSON.stringify(path)});
    await application.edit(${JSON.stringify(named('Unsaved'))});
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), 1300);`;
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', script]).signal).toBe('SIGKILL');
  const live = await edited(projectFile(plateLine(30)), 'Still open');
  live.dispose();

  const application = new Application();
  const { recoveries } = await application.overview();
  expect(recoveries).toMatchObject([{ stem: 'line', path }]);
  await expect(application.discardRecovery('../recent')).rejects.toThrow(/no longer there/);
  await application.recover(recoveries[0].id);
  expect(await stateOf(application)).toMatchObject({
    path,
    modified: true,
    changedOnDisk: false,
    project: { name: 'Unsaved' },
  });
  await application.save(path);
  expect((await application.overview()).recoveries).toEqual([]);
});
