import { chmodSync, existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { folderWith, pthreadSpec, run } from '../support/command.js';
import { allOrSample, isFull } from '../support/sample.js';
import { missing } from '../support/tools.js';

const ID = 'mutex-unlock-errorcheck-not-owner';

const wrongUnlock = (instead, always) => `
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>
int pthread_mutex_unlock(pthread_mutex_t *mutex) {
    static int (*real)(pthread_mutex_t *);
    if (!real) real = dlsym(RTLD_NEXT, "pthread_mutex_unlock");
    int error = real(mutex);
    ${always};
    if (error == EPERM) { ${instead}; }
    return error;
}`;

/** Flags that run the suite on a C library whose unlock does this instead of giving EPERM, and `always` in any case. */
async function libraryThat(instead, always = '') {
  // LD_PRELOAD cannot hold a space, so the library is found through the search path.
  const folder = folderWith({ 'wrong.c': wrongUnlock(instead, always) });
  await run('cc', ['-shared', '-fPIC', 'wrong.c', '-o', 'libwrong.so', '-ldl'], { cwd: folder });
  return ['--cc', 'cc', '--run', `env 'LD_LIBRARY_PATH=${folder}' LD_PRELOAD=libwrong.so`];
}

const processesUnder = (folder) =>
  readdirSync('/proc').filter((pid) => {
    try {
      return readlinkSync(`/proc/${pid}/exe`).startsWith(folder);
    } catch {
      return false;
    }
  });

test('a function, a glob and an id each choose tests, and JSON goes to standard output', async () => {
  const { code, stdout, stderr } = await pthreadSpec([
    'test',
    'pthread_equal()',
    'spin-trylock-*',
    ID,
    '--format',
    'json',
  ]);
  const { format, target, results } = JSON.parse(stdout);
  expect({ code, format, name: target.name }).toEqual({ code: 0, format: 1, name: 'reference' });
  for (const pattern of [/equal/, /^spin-trylock-/, new RegExp(ID)])
    expect(results.map(({ id }) => id)).toContainEqual(expect.stringMatching(pattern));
  expect(results.length).toBeLessThan(30);
  expect(stderr).toMatch(/passed, 0 failed/);
});

test.each([
  [['mutex-unlock-errorcheck-not-ownr'], 1, `did you mean ${ID}`],
  [[ID, '--cc', 'no-such-compiler'], 2, 'cannot run no-such-compiler: not found'],
  [[ID, '--cc', 'cc; rm x'], 2, 'without a shell'],
  [['--run', 'env'], 2, '--run goes with --cc'],
  [['--jobs', '0'], 2, 'positive integer'],
  [['--format', 'xml'], 2, 'Allowed choices'],
  [['--out', '/no/such/folder/x.json'], 2, 'cannot write'],
])('test %j exits %i', async (args, code, message) => {
  expect(await pthreadSpec(['test', ...args])).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each(['0', '1.5', 'many', '1000001'])('--effort %s is wrong usage', async (effort) => {
  expect(await pthreadSpec(['test', ID, '--effort', effort])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--effort'),
  });
});

describe.skipIf(missing('cc') || process.platform !== 'linux')('on a wrong C library', () => {
  let hidesError;
  beforeAll(async () => {
    hidesError = await libraryThat('return 0');
  });

  test('the failure names the behavior, the step, and what was expected and seen', async () => {
    const { code, stdout } = await pthreadSpec(['test', ID, ...hidesError]);
    expect(code).toBe(1);
    expect(stdout).toMatch(
      new RegExp(
        `FAIL ${ID}\n +behavior .*EPERM.*\n +basis +POSIX\n +result +with an error-checking mutex, pthread_mutex_unlock\\(\\) on a new mutex succeeds, where it must fail with EPERM\n +variant +an error-checking mutex\n +step .*pthread_mutex_unlock.*\n +expected +EPERM\n +seen +0\n`,
      ),
    );
  });

  test('--effort finds a fault that comes too late for the usual race', async () => {
    const late = await libraryThat('', 'static _Atomic long calls; if (++calls == 1000000) return EINVAL');
    const args = ['test', 'mutex-lock-exclusive', ...late];
    expect((await pthreadSpec(args)).code).toBe(0);
    expect(await pthreadSpec([...args, '--effort', '100'])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/in a race, .*pthread_mutex_unlock\(\) fails with EINVAL/),
    });
  });

  test('a baseline forgives the failures it holds, and no others', async () => {
    const [good, bad] = ['good.json', 'bad.json'].map((name) => join(folderWith(), name));
    await pthreadSpec(['test', ID, '--cc', 'cc', '--format', 'json', '--out', good]);
    await pthreadSpec(['test', ID, ...hidesError, '--format', 'json', '--out', bad]);
    expect((await pthreadSpec(['test', ID, ...hidesError, '--baseline', bad])).code).toBe(0);
    expect(
      await pthreadSpec(['test', ID, ...hidesError, '--baseline', good, '--format', 'tap']),
    ).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(`not ok 1 - ${ID}\n`),
    });
  });

  test.each(
    allOrSample(
      [
        ['raise(SIGSEGV)', 'SIGSEGV'],
        ['fork(); for (;;) pause()', 'blocks'],
      ],
      1,
    ),
  )('%s is the result of that one test, and leaves nothing running', async (instead, observed) => {
    const cache = folderWith();
    const args = ['test', ID, 'spin-trylock-*', ...(await libraryThat(instead)), '--format', 'json'];
    const { results } = JSON.parse((await pthreadSpec(args, { env: { PTHREAD_SPEC_CACHE: cache } })).stdout);
    expect(results.filter(({ status }) => status === 'fail' || status === 'error')).toMatchObject([
      { id: ID, observed },
    ]);
    await vi.waitFor(() => expect(processesUnder(cache)).toEqual([]), 60_000);
  });

  test('Ctrl-C ends every test process and leaves the result file as it was', async () => {
    const folder = folderWith({ 'out.json': 'before' });
    // With its supervisor stopped, the test cannot be judged and end before the signal comes.
    const library = await libraryThat(
      'kill(getppid(), SIGSTOP); close(creat(getenv("REACHED"), 0600)); for (;;) pause()',
    );
    const env = { PTHREAD_SPEC_CACHE: folder, PTHREAD_SPEC_TIMEOUT: '600', REACHED: join(folder, 'reached') };
    const running = pthreadSpec(
      ['test', ID, ...library, '--format', 'json', '--out', join(folder, 'out.json')],
      { env },
    );
    await vi.waitFor(() => expect(existsSync(env.REACHED)).toBe(true), 100_000);
    expect(processesUnder(folder)).not.toEqual([]);
    running.child.kill('SIGINT');
    expect((await running).signal).toBe('SIGINT');
    await vi.waitFor(() => expect(processesUnder(folder)).toEqual([]), 60_000);
    expect(readFileSync(join(folder, 'out.json'), 'utf8')).toBe('before');
  });

  test.runIf(isFull)(
    'a second run compiles nothing, until a file that goes into the programs changes',
    async () => {
      const folder = folderWith({
        // Whole words, since a temporary folder may be called out-E1b2c3.
        counting: `#!/bin/sh\ncase " $* " in *' -E '*|*' -Wl,-t '*) ;; *) echo >> "$0.log";; esac\nexec cc "$@"\n`,
        'extra.h': '',
      });
      chmodSync(join(folder, 'counting'), 0o755);
      const args = ['test', ID, '--cc', './counting -include extra.h'];
      const compilations = async () => {
        writeFileSync(join(folder, 'counting.log'), '');
        const { code } = await pthreadSpec(args, {
          cwd: folder,
          env: { PTHREAD_SPEC_CACHE: join(folder, 'cache') },
        });
        return { code, count: readFileSync(join(folder, 'counting.log'), 'utf8').length };
      };
      expect(await compilations()).toEqual({ code: 0, count: 4 });
      expect(await compilations()).toEqual({ code: 0, count: 0 });
      writeFileSync(
        join(folder, 'extra.h'),
        '#define _GNU_SOURCE\n#include <pthread.h>\n#define pthread_mutex_unlock(m) 0\n',
      );
      expect(await compilations()).toEqual({ code: 1, count: 4 });
    },
  );
});
