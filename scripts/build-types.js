// Writes the library's type declarations to dist/types/. `npm run types` does the checking.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';

export function build() {
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json'], {
    stdio: 'inherit',
  });
}
