// Builds dist/: `node scripts/build.js [kernels] [node] [renderer] [types]`, all by default.
const steps = {
  kernels: () => import('./build-kernels.js'),
  node: () => import('./build-node.js'),
  renderer: () => import('./build-renderer.js'),
  types: () => import('./build-types.js'),
};

const chosen = process.argv.slice(2);
for (const [name, load] of Object.entries(steps)) {
  if (chosen.length === 0 || chosen.includes(name)) await (await load()).build();
}
