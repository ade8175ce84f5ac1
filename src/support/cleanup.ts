import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const pending: (() => void)[] = [];

function runPending(): void {
  for (const cleanup of pending.splice(0).reverse()) cleanup();
}

function interrupted(signal: NodeJS.Signals): void {
  runPending();
  listen('off');
  // Dying of the signal, rather than exiting, tells a calling shell script to stop too.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

function listen(change: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[change](signal, interrupted);
  process[change]('exit', runPending);
}

/** Like try and finally, but `cleanup` also runs on Ctrl-C and on process.exit(). Innermost first. */
export async function withCleanup<T>(cleanup: () => void, work: () => T | Promise<T>): Promise<T> {
  if (pending.push(cleanup) === 1) listen('on');
  try {
    return await work();
  } finally {
    if (pending.includes(cleanup)) {
      pending.splice(pending.indexOf(cleanup), 1);
      try {
        cleanup();
      } finally {
        if (pending.length === 0) listen('off');
      }
    }
  }
}

/** Exiting, unlike dying of the signal, runs the hooks that end every test process. */
export function exitOnInterrupt(): void {
  for (const signal of SIGNALS) process.once(signal, () => process.exit(128 + constants.signals[signal]));
}

/** Aborts, with the signal's name as the reason, so that the caller can wind up and then call `dieOf`. */
export function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  // A terminal and a parent such as npm may each send the signal, so a second one does not cut the cleanup short.
  for (const signal of SIGNALS) process.on(signal, () => controller.abort(signal));
  return controller.signal;
}

/** Runs the exit hooks, then dies of the signal, which tells a calling shell script to stop too. */
export function dieOf(signal: NodeJS.Signals): never {
  process.on('exit', () => {
    process.removeAllListeners(signal);
    if (process.platform !== 'win32') process.kill(process.pid, signal);
  });
  return process.exit(128 + constants.signals[signal]);
}
