// Chooses how tests are supervised: by what links, and then by what the harness finds the system to have.
import type { Harness } from '../../scenario/result.js';
import { UsageError } from '../../support/errors.js';
import { watchdogMs } from '../watchdog.js';
import { runCommand } from './command.js';
import { whatIsMissing } from './missing.js';
import { openToolchain, type Toolchain } from './toolchain.js';

/** What the harness can be built without, and the macro that does it. */
const DISPENSABLE: [missing: RegExp, macro: string][] = [
  [/\b(fork|waitpid|mmap|pipe|poll|setpgid|getpgid|setrlimit|sys\/(mman|wait|resource))\b/, 'SPEC_NO_FORK'],
  [/\b(popen|pclose|setenv)\b/, 'SPEC_NO_POPEN'],
  [/\b(sem_unlink|semaphore)\b/, 'SPEC_NO_NAMED_SEMAPHORES'],
  [/\b(syscall|SYS_\w+)\b/, 'SPEC_NO_SYSCALL'],
];

export async function openFittingToolchain(cc: string[], cache: boolean): Promise<Toolchain> {
  try {
    return await openToolchain(cc, cache);
  } catch (error) {
    const missing = error instanceof UsageError && whatIsMissing(error.message.replace(/`__wrap_/g, '`'));
    const macro = missing && DISPENSABLE.find(([pattern]) => pattern.test(missing))?.[1];
    if (!macro || cc.includes(`-D${macro}`)) throw error;
    // The user's own command, and its complaint, are what they can act on.
    return openFittingToolchain([...cc, `-D${macro}`], cache).catch(() => Promise.reject(error));
  }
}

function parseHarness(stdout: string): Harness | undefined {
  const line = stdout.split(/\r?\n/).findLast((one) => /^\{"supervisor":.*\]\}$/.test(one));
  return line === undefined ? undefined : JSON.parse(line);
}

/** Nothing, if the system ends a program for asking. Each test still asks for what it needs. */
export async function askSystem({ emptyTest }: Toolchain, prefix: string[]): Promise<Harness | undefined> {
  const { stdout } = await runCommand([...prefix, emptyTest, '--system'], watchdogMs(), {
    isDone: (text) => parseHarness(text) !== undefined,
  });
  return parseHarness(stdout);
}
