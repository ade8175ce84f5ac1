import { type Command, InvalidArgumentError, Option } from 'commander';
import colors from 'picocolors';
import { chooseSuite } from '../project/choose-tests.js';
import { explanationOf, type KnownDeviation } from '../project/known-deviations.js';
import { firstSurprise } from '../scenario/verdict.js';
import { abortOnInterrupt, dieOf } from '../support/cleanup.js';
import { UsageError } from '../support/errors.js';
import { isFolder } from '../support/folder-listing.js';
import { checkOutputFile, writeWholeFile } from '../support/output-file.js';
import { type Invocation, reproCommand, rerunCommand } from '../targets/report/commands.js';
import { formatJson } from '../targets/report/json.js';
import { formatJunit } from '../targets/report/junit.js';
import { isBroken, type Run, ranNothing } from '../targets/report/run.js';
import { formatTap } from '../targets/report/tap.js';
import { formatText, summary } from '../targets/report/text.js';
import { discardIncomplete, saveIncomplete } from '../targets/resume.js';
import { runOnTarget, type TargetChoice } from '../targets/run-on-target.js';
import { positiveInteger, withFolderLists } from './options.js';

const FORMATS = { text: formatText, json: formatJson, tap: formatTap, junit: formatJunit };

interface Options extends TargetChoice {
  format: keyof typeof FORMATS;
  out?: string;
  baseline?: string;
  resume?: string;
  trace?: boolean;
}

const HELP = `
A pattern is an id, a glob over ids, or a function's name. Commands are split into words as a shell
would split them, and run without one.

Examples:
  pthread-spec test                                    everything, on the reference
  pthread-spec test 'mutex-*' pthread_atfork --cc cc   some of it, on this system's C library
  pthread-spec test --cc cc --effort 100               with races a hundred times as long
  pthread-spec test --cc 'musl-gcc -static' --format json --out musl.json
  pthread-spec test --cc 'musl-gcc -static' --baseline musl.json
  pthread-spec test --cc aarch64-linux-gnu-gcc --run 'qemu-aarch64 -L /usr/aarch64-linux-gnu'

Environment:
  PTHREAD_SPEC_TIMEOUT    seconds before a step counts as hung (30)
  PTHREAD_SPEC_GRACE_MS   without Linux's /proc, how long a silent call takes to count as blocked (200)
  PTHREAD_SPEC_CACHE      where compiled tests are kept (~/.cache/pthread-spec)`;

/** The C harness has the same limit. */
const MAX_EFFORT = 1_000_000;

function effort(text: string): number {
  const times = positiveInteger(text);
  if (times > MAX_EFFORT) throw new InvalidArgumentError(`It must be at most ${MAX_EFFORT}.`);
  return times;
}

/** A list option swallows the arguments after it. After its first word, only what is a path belongs to it. */
export function splitFolders(
  command: Command,
  name: 'content' | 'scenarios',
): { folders?: string[]; rest: string[] } {
  const typed = command.parent?.args ?? [];
  const comesFirst = (word: string): boolean =>
    typed.some((one, at) => one === `--${name}=${word}` || (one === `--${name}` && typed[at + 1] === word));
  const isPath = (word: string): boolean => comesFirst(word) || word.includes('/') || isFolder(word);
  const words: string[] | undefined = command.getOptionValue(name);
  return { folders: words?.filter(isPath), rest: words?.filter((word) => !isPath(word)) ?? [] };
}

/** Gives each failure the commands that show it again, and what the manual knows of it. */
function addAdvice(
  { target, outcomes }: Run,
  invocation: Invocation,
  deviations: () => KnownDeviation[],
): void {
  const troubled = outcomes.filter(({ bad, result }) => bad || isBroken(result));
  const known = troubled.length > 0 ? deviations() : [];
  for (const outcome of troubled) {
    const { result } = outcome;
    outcome.rerun = rerunCommand(result, invocation);
    if (invocation.cc !== undefined && firstSurprise(result.trace))
      outcome.repro = reproCommand(result, invocation);
    if (result.status === 'fail') outcome.known = explanationOf(result, target, known);
  }
}

async function runTests(patterns: string[], options: Options, command: Command): Promise<void> {
  if (options.run !== undefined && options.cc === undefined) throw new UsageError('--run goes with --cc');
  if (options.name?.trim() === '') throw new UsageError('--name cannot be empty');
  if (options.out) checkOutputFile(options.out);
  const read = async (file: string, mayBeIncomplete: boolean) => ({
    ...(await import('../manual/read/result-file.js')).readResultFile(file, { mayBeIncomplete }),
    file,
  });
  const baseline = options.baseline === undefined ? undefined : await read(options.baseline, false);
  const resumed = options.resume === undefined ? undefined : await read(options.resume, true);
  const [content, scenarios] = [splitFolders(command, 'content'), splitFolders(command, 'scenarios')];
  const folders = { content: content.folders, scenarios: scenarios.folders };
  const chosen = [...patterns, ...content.rest, ...scenarios.rest];
  const { tests, deviations } = await chooseSuite(chosen, folders);
  const interrupt = abortOnInterrupt();
  const run = await runOnTarget(tests, options, { baseline, resumed, interrupt });
  if (!run) return dieOf(interrupt.reason);
  addAdvice(run, { ...options, ...folders, environment: process.env }, deviations);
  const color = !options.out && process.stdout.isTTY && colors.isColorSupported;
  const report = FORMATS[options.format](run, { trace: options.trace, color });
  if (run.incomplete) {
    const advice = saveIncomplete(run, report, options.format, options.out);
    // A terminal that has hung up takes no more output, which is no new failure.
    process.stdout.removeAllListeners('error').on('error', () => {});
    if (!options.out) await new Promise((written) => process.stdout.write(report, written));
    if (options.out || options.format !== 'text') advice.unshift(summary(run));
    console.error(advice.join('\n'));
    return dieOf(interrupt.reason);
  }
  if (options.out) writeWholeFile(options.out, report);
  else process.stdout.write(report);
  if (options.out || options.format !== 'text') console.error(summary(run));
  if (resumed) discardIncomplete(resumed, options.out);
  if (run.outcomes.some(({ bad }) => bad)) process.exitCode = 1;
  // A library may well lack all that a pattern chooses.
  else if (chosen.length === 0 && ranNothing(run))
    throw new UsageError('no test could run: each is unsupported or skipped');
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
    .option('--resume <file>', 'go on with the run that was interrupted and left this JSON report')
    .option('--baseline <file>', 'fail only on what is worse than in this JSON report')
    .option(
      '--jobs <n>',
      'tests to run at once (default: two per core in C with /proc, else one; 6 on the reference)',
      positiveInteger,
    )
    .option('--effort <n>', 'run the races N times as long', effort)
    .option('--trace', 'in text, print every step of every test');
  withFolderLists(command).addHelpText('after', HELP).action(runTests);
}
