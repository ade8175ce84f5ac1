// Runs other programs: never through a shell, and never leaving anything behind.
import { spawn } from 'node:child_process';
import { type ParseEntry, parse } from 'shell-quote';
import { UsageError } from '../../support/errors.js';

export interface Finished {
  code: number | null;
  signal: string | null;
  timedOut: boolean;
  stdout: string;
  stderr: string;
}

const MAX_OUTPUT = 4 * 1024 * 1024;
const liveGroups = new Set<number>();

function killGroup(pid: number): void {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // It has already gone.
  }
}

process.on('exit', () => liveGroups.forEach(killGroup));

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
export function runCommand([program = '', ...args]: string[], timeoutMs: number): Promise<Finished> {
  return new Promise((resolve, reject) => {
    // The C locale keeps the compiler's messages in the words that are searched for.
    const env = { ...process.env, LC_ALL: 'C' };
    const child = spawn(program, args, { detached: true, stdio: ['ignore', 'pipe', 'pipe'], env });
    child.on('error', (error: NodeJS.ErrnoException) =>
      reject(
        new UsageError(`cannot run ${program}: ${error.code === 'ENOENT' ? 'not found' : error.message}`),
      ),
    );
    const { pid } = child;
    if (pid === undefined) return;
    liveGroups.add(pid);
    const finished: Finished = { code: null, signal: null, timedOut: false, stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        if (finished[stream].length < MAX_OUTPUT) finished[stream] += text;
      });
    }
    const watchdog = setTimeout(() => {
      finished.timedOut = true;
      killGroup(pid);
      child.stdout.destroy();
      child.stderr.destroy();
    }, timeoutMs);
    child.on('exit', () => {
      killGroup(pid);
      liveGroups.delete(pid);
    });
    child.on('close', (code, signal) => {
      clearTimeout(watchdog);
      resolve({ ...finished, code, signal });
    });
  });
}
