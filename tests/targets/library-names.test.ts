// A library is known by its macros, so the host's headers and a few definitions stand in for it.
import { release } from 'node:os';
import { describe, expect, test } from 'vitest';
import { openLibrary } from '../../lib/targets/c/runner.js';
import { cSource, harnessHeader } from '../../lib/targets/c/sources.js';
import { folderWith, run } from '../support/command.js';
import { testOf } from '../support/suite.js';
import { missing } from '../support/tools.js';

const UCLIBC = '__UCLIBC__ __UCLIBC_MAJOR__=1 __UCLIBC_MINOR__=0 __UCLIBC_SUBLEVEL__=35';
const flags = (macros) => macros.split(' ').map((macro) => `-D${macro}`);

describe.skipIf(missing('musl-gcc', 'cc'))("a library with another's headers", () => {
  test.each([
    [
      '__EMSCRIPTEN__ __EMSCRIPTEN_major__=3 __EMSCRIPTEN_minor__=1 __EMSCRIPTEN_tiny__=69',
      'emscripten 3.1.69',
    ],
    ['__wasi__', 'wasi-libc unknown'],
    ['__COSMOPOLITAN_MAJOR__=3 __COSMOPOLITAN_MINOR__=2 __COSMOPOLITAN_PATCH__=4', 'cosmopolitan 3.2.4'],
    ['__LLVM_LIBC__ __GLIBC__', 'llvm-libc unknown'],
    ['__BIONIC__ __ANDROID_API__=30', 'bionic API 30'],
    ['_NEWLIB_VERSION="4.4.0"', 'newlib 4.4.0'],
    ['_NEWLIB_VERSION="4.4.0" __CYGWIN__', `cygwin ${release()}`],
    ['__FreeBSD__', `freebsd ${release()}`],
    ['__APPLE__', `darwin ${release()}`],
  ])('with %s is %s', async (macros, name) => {
    const cwd = folderWith({ 'probe.c': harnessHeader() + cSource('probe.c') });
    const strict = ['-Wall', '-Wextra', '-Werror', '-U__linux__'];
    expect(await run('musl-gcc', [...strict, ...flags(macros), 'probe.c'], { cwd })).toMatchObject({
      code: 0,
    });
    expect((await run('./a.out', [], { cwd })).stdout.split('\n', 2).join(' ')).toBe(name);
  });

  test("is not scored on the other's extensions", async ({ onTestFinished }) => {
    const runner = await openLibrary({ cc: `cc ${flags(UCLIBC).join(' ')}` });
    onTestFinished(runner.close);
    expect(runner.target).toMatchObject({ name: 'uclibc-ng', library: 'uclibc-ng', version: '1.0.35' });
    const broken = testOf(({ main }) => main.sched_yield().returns('EPERM'), 'extension', {
      system: 'glibc',
    });
    expect(await runner.run(broken)).toMatchObject({ status: 'observed' });
  });
});
