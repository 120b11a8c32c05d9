// Bundles everything that runs on Node, dependencies included, into the flat folder dist/node/.
import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { build as vite } from 'vite';
import { notices } from './notices.js';

/** A worker's entry is named after its source file; see engine/kernels/threads.ts. */
const entries = {
  engine: 'main/library.ts',
  cli: 'main/cli/index.ts',
  'electron-main': 'main/electron/index.ts',
  'job-worker': 'app/jobs/job-worker.ts',
  'scout-worker': 'engine/solvers/scout-worker.ts',
  'walk-worker': 'engine/calculators/capacitance/walk-worker.ts',
  'kernel-worker': 'engine/kernels/kernel-worker.ts',
};

/** Loaded at run time from beside the bundles. Open CASCADE is LGPL, so it stays apart and can be replaced. */
const copies = {
  'manifold.wasm': 'manifold-3d/manifold.wasm',
  'license.manifold.txt': 'manifold-3d/LICENSE',
  'occt-import-js.cjs': 'occt-import-js/dist/occt-import-js.js',
  'occt-import-js.wasm': 'occt-import-js/dist/occt-import-js.wasm',
  'license.occt-import-js.txt': 'occt-import-js/dist/license.occt-import-js.txt',
  'license.occt.txt': 'occt-import-js/dist/license.occt.txt',
};

const bundle = (input, output, emptyOutDir) =>
  vite({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    // ws can use two optional native helpers, which are not installed.
    ssr: { noExternal: true, external: ['electron', 'bufferutil', 'utf-8-validate'] },
    build: { ssr: true, target: 'node20', outDir: 'dist/node', emptyOutDir, rolldownOptions: { input, output } },
  });

export async function build() {
  await bundle(entries, { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' }, true);
  // A sandboxed preload script must be one CommonJS file.
  await bundle('main/electron/preload.ts', { format: 'cjs', entryFileNames: 'preload.cjs' }, false);
  for (const [name, from] of Object.entries(copies)) copyFileSync(`node_modules/${from}`, `dist/node/${name}`);
  // In the desktop package this folder lies apart from the root's package.json.
  writeFileSync('dist/node/package.json', '{ "type": "module" }\n');
  writeFileSync('dist/THIRD-PARTY.txt', notices());
  chmodSync('dist/node/cli.js', 0o755);
}
