import type { Command } from 'commander';
import { resolve } from 'node:path';
import { threadsOption, wholeNumber } from './options.ts';
import { print } from './output.ts';

async function run(
  path: string | undefined,
  options: { port: number; open: boolean; threads?: number; allow?: string[] },
) {
  // Loaded here, so that the other commands start sooner.
  const [{ Application }, { serve }] = await Promise.all([
    import('../../app/application.ts'),
    import('../browser/server.ts'),
  ]);
  const application = new Application({ threads: options.threads, folders: options.allow });
  if (path !== undefined) {
    await application.reach?.check(path);
    await application.open(path);
  }
  const { address } = await serve(application, options.port);
  print(address);
  console.error('Scatterline runs at the address above. Press Ctrl+C to stop it.');
  if (!options.open) return;
  const { default: open } = await import('open');
  const byHand = () => console.error('No browser could be started. Open the address in one.');
  await open(address).then((browser) => browser.on('error', byHand), byHand);
}

export function serveCommand(program: Command): void {
  program
    .command('serve')
    .description('run the application in a browser')
    .argument('[project]', 'a .sline file to open')
    .option('--port <number>', 'the port on 127.0.0.1; 0 takes a free one', wholeNumber(0, 65535), 0)
    .option('--no-open', 'only print the address')
    .option(
      '--allow <folder>',
      'confine the window to this folder; may be repeated',
      (folder, earlier: string[] = []) => [...earlier, resolve(folder)],
    )
    .addOption(threadsOption())
    .action(run);
}
