// Reads the files that a chain names. They become part of the problem, and so of the key of its result.
import { basename, dirname, resolve } from 'node:path';
import { error, InputError } from '../../engine/diagnostics.ts';
import { readTouchstone, refuseOversizedTouchstone, singleEnded } from '../../engine/formats/touchstone-reader.ts';
import type { Link, Problem } from '../../engine/model/problem.ts';
import { blamed } from '../../engine/model/resolve-chain.ts';
import { type Overrides, resolveProject } from '../../engine/model/resolve.ts';
import { renormalise } from '../../engine/network/adjust.ts';
import { isWithin } from './confine.ts';
import { readBytes, readProject } from './files.ts';

async function read(
  { file, set, solver }: Link & { type: 'file' },
  projectPath: string | undefined,
  overrides: Overrides,
): Promise<Link> {
  if (!projectPath)
    throw new InputError(error('file', 'its file is looked for beside the project. Save the project first.'));
  const [path, name] = [resolve(dirname(projectPath), file), basename(file)];
  if (!(await isWithin(dirname(projectPath), path)))
    throw new InputError(
      error('file', 'its file lies outside the project’s folder, where a project may not read. Copy it there.'),
    );
  if (/\.sline$/i.test(file))
    return {
      type: 'problem',
      name,
      problem: resolveProject(await readProject(path), { ...overrides, set, method: solver ?? overrides.method }),
    };
  const touchstone = readTouchstone(await readBytes(path, refuseOversizedTouchstone), name);
  const network = singleEnded(touchstone);
  return {
    type: 'network',
    name,
    network: network.lines ? renormalise(network, [50]) : network,
    trusted: touchstone.trusted,
  };
}

export async function withChainFiles(
  problem: Problem,
  projectPath?: string,
  overrides: Overrides = {},
): Promise<Problem> {
  if (!problem.chain) return problem;
  const chain = problem.chain.map((link, n) =>
    link.type === 'file' ? read(link, projectPath, overrides).catch((fault) => Promise.reject(blamed(n, fault))) : link,
  );
  return { ...problem, chain: await Promise.all(chain) };
}
