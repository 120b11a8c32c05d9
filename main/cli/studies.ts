// The commands that solve a project many times.
import { type Command, InvalidArgumentError } from 'commander';
import { mkdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { runOptimisation, runSweep, type Subject } from '../../app/campaign.ts';
import type { Place } from '../../app/contract.ts';
import { runListed } from '../../app/jobs/slurm.ts';
import { carryOut } from '../../app/jobs/tasks.ts';
import { writeWithComparisons } from '../../app/shelves/comparisons.ts';
import { ResultShelf } from '../../app/shelves/results.ts';
import { checkEnding } from '../../app/store/export.ts';
import { checkWritable, explained, readProject, writeText } from '../../app/store/files.ts';
import { resultToTouchstone } from '../../engine/formats/result-touchstone.ts';
import { readVaried, typed } from '../../engine/model/typed-values.ts';
import { checkProject } from '../../engine/model/read.ts';
import { describePoint, type Point } from '../../engine/model/resolve-studies.ts';
import type { Optimisation, Study } from '../../engine/model/schema-studies.ts';
import { type Project } from '../../engine/model/schema.ts';
import { touchstoneExtension } from '../../engine/network/touchstone-style.ts';
import {
  choice,
  placeOption,
  projectCommand,
  type ProjectOptions,
  solverOption,
  styleOf,
  type StyleOptions,
  wholeNumber,
  withStyleOptions,
} from './options.ts';
import {
  EXIT,
  interruptible,
  messagesOf,
  print,
  printDiagnostics,
  printJson,
  printTable,
  withProgress,
} from './output.ts';

type Options<T> = ProjectOptions & T & { on?: Place };

const LONGEST_NAME = 150;

const subjectOf = (path: string, project: Project, { set, accuracy, solver }: ProjectOptions): Subject => ({
  project: checkProject(JSON.parse(JSON.stringify(project))),
  path,
  shelf: new ResultShelf(),
  overrides: { set, accuracy, method: solver },
});

function valuesOf(text: string, earlier: Study['vary'] = {}): Study['vary'] {
  const [, name, list = ''] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  const varied = readVaried(list);
  if (!name || !varied) throw new InvalidArgumentError('Write it as name=1,2,5, or as name=start:stop:points.');
  return { ...earlier, [name.trim()]: varied };
}

function boundsOf(text: string, earlier: Optimisation['vary'] = {}): Optimisation['vary'] {
  const [, name, min, max] = /^([^=]+)=([^:]+):([^:]+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as name=min:max.');
  return { ...earlier, [name.trim()]: { min: typed(min), max: typed(max) } };
}

function goalOf(text: string, earlier: Optimisation['goals'] = []): Optimisation['goals'] {
  const [, trace, sign, level, from, to = from] =
    /^([^<>]+)([<>])=?([^@]+?)(?:\s*dB)?\s*(?:@([^:]+)(?::([^:]+))?)?$/is.exec(text) ?? [];
  if (!trace) throw new InvalidArgumentError('Write it as "S11<-20", or with a band as "S11<-20@9.8:10.2".');
  return [
    ...earlier,
    {
      trace: trace.trim(),
      [sign === '<' ? 'max' : 'min']: typed(level),
      ...(from && { from: typed(from), to: typed(to) }),
    },
  ];
}

function fileStem(path: string, point: Point, n: number): string {
  const stem = [parse(path).name, ...Object.entries(point).map(([name, value]) => `${name}=${value}`)].join('_');
  return Buffer.byteLength(stem) < LONGEST_NAME ? stem : `point_${n + 1}`;
}

async function sweep(path: string, options: Options<StyleOptions & Partial<Study> & { out: string }>): Promise<void> {
  const [project, { vary, combine, out, on, threads }] = [await readProject(path), options];
  const study = { vary: {}, ...(vary ? { vary } : project.study), ...(combine && { combine }) };
  await explained('create', out, () => mkdir(out, { recursive: true }));
  await checkWritable(join(out, 'point'));
  const files: string[] = [];
  const points = await interruptible((signal) =>
    withProgress((onProgress) =>
      runSweep(
        subjectOf(path, { ...project, study }, options),
        { on, threads, signal, onProgress },
        ({ parameters, problem, result }, n) => {
          if (!result) return;
          files[n] = join(out, `${fileStem(path, parameters, n)}.${touchstoneExtension(result.network.ports.length)}`);
          const name = [problem.name, describePoint(parameters)].filter(Boolean).join('; ');
          return writeText(files[n], resultToTouchstone(result, { ...problem, name }, styleOf(options)));
        },
      ),
    ),
  );
  for (const { parameters, diagnostics } of points)
    printDiagnostics(
      diagnostics
        .filter(({ severity }) => severity !== 'note')
        .map((one) => ({ ...one, message: `At ${describePoint(parameters)}: ${one.message}` })),
    );
  const rows = points.map(({ parameters, result, reused, diagnostics }, n) => ({
    parameters,
    file: files[n] ?? null,
    trusted: Boolean(result?.trusted),
    reused,
    warnings: messagesOf(diagnostics, 'warning'),
    errors: messagesOf(diagnostics, 'error'),
  }));
  if (rows.some(({ trusted }) => !trusted)) process.exitCode = EXIT.failed;
  if (options.json) return printJson({ points: rows });
  printTable(
    [...Object.keys(rows[0].parameters), 'Result', 'File'],
    rows.map(({ parameters, file, trusted, reused }) => [
      ...Object.values(parameters),
      !file ? 'failed' : !trusted ? 'not trusted' : reused ? 'stored' : 'solved',
      file ?? '',
    ]),
  );
}

async function optimise(
  path: string,
  options: Options<Partial<Optimisation> & { goal?: Optimisation['goals']; out?: string }>,
): Promise<void> {
  const [project, { vary, goal, maxSolves, out, on, threads }] = [await readProject(path), options];
  if (out) await checkEnding(out, ['.sline']);
  const settings = {
    vary: {},
    goals: [],
    ...project.optimise,
    ...(vary && { vary }),
    ...(goal && { goals: goal }),
    ...(maxSolves && { maxSolves }),
  };
  const subject = subjectOf(path, { ...project, optimise: settings }, options);
  const { diagnostics, ...best } = await interruptible((signal) =>
    withProgress((onProgress) => runOptimisation(subject, { on, threads, signal, onProgress })),
  );
  const set = Object.entries(options.set ?? {}).map(([name, value]) => [name, typed(value)]);
  const parameters = { ...project.parameters, ...Object.fromEntries(set), ...best.parameters };
  if (out) await writeWithComparisons(out, { ...subject.project, parameters }, path);
  printDiagnostics(diagnostics);
  if (!best.met) process.exitCode = EXIT.failed;
  if (options.json) return printJson({ ...best, warnings: messagesOf(diagnostics, 'warning'), file: out });
  printTable(['Parameter', 'Best'], Object.entries(best.parameters));
  const margin = (-Math.max(...best.excesses)).toFixed(2);
  print(
    `${best.met ? `The goals are met with ${margin} dB to spare` : 'The goals are not met'}, after ${best.solves} solves.`,
  );
  if (out) print(`Wrote ${out}.`);
}

export function studyCommands(program: Command): void {
  const command = (name: string, description: string) =>
    projectCommand(program, name, description).addOption(solverOption()).addOption(placeOption());
  withStyleOptions(command('sweep', 'solve for many values of parameters, and write a Touchstone file for each'))
    .option(
      '--vary <name=values>',
      "as 1,2,5 or start:stop:points; may be repeated (default: the project's study)",
      valuesOf,
    )
    .addOption(choice('--combine <how>', 'every combination (default), or the lists side by side', ['grid', 'list']))
    .requiredOption('--out <folder>', 'where the files go')
    .action(sweep);
  command('optimise', 'search for the values of parameters that meet goals on S')
    .alias('optimize')
    .option('--vary <name=min:max>', "may be repeated (default: the project's)", boundsOf)
    .option('--goal <goal>', 'in dB, as "S11<-20@9.8:10.2"; may be repeated (default: the project\'s)', goalOf)
    .option('--max-solves <count>', 'default: 30 for each parameter, and 30 more', wholeNumber(1, 1000))
    .option('--out <file>', 'write the project with the best values')
    .action(optimise);
  program
    .command('cluster-task', { hidden: true })
    .arguments('<list> <index>')
    .action((list: string, index: string) => runListed(list, Number(index), carryOut));
}
