import fc from 'fast-check';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

fc.configureGlobal({ seed: 20261221 });

// Each test file gets a folder of its own, which also keeps the tests away from the user's settings.
const home = mkdtempSync(join(tmpdir(), 'scatterline é '));
process.env.SCATTERLINE_HOME = home;
afterAll(() => rmSync(home, { recursive: true, force: true }));
