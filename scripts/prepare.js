// Builds the package for `npm pack` and for an install from git. Runs on a bare Node 20.
import { execSync } from 'node:child_process';
import { cpSync, statSync } from 'node:fs';

// npm would report success, and leave a link to a clone that it has deleted.
const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_config_install_links: copies } = process.env;
if (fromGit && global === 'true' && copies !== 'true') {
  console.error('A global install from git needs the flag --install-links. Run the command again with it.');
  process.exit(1);
}

// npm also runs this after an install in the checkout itself, but sets this marker only to make a package.
if (process.env.npm_package_resolved) {
  // Standard output belongs to `npm pack`.
  execSync('npm run --silent build', { stdio: ['ignore', 2, 2] });
  // The declarations refer to zod's. With a copy of those, the package needs no dependency and installs offline.
  cpSync('node_modules/zod', 'dist/types/node_modules/zod', {
    recursive: true,
    filter: (path) =>
      statSync(path).isDirectory() ? !/zod.src$/.test(path) : /(\.d\.c?ts|package\.json|LICENSE)$/.test(path),
  });
}
