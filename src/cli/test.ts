import { type Command, Option } from 'commander';
import colors from 'picocolors';
import type { Test } from '../scenario/verdict.js';
import { formatProblem, InputError, UsageError } from '../support/errors.js';
import { checkOutputFile, writeWholeFile } from '../support/output-file.js';
import { packagePath } from '../support/package.js';
import { didYouMean } from '../support/suggest.js';
import { formatJson } from '../targets/report/json.js';
import { formatJunit } from '../targets/report/junit.js';
import { isFailure, isWorse, oneLine, type Run } from '../targets/report/run.js';
import { formatTap } from '../targets/report/tap.js';
import { formatText, summary } from '../targets/report/text.js';
import { type Runner, runSuite } from '../targets/suite.js';
import { positiveInteger } from './arguments.js';
import { exitOnInterrupt } from './interrupt.js';
import { progress } from './progress.js';
import { soundSnapshot } from './snapshot.js';
import { type ChoosableTest, choosableTests, matcher } from './tests-to-run.js';

const FORMATS = { text: formatText, json: formatJson, tap: formatTap, junit: formatJunit };

interface Options {
  cc?: string;
  run?: string;
  name?: string;
  format: keyof typeof FORMATS;
  out?: string;
  baseline?: string;
  jobs?: number;
  trace?: boolean;
  content?: string[];
  scenarios?: string[];
}

const HELP = `
A pattern is an id, a glob over ids, or a function's name. Commands are split into words as a shell
would split them, and run without one.

Examples:
  pthread-spec test                                    everything, on the reference
  pthread-spec test 'mutex-*' pthread_atfork --cc cc   some of it, on this system's C library
  pthread-spec test --cc 'musl-gcc -static' --format json --out musl.json
  pthread-spec test --cc 'musl-gcc -static' --baseline musl.json
  pthread-spec test --cc aarch64-linux-gnu-gcc --run 'qemu-aarch64 -L /usr/aarch64-linux-gnu'

Environment:
  PTHREAD_SPEC_TIMEOUT    seconds before a step counts as hung (30)
  PTHREAD_SPEC_GRACE_MS   without Linux's /proc, how long a silent call takes to count as blocked (200)
  PTHREAD_SPEC_CACHE      where compiled tests are kept (~/.cache/pthread-spec)`;

async function readTests({ content, scenarios }: Options): Promise<ChoosableTest[]> {
  const snapshot = content || scenarios ? undefined : soundSnapshot();
  if (snapshot) return snapshot('tests');
  const reading = await (await import('./manual-inputs.js')).readManual({ content, scenarios });
  // What is recorded in results/ must not stop the run that would bring it up to date.
  const problems = reading.problems.filter(
    ({ file }) => content || scenarios || file.startsWith(packagePath('spec-tests')),
  );
  if (problems.length > 0 && (content || scenarios)) throw new InputError(problems);
  for (const problem of problems) console.error(formatProblem(problem));
  if (problems.length > 0) process.exitCode = 1;
  return choosableTests(reading);
}

async function chooseTests(patterns: string[], options: Options): Promise<Test[] | undefined> {
  const behaviors = await readTests(options);
  const unmatched = patterns.filter((pattern) => !behaviors.some(matcher(pattern)));
  for (const pattern of unmatched) {
    const names = behaviors.flatMap(({ id, functions }) => [id, ...functions]);
    console.error(`pthread-spec: no behavior matches ${pattern}${didYouMean(pattern, new Set(names))}`);
  }
  if (unmatched.length > 0) return undefined;
  const matchers = patterns.map(matcher);
  const wanted = behaviors.filter(
    (behavior) => patterns.length === 0 || matchers.some((matches) => matches(behavior)),
  );
  return wanted.map(({ test }) => test);
}

async function openRunner({ cc, run, name }: Options): Promise<Runner> {
  if (cc !== undefined) return (await import('../targets/c/runner.js')).openLibrary({ cc, run, name });
  const runner = await (await import('../targets/reference/node.js')).openReference();
  return { ...runner, target: { ...runner.target, name: name ?? runner.target.name } };
}

async function runTests(patterns: string[], options: Options): Promise<void> {
  if (options.run !== undefined && options.cc === undefined) throw new UsageError('--run goes with --cc');
  if (options.name?.trim() === '') throw new UsageError('--name cannot be empty');
  if (options.out) checkOutputFile(options.out);
  const baseline =
    options.baseline === undefined
      ? undefined
      : (await import('../manual/read/result-file.js')).readResultFile(options.baseline);
  const tests = await chooseTests(patterns, options);
  if (!tests) {
    process.exitCode = 1;
    return;
  }
  exitOnInterrupt();

  const runner = await openRunner(options);
  const bar = progress(oneLine(runner.target.name), tests.length);
  const { jobs = runner.jobs } = options;
  const results = await runSuite(runner, tests, { jobs, onResult: ({ id }) => bar.advance(id) }).finally(
    () => {
      bar.finish();
      return runner.close();
    },
  );

  const earlier = new Map(baseline?.results.map((result) => [result.id, result]));
  const outcomes = results.map((result, index) => {
    const before = earlier.get(result.id);
    const bad = baseline ? isWorse(result.status, before?.status) : isFailure(result.status);
    return { test: tests[index] as Test, result, before, bad };
  });
  const run: Run = { target: runner.target, outcomes, hasBaseline: baseline !== undefined };
  const color = !options.out && process.stdout.isTTY && colors.isColorSupported;
  const report = FORMATS[options.format](run, { trace: options.trace, color });
  if (options.out) writeWholeFile(options.out, report);
  else process.stdout.write(report);
  if (options.out || options.format !== 'text') console.error(summary(run));
  if (outcomes.some(({ bad }) => bad)) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .description("Run the suite on the reference, or with --cc on that compiler's C library.")
    .argument('[pattern...]', 'which behaviors to test (default: all)')
    .option('--cc <command>', 'the C compiler, with its flags')
    .option('--run <command>', 'put this before each test program: an emulator, or env')
    .option('--name <name>', "the target's name in the report (default: the library's)")
    .addOption(new Option('--format <format>', 'how to report').choices(Object.keys(FORMATS)).default('text'))
    .option('--out <file>', 'write the report to FILE, whole or not at all')
    .option('--baseline <file>', 'fail only on what is worse than in this JSON report')
    .option(
      '--jobs <n>',
      'tests to run at once (default: one per core in C, 3 on the reference)',
      positiveInteger,
    )
    .option('--trace', 'in text, print every step of every test')
    .option('--content <dir...>', 'add the pages in DIR/man3 and DIR/man7')
    .option('--scenarios <dir...>', 'add the scenarios in DIR')
    .addHelpText('after', HELP)
    .action(runTests);
}
