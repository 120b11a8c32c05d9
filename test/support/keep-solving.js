// Prints the megabytes of a process that cancels a large solve and then runs 50 small ones. It needs --expose-gc.
import { setTimeout } from 'node:timers/promises';
import { Application } from '../../app/application.ts';
import { ETA0 } from '../../engine/model/constants.ts';
import { evenLines, plateLine, project } from './projects.js';

async function megabytes() {
  await setTimeout(100);
  globalThis.gc();
  return process.memoryUsage.rss() / 1e6;
}

const application = new Application();
await application.create(project(plateLine(30)));
await application.solve();
const idle = await megabytes();

const lines = { x: evenLines(0, 30, 300), y: evenLines(0, ETA0 / 50, 120), z: evenLines(0, 1, 120) };
await application.create(project(plateLine(30, { mesh: { lines }, solver: { method: 'fdtd' } })));
const stepping = Promise.withResolvers();
application.subscribe({ document() {}, preview() {}, jobs: ([job]) => job?.fraction > 0 && stepping.resolve(job.id) });
let ended;
process.once('worker', (worker) => (ended = new Promise((resolve) => worker.on('exit', resolve))));
void application.solve();
const [job, solving, started] = [await stepping.promise, await megabytes(), performance.now()];
await application.cancel(job);
await ended;
const [cancelSeconds, cancelled] = [(performance.now() - started) / 1000, await megabytes()];

const after = [];
await application.create(project(plateLine(30)));
for (let count = 1; count <= 50; count++) {
  await application.solve();
  if (count % 40 === 10) after.push(await megabytes());
}
console.log(JSON.stringify({ idle, solving, cancelSeconds, cancelled, after10: after[0], after50: after[1] }));
await application.close();
