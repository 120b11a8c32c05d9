// Bundles everything that runs on Node, dependencies included, into the flat folder dist/node/.
import { chmodSync, existsSync } from 'node:fs';
import { build as vite } from 'vite';

/** A worker's entry is named after its source file; see engine/kernels/threads.ts. */
const entries = {
  engine: 'engine/index.ts',
  cli: 'main/cli/index.ts',
  'kernel-worker': 'engine/kernels/kernel-worker.ts',
};

export async function build() {
  await vite({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true, external: ['electron'] },
    build: {
      ssr: true,
      target: 'node20',
      outDir: 'dist/node',
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file))),
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  });
  if (existsSync('dist/node/cli.js')) chmodSync('dist/node/cli.js', 0o755);
}
