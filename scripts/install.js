// Installs the dependencies unless they already match the lock file. Runs on a bare Node 20.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

// The marker would make npm's `prepare` build, which installs in turn.
const env = { ...process.env, npm_package_resolved: undefined };
const stamp = 'node_modules/.installed-lock';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  console.error('Installing dependencies…');
  const command = existsSync('node_modules') ? 'install --no-save' : 'ci';
  execSync(`npm ${command} --include=dev --global=false --dry-run=false --loglevel=error`, { stdio: 'inherit', env });
  writeFileSync(stamp, wanted);
}
