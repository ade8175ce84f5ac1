// A library is not judged on what its system lacks, or on what the harness cannot see there.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { packagePath } from '../../lib/support/package.js';
import { exportC } from '../../lib/targets/c/export.js';
import { openLibrary } from '../../lib/targets/c/runner.js';
import { cSource } from '../../lib/targets/c/sources.js';
import { describeSupervision } from '../../lib/targets/report/supervision.js';
import { folderWith, run } from '../support/command.js';
import { idOf, shippedTests, testOf } from '../support/suite.js';
import { missing } from '../support/tools.js';

const shipped = await shippedTests();
const named = (id) => shipped.find((one) => idOf(one) === id);
const sample = (id, write, kind) => {
  const one = testOf(write, kind);
  return { ...one, scenario: { ...one.scenario, id } };
};
const cannotRun = process.platform !== 'linux' || missing('cc', 'make');
const CANNOT_TELL = { status: 'skipped', observed: expect.stringContaining('ended or blocks') };

const waits = sample('waits', ({ main, thread, semaphore, each }) => {
  const s = semaphore('s', 0);
  const call = each(['sem_wait', 'pthread_lock_global_np']);
  if (call !== 'sem_wait') return void main[call]();
  const waiting = thread('t').sem_wait(s).blocks();
  main.sem_post(s);
  waiting.returns(0);
});
const WAITED = { status: 'pass', variant: 'sem_wait()', omitted: [{ status: 'unsupported' }] };

const forks = sample('forks', ({ main, process }) => main.fork(process('child')));

const cancelWaiter = ({ main, thread, semaphore }) => {
  const t = thread('t');
  const waiting = t.sem_wait(semaphore('s', 0)).blocks();
  main.pthread_cancel(t);
  return { t, waiting };
};
const canceled = sample('canceled', (b) => cancelWaiter(b).waiting.ends());
const notCanceled = sample('not-canceled', (b) => cancelWaiter(b).waiting.stillBlocks());
const joined = sample('joined', (b) => {
  const { t, waiting } = cancelWaiter(b);
  waiting.ends();
  b.main.pthread_join(t, null);
});

/** Of the exported suite, whose programs have no Node to help them. */
async function exported(tests, ...settings) {
  const folder = folderWith({ 'stub.c': 'int __wrap_pthread_cancel(void) { return 0; }' });
  exportC(folder, tests);
  expect(await run('make', ['-s', ...settings], { cwd: folder })).toMatchObject({ code: 0 });
  const check = async (prefix, ...ids) => {
    const { stdout, stderr } = await run(prefix[0], [...prefix.slice(1), 'sh', 'run.sh', ...ids], {
      cwd: folder,
    });
    return { ...JSON.parse(stdout), stderr };
  };
  return { folder, check };
}

describe.skipIf(cannotRun)('one build, on several systems', () => {
  const holds = sample('holds', ({ main, process, storage, uniqueName, int, each }) => {
    each({ first: 1, second: 2 });
    const child = process('child');
    main.fork(child);
    main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).into(storage('sem_t *', 's'));
    child.until(int('never'), 1, () => child.sleep_ms(5));
  });
  const LEANING = {
    'robust-list': ['mutex-robust-second-death', 'the kernel keeps no robust list'],
    inheritance: ['mutex-inherit-owner-exits', 'the kernel has no priority-inheritance futexes'],
    'real-time': ['sched-set-goes-to-tail', 'no privilege for real-time scheduling'],
    fork: ['forks', 'the system refuses fork()'],
    'shared-memory': ['forks', 'the system shares no memory between processes'],
  };
  let suite;
  beforeAll(async () => {
    const leaning = Object.values(LEANING).flatMap(([id]) => named(id) ?? []);
    const others = ['sem-open-excl-atomic', 'kill-blocked-stays-pending'].map((id) => named(id));
    suite = await exported([waits, forks, holds, ...others, ...leaning]);
    await run('cc', [packagePath('tests/targets/refuse.c'), '-o', 'refuse'], { cwd: suite.folder });
  });

  test.each(Object.keys(LEANING))('without %s, only what leans on it is skipped', async (lack) => {
    const [id, reason] = LEANING[lack];
    const { target, results, stderr } = await suite.check(['env', `RUN=./refuse ${lack}`], 'waits', id);
    expect(results).toMatchObject([WAITED, { status: 'skipped' }]);
    expect(target.harness.lacks).toContain(reason);
    expect(stderr).toContain(`${describeSupervision(target.harness)}\n`);
    const alone = await run('./refuse', [lack, `tests/${id}.exe`], { cwd: suite.folder });
    expect(alone).toMatchObject({ code: 77, stdout: expect.stringContaining(`skipped (${reason})`) });
  });

  test('a SIGRTMAX that the system refuses is no failure of the library', async () => {
    const { results } = await suite.check(['env', 'RUN=./refuse last-signal'], 'kill-blocked-stays-pending');
    expect(results).toMatchObject([
      { status: 'pass', omitted: [{ observed: 'the system cannot send SIGRTMAX' }] },
    ]);
  });

  const hiding = (folder) => [
    'unshare',
    '-rm',
    'sh',
    '-c',
    `mount -t tmpfs -o ro none ${folder} && "$@"`,
    'sh',
  ];
  const hasNamespaces = spawnSync('unshare', ['-rmpf', 'mount', '-t', 'tmpfs', 'none', '/proc']).status === 0;

  test.runIf(hasNamespaces).each([
    ['no /proc', hiding('/proc')],
    ['the /proc of another PID namespace', ['unshare', '-rpf']],
  ])('with %s, a grace period tells blocking', async (_, prefix) => {
    expect(await suite.check(prefix, 'waits', 'forks')).toMatchObject({
      target: { harness: { supervisor: 'process', blocking: 'grace period' } },
      results: [WAITED, { status: 'pass' }],
      stderr: expect.stringContaining('no usable /proc'),
    });
  });

  test.runIf(hasNamespaces)('without /dev/shm, named semaphores are skipped', async () => {
    const { results } = await suite.check(hiding('/dev/shm'), 'sem-open-excl-atomic');
    expect(results).toMatchObject([{ status: 'skipped', observed: '/dev/shm cannot be written' }]);
  });

  test.each(['SIGTERM', 'SIGINT', 'SIGHUP', "its parent's death"])(
    '%s leaves nothing behind',
    async (how) => {
      const isSignal = how.startsWith('SIG');
      const { folder } = suite;
      const running = run('sh', ['-c', `${isSignal ? 'exec ' : ''}tests/holds.exe; :`], { cwd: folder });
      const descendants = (pid) =>
        spawnSync('cat', [`/proc/${pid}/task/${pid}/children`], { encoding: 'utf8' })
          .stdout.split(' ')
          .filter(Boolean)
          .flatMap((child) => [child, ...descendants(child)]);
      const semaphoresOf = (pids) =>
        readdirSync('/dev/shm').filter((name) => pids.some((pid) => name.includes(`pthread-spec-${pid}-`)));
      const family = await vi.waitUntil(
        () => {
          const pids = descendants(running.child.pid);
          return semaphoresOf(pids).some((name) => name.startsWith('sem.')) && pids;
        },
        { timeout: 30_000 },
      );
      running.child.kill(isSignal ? how : 'SIGKILL');
      // The output closes only when every process that holds it has ended.
      expect(await running).toMatchObject({ signal: isSignal ? how : 'SIGKILL', stdout: '' });
      expect(semaphoresOf(family)).toEqual([]);
    },
  );
});

describe.skipIf(cannotRun)('a thread that ends, and one that blocks', () => {
  const DEAF = ['LDFLAGS=-Wl,--wrap=pthread_cancel', 'LDLIBS=stub.c'];

  test('are told apart without /proc', async () => {
    const { check } = await exported([canceled, notCanceled], 'CC=cc -DSPEC_NO_PROC');
    expect((await check(['env'])).results).toMatchObject([
      { status: 'pass' },
      { status: 'fail', observed: 'ends' },
    ]);
  });

  test('are told apart without fork, where pthread_cancel() does nothing', async () => {
    const { check } = await exported([named('cancelstate-signal-safe')], 'CC=cc -DSPEC_NO_FORK', ...DEAF);
    expect((await check(['env'])).results).toMatchObject([{ status: 'fail', observed: 'blocks' }]);
  });

  test('are skipped where the system does not tell, unless a later step does', async () => {
    const cc = 'CC=cc -DSPEC_NO_SYSCALL -DSPEC_NO_FORK -DSPEC_NO_POPEN';
    const { check } = await exported(
      [canceled, notCanceled, joined, waits, named('sched-set-goes-to-tail')],
      cc,
    );
    expect((await check(['env'])).results).toMatchObject([
      CANNOT_TELL,
      CANNOT_TELL,
      { status: 'pass' },
      WAITED,
      { status: 'skipped', observed: expect.stringContaining('would spin') },
    ]);
  });
});

describe.skipIf(cannotRun)('test --cc', () => {
  test('does without a fork() and a popen() that do not link', async ({ onTestFinished }) => {
    const runner = await openLibrary({ cc: 'cc -Wl,--wrap=fork,--wrap=popen' });
    onTestFinished(runner.close);
    expect(runner.target.harness).toMatchObject({ supervisor: 'thread' });
    expect(await runner.run(waits)).toMatchObject(WAITED);
  });

  test('keeps text as text, and names any error', async ({ onTestFinished }) => {
    const runner = await openLibrary({ cc: 'cc' });
    onTestFinished(runner.close);
    const text = 'a\tb\nc\r\x1b[0m\0\x7f\x85 "é" \\000';
    const result = await runner.run(testOf(({ main }) => main.sched_yield().shows(text)));
    expect(result).toMatchObject({ status: 'pass', observed: `${text} 0` });
    const stub = '#include <errno.h>\nint sched_yield(void) { errno = EXDEV; return -1; }';
    const odd = await openLibrary({ cc: `cc '${join(folderWith({ 'stub.c': stub }), 'stub.c')}'` });
    onTestFinished(odd.close);
    expect(await odd.run(testOf(({ main }) => main.sched_yield()))).toMatchObject({ observed: 'EXDEV' });
  });
});

// No 32-bit library is at hand, so this part of the harness is built alone, and shown what it hands to the kernel.
test.skipIf(cannotRun || process.arch !== 'x64' || missing('qemu-i386')).each([
  ['futex_time64 alone', '', 'long long'],
  ['futex as its alias', '#define SYS_futex SYS_futex_time64', 'long long'],
  ['both calls', '#define SYS_futex 240', 'long'],
])('a 32-bit target with %s gets the timeout that its kernel reads', async (_, definition, field) => {
  const [part] = /enum \{ SPEC_FUTEX_WAIT.*?\n\}\n/s.exec(cSource('harness', 'linux.c'));
  const cwd = folderWith({
    'futex.c': `#define NULL ((void *)0)
#define SYS_futex_time64 422
${definition}
#define syscall(call, word, operation, value, limit, ...) (((const ${field} *)(limit))[0] != 0 || ((const ${field} *)(limit))[1] != 1000)
${part}
void _start(void) { __asm__ volatile("int $0x80" : : "a"(1), "b"(spec_futex(NULL, 0, 0, 1000))); }`,
  });
  expect(await run('cc', ['-m32', '-nostdlib', '-static', 'futex.c'], { cwd })).toMatchObject({ code: 0 });
  expect(await run('qemu-i386', ['a.out'], { cwd })).toMatchObject({ code: 0 });
});
