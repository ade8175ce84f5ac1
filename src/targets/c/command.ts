// Runs other programs: never through a shell, and never leaving anything behind.
import { spawn } from 'node:child_process';
import { type ParseEntry, parse } from 'shell-quote';
import { UsageError } from '../../support/errors.js';
import { familyOf, killFamily, signalFamily } from './family.js';

export interface Finished {
  code: number | null;
  signal: string | null;
  timedOut: boolean;
  stdout: string;
  stderr: string;
  /** Some of the output was dropped. */
  isCut?: boolean;
}

export interface CommandOptions {
  env?: Record<string, string>;
  /** Whether the program has said all that it has to say. If it then stays alive, it is ended. */
  isDone?: (stdout: string) => boolean;
}

const MAX_OUTPUT = 16 * 1024 * 1024;
/** How long a program has to exit by itself once it is done, and to clean up once it is told to end. */
const LINGER_MS = 250;
const CLEAN_UP_MS = 2000;

/** Each running command's process, and how to end it. */
const live = new Map<number, () => Promise<void>>();
let isStopping = false;

process.on('exit', () => {
  for (const pid of live.keys()) killFamily(pid, familyOf(pid));
});

/** Ends every command, letting it clean up. Neither they nor later ones give a result: the process is about to exit. */
export async function stopCommands(): Promise<void> {
  isStopping = true;
  await Promise.all(Array.from(live.values(), (end) => end()));
}

/** Splits a command into words by the shell's quoting rules. */
export function splitCommand(flag: string, text: string): string[] {
  let parsed: ParseEntry[];
  try {
    parsed = parse(text, (name) => `$${name}`);
  } catch (error) {
    throw new UsageError(`cannot split ${flag} into words: ${(error as Error).message}`);
  }
  const words = parsed.map((word) => {
    if (typeof word === 'string') return word;
    if ('pattern' in word) return word.pattern;
    throw new UsageError(`${flag} is run without a shell, so it cannot hold operators or comments: ${text}`);
  });
  if (words.length === 0) throw new UsageError(`${flag} needs a command`);
  return words;
}

/** Runs the command in a process group of its own, and kills the group when the command ends. */
export function runCommand(
  [program = '', ...args]: string[],
  timeoutMs: number,
  options: CommandOptions = {},
): Promise<Finished> {
  return new Promise((resolve, reject) => {
    if (isStopping) return;
    // The C locale keeps the compiler's messages in the words that are searched for.
    const env = { ...process.env, ...options.env, LC_ALL: 'C' };
    const child = spawn(program, args, { detached: true, stdio: ['ignore', 'pipe', 'pipe'], env });
    child.on('error', (error: NodeJS.ErrnoException) =>
      reject(
        new UsageError(`cannot run ${program}: ${error.code === 'ENOENT' ? 'not found' : error.message}`),
      ),
    );
    const { pid } = child;
    if (pid === undefined) return;
    const finished: Finished = { code: null, signal: null, timedOut: false, stdout: '', stderr: '' };
    const closed = new Promise((done) => child.on('close', done));
    let family: number[] | undefined;
    let lingering: NodeJS.Timeout | undefined;
    let killing: NodeJS.Timeout | undefined;
    const end = async (): Promise<void> => {
      if (!family) {
        family = familyOf(pid);
        signalFamily(pid, family, 'SIGTERM');
        signalFamily(pid, family, 'SIGCONT');
        killing = setTimeout(() => {
          killFamily(pid, [...(family ?? []), ...familyOf(pid)]);
          child.stdout.destroy();
          child.stderr.destroy();
        }, CLEAN_UP_MS);
      }
      await closed;
    };
    live.set(pid, end);
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        if (finished[stream].length < MAX_OUTPUT) finished[stream] += text;
        else finished.isCut = true;
        if (stream === 'stdout' && !lingering && options.isDone?.(finished.stdout))
          lingering = setTimeout(end, LINGER_MS);
      });
    }
    const watchdog = setTimeout(() => {
      finished.timedOut = true;
      void end();
    }, timeoutMs);
    // A wrapper may die of SIGTERM while the program under it is still cleaning up.
    child.on('exit', () => family || signalFamily(pid, [], 'SIGKILL'));
    child.on('close', (code, signal) => {
      for (const timer of [watchdog, lingering, killing]) clearTimeout(timer);
      killFamily(pid, family || signal ? [...(family ?? []), ...familyOf(pid)] : []);
      live.delete(pid);
      if (!isStopping) resolve({ ...finished, code, signal });
    });
  });
}
