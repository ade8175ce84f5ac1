// The two harnesses must tell the same story, of a run that goes wrong as of one that goes right.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { openLibrary } from '../../lib/targets/c/runner.js';
import { openReference } from '../../lib/targets/reference/node.js';
import { testOf } from '../support/suite.js';
import { missing } from '../support/tools.js';

const CASES = {
  'a wrong value': [
    ({ main, mutex }) => main.pthread_mutex_trylock(mutex('m')).returns('EBUSY', 'EINVAL'),
    { call: 'pthread_mutex_trylock(&m)', outcome: '0', expected: 'EBUSY or EINVAL' },
  ],
  'a wrong errno': [
    ({ main, semaphore }) => main.sem_trywait(semaphore('s', 0)),
    { outcome: 'EAGAIN', expected: '0' },
  ],
  'a wrong out-parameter': [
    ({ main, semaphore, out }) => main.sem_getvalue(semaphore('s', 2), out(3)),
    { call: 'sval', outcome: '2', expected: '3' },
  ],
  'a call that does not block': [
    ({ main, mutex }) => main.pthread_mutex_lock(mutex('m')).blocks(),
    { outcome: 'returns', expected: 'blocks' },
  ],
  'a deadlock': [
    ({ main, mutex }) => {
      const m = mutex('m', { type: 'normal' });
      main.pthread_mutex_lock(m);
      main.pthread_mutex_lock(m);
    },
    { outcome: 'blocks', expected: 'returns' },
  ],
  'a crash': [({ main }) => main.raise('SIGSEGV'), { type: 'ends', outcome: 'SIGSEGV', expected: 'returns' }],
  'a wrong exit status': [({ main }) => main._exit(3).exits(4), { outcome: 'exit 3', expected: 'exit 4' }],
  'a thread that does not end': [
    ({ thread }) => thread('t').pthread_testcancel().ends(),
    { lane: 't', outcome: 'returns', expected: 'ends' },
  ],
  'a wrong value in a routine': [
    ({ main, once, routine, int }) =>
      main.pthread_once(
        once('o'),
        routine('init', (r) => r.reads(int('n')).is(1)),
      ),
    { routine: 'init', outcome: '0', expected: '1' },
  ],
  'a wrong value late in a loop': [
    ({ main, semaphore }) => {
      const s = semaphore('s', 5);
      main.repeats(6, () => main.sem_trywait(s));
    },
    { outcome: 'EAGAIN', expected: '0' },
  ],
  'a wrong order in a child': [
    ({ main, process, routine }) => {
      const [a, b, child] = [routine('a'), routine('b'), process('child')];
      main.pthread_atfork(a, null, b);
      main.fork(child);
      child.ran(b, a);
    },
    { lane: 'child', outcome: 'a then b', expected: 'b then a' },
  ],
  'too few waiters woken': [
    ({ main, thread, semaphore, returned }) => {
      const s = semaphore('s', 0);
      const waiting = ['a', 'b'].map((name) => thread(name).sem_wait(s).blocks());
      main.sem_post(s);
      returned(...waiting).is(2);
    },
    { outcome: '1', expected: '2' },
  ],
};

function impatientlyOnReference(one, runner) {
  vi.stubEnv('PTHREAD_SPEC_TIMEOUT', '1');
  return runner.run(one).finally(() => vi.unstubAllEnvs());
}

/** Only the program gets the short limit. The runner's own watchdog would race it on a busy machine. */
async function impatientlyInC(one) {
  const runner = await openLibrary({ cc: 'cc', run: 'env PTHREAD_SPEC_TIMEOUT=1' });
  return runner.run(one).finally(runner.close);
}

const TARGETS = [
  ['the reference', openReference, impatientlyOnReference, false],
  ['C', () => openLibrary({ cc: 'cc' }), impatientlyInC, missing('cc')],
];

for (const [name, open, runImpatiently, absent] of TARGETS) {
  describe.skipIf(absent)(`on ${name}`, () => {
    let runner;
    beforeAll(async () => {
      runner = await open();
    });
    afterAll(() => runner.close());

    test.each(Object.keys(CASES))('%s fails the test', async (title) => {
      const [write, surprise] = CASES[title];
      const result = await runner.run(testOf(write));
      expect(result).toMatchObject({ status: 'fail', observed: surprise.outcome });
      expect(result.trace.at(-1)).toMatchObject(surprise);
    });

    test('a wrong value ends the run, though another thread spins for it', async ({ onTestFinished }) => {
      vi.stubEnv('PTHREAD_SPEC_TIMEOUT', '1000');
      onTestFinished(() => vi.unstubAllEnvs());
      const abandoned = ({ main, thread, int }) => {
        const [done, other] = [int('done'), thread('other')];
        const working = other
          .does(() => {
            other.sched_yield().returns('EPERM');
            other.sets(done, 1);
          })
          .starts();
        main.until(done, 1, () => main.dawdle());
        working.returns();
      };
      const { status, trace } = await runner.run(testOf(abandoned));
      expect([status, trace.at(-1)]).toMatchObject(['fail', { lane: 'other', expected: 'EPERM' }]);
    });

    test('a step that never ends hangs, for that one test', async () => {
      const forever = ({ main, int }) => main.until(int('n'), 1, () => main.sched_yield());
      expect(await runImpatiently(testOf(forever), runner)).toMatchObject({
        status: 'fail',
        observed: 'hangs',
      });
      expect(await runner.run(testOf(({ main }) => main.sched_yield()))).toMatchObject({ status: 'pass' });
    });
  });
}

describe('undefined use on the reference', () => {
  const destroyLocked = (mark) =>
    testOf(({ main, mutex }) => {
      const m = mutex('m');
      main.pthread_mutex_lock(m);
      mark(main.pthread_mutex_destroy(m));
    }, 'undefined');

  test.each([
    ['under its id', (call) => call.undefined('mutex-destroy-locked'), 'pass'],
    ['under another id', (call) => call.undefined('mutex-init-twice'), 'fail'],
    ['where none is foretold', (call) => call.observes(), 'fail'],
  ])('reported %s', async (_, mark, status) => {
    const runner = await openReference();
    expect(await runner.run(destroyLocked(mark)).finally(runner.close)).toMatchObject({ status });
  });

  test('not reported', async () => {
    const runner = await openReference();
    const result = await runner
      .run(testOf(({ main }) => main.sched_yield().undefined(), 'undefined'))
      .finally(runner.close);
    expect(result).toMatchObject({ status: 'fail', observed: 'not reported' });
  });
});

describe.skipIf(missing('cc'))('what a C run earns', () => {
  const right = ({ main }) => main.sched_yield();
  const wrong = ({ main }) => main.sched_yield().returns('EPERM');
  const sporadic = (b) => {
    b.needs('TSP');
    wrong(b);
  };

  test.each([
    ['unspecified', {}, right, 'observed'],
    ['unspecified', {}, wrong, 'fail'],
    ['required', {}, ({ main }) => main.sched_yield().mayFail('EPERM'), 'observed'],
    ['extension', { system: 'qnx' }, right, 'observed'],
    ['extension', { system: 'qnx' }, wrong, 'observed'],
    ['extension', { system: 'linux' }, wrong, process.platform === 'linux' ? 'fail' : 'observed'],
    ['undefined', {}, ({ main }) => main.raise('SIGSEGV').undefined(), 'observed'],
    ['required', {}, sporadic, 'unsupported'],
    ['required', {}, ({ main }) => main.pthread_lock_global_np(), 'unsupported'],
    ['required', {}, ({ main }) => main.sched_yield().returns('ENO_SUCH_ERROR'), 'unsupported'],
  ])('%s %j, case %#', async (kind, more, write, status) => {
    const runner = await openLibrary({ cc: 'cc' });
    expect(await runner.run(testOf(write, kind, more)).finally(runner.close)).toMatchObject({ status });
  });

  test.each(['-DSPEC_NO_PROC', '-DSPEC_NO_FORK'])(
    'with %s, blocking is told by a grace period',
    async (flag) => {
      const runner = await openLibrary({ cc: `cc ${flag}` });
      const waits = ({ main, thread, semaphore }) => {
        const s = semaphore('s', 0);
        const waiting = thread('t').sem_wait(s).blocks();
        main.sem_post(s);
        waiting.returns(0);
      };
      expect(await runner.run(testOf(waits)).finally(runner.close)).toMatchObject({
        status: 'pass',
        observed: 'blocks',
      });
    },
  );
});
