// Each case runs on the reference, so the words come from a real trace.
import { afterAll, describe, expect, test } from 'vitest';
import { buildScenario } from '../../lib/scenario/builder.js';
import { describeResult } from '../../lib/scenario/words/result.js';
import { hashOf } from '../../lib/targets/load-scenarios.js';
import { openReference } from '../../lib/targets/reference/node.js';
import { testOf } from '../support/suite.js';

const reference = await openReference();
afterAll(() => reference.close());

async function wordsOf(write, kind = 'required', text = 'A sample.') {
  const one = testOf(write, kind, { text });
  return describeResult(one, await reference.run(one));
}

const FAILURES = {
  'pthread_mutex_trylock() succeeds, where it must fail with EBUSY or EINVAL': ({ main, mutex }) =>
    main.pthread_mutex_trylock(mutex('m')).returns('EBUSY', 'EINVAL'),
  'sem_trywait() fails with EAGAIN, where it must succeed': ({ main, semaphore }) => {
    const s = semaphore('s', 5);
    main.repeats(6, () => main.sem_trywait(s));
    main.sem_trywait(s).returns('EINVAL');
  },
  'pthread_mutex_lock() succeeds, where it must block': ({ main, mutex }) =>
    main.pthread_mutex_lock(mutex('m')).blocks(),
  'pthread_mutex_lock() blocks, where it must fail with EDEADLK': ({ main, mutex }) => {
    const m = mutex('m', { type: 'normal' });
    main.pthread_mutex_lock(m);
    main.pthread_mutex_lock(m).returns('EDEADLK');
  },
  'pthread_mutex_lock() succeeds, where it must fail with EDEADLK or block': ({ main, mutex }) =>
    main.pthread_mutex_lock(mutex('m')).returns('EDEADLK', 'blocks'),
  'sem_trywait() succeeds, where it must fail with EAGAIN': ({ main, semaphore }) =>
    main.sem_trywait(semaphore('s', 1)).returns('EAGAIN').means({ 0: '', EAGAIN: '' }),
  'sem_wait() stays blocked, where it must succeed': ({ thread, semaphore }) =>
    thread('t').sem_wait(semaphore('s', 0)).blocks().returns(0),
  'a thread that calls sem_post() and sem_wait() goes on, where it must block': ({ main, semaphore }) => {
    const s = semaphore('s', 0);
    main.does(() => [main.sem_post(s), main.sem_wait(s)]).blocks();
  },
  'raise() crashes with SIGSEGV, where it must succeed': ({ main }) => main.raise('SIGSEGV'),
  "pthread_testcancel() ends in the caller's cancellation, where it must return": ({ main, thread }) => {
    const t = thread('t');
    main.pthread_cancel(t);
    t.pthread_testcancel().returns().shows();
  },
  "sem_getvalue() reports 2 as the semaphore's value, where it must report 3": ({ main, semaphore, out }) =>
    main.sem_getvalue(semaphore('s', 2), out(3)),
  'pthread_join() reports another value as the exit status, where it must report the value passed to pthread_exit()':
    ({ main, thread, out }) => {
      const [a, b] = [thread('a'), thread('b')];
      a.pthread_exit(7);
      b.finishes(8);
      main.pthread_join(b, out(7));
    },
  'the signal set from sigpending() lacks SIGUSR1, where it must contain SIGUSR1': ({ main, storage }) => {
    const set = storage('sigset_t', 'set');
    main.sigpending(set);
    main.sigismember(set, 'SIGUSR1').returns(1);
  },
  'the prepare handler runs before the child handler, where it must run after it': ({
    main,
    process,
    routine,
  }) => {
    const [a, b, child] = [routine('a'), routine('b'), process('child')];
    main.pthread_atfork(a, null, b);
    main.fork(child);
    child.ran(b, a);
  },
  'the init routine runs once, where it must not run': ({ main, once, routine }) => {
    main.pthread_once(once('o'), routine('init'));
    main.ran();
  },
  'of 2 threads waiting in sem_wait(), the number that return is 1, where it must be 2': ({
    main,
    thread,
    semaphore,
    returned,
  }) => {
    const s = semaphore('s', 0);
    const waits = [thread('a'), thread('b')].map((t) => t.sem_wait(s).blocks());
    main.sem_post(s);
    returned(...waits).is(2);
  },
  'the number of wakeups is 0, where it must be 1': ({ main, int }) => {
    const n = int('n');
    main.reads(n).is(0).means('the number of wakeups');
    main.reads(n).is(1);
  },
  'nobody wakes, where the rule is that the waiter wakes': ({ main, int }) =>
    main.reads(int('n')).is(1).means({ 1: 'the waiter wakes', else: 'nobody wakes' }),
};

describe('a failure', () => {
  test.each(Object.entries(FAILURES))('%s', async (words, write) => expect(await wordsOf(write)).toBe(words));

  test('in a later call is told after the call that the statement is about', async () => {
    const write = ({ main, thread, mutex }) => {
      const m = mutex('m');
      main.pthread_mutex_trylock(m);
      thread('other').pthread_mutex_lock(m).returns('ENOTRECOVERABLE');
    };
    expect(await wordsOf(write, 'required', 'pthread_mutex_trylock() changes nothing.')).toBe(
      "after pthread_mutex_trylock(), another thread's pthread_mutex_lock() blocks, where it must fail with ENOTRECOVERABLE",
    );
  });

  test('at a variable with no subject names a call, and neither the variable nor its value', async () => {
    const write = ({ main, int, mutex }) => {
      main.pthread_mutex_lock(mutex('m'));
      main.reads(int('secret', { initial: 41 })).is(42);
    };
    const words = await wordsOf(write, 'required', 'pthread_mutex_lock() orders memory.');
    expect(words).toContain('pthread_mutex_lock()');
    expect(words).not.toMatch(/secret|4\d/);
  });
});

test('a plain pass has no detail', async () => {
  expect(
    await wordsOf(({ main, semaphore, out }) => main.sem_getvalue(semaphore('s', 20), out(20)).shows()),
  ).toBe('');
});

test('an observation names each call and its outcome, and tells two calls of one text apart', async () => {
  const write = ({ main, thread, mutex }) => {
    const m = mutex('m');
    main.pthread_mutex_trylock(m).observes().means('pthread_mutex_trylock() on a free mutex');
    main.pthread_mutex_trylock(m).observes().means({ EBUSY: '' });
    main.pthread_mutex_trylock(m).observes().means('a second one');
    thread('other').pthread_mutex_lock(m).observes();
  };
  expect(await wordsOf(write, 'unspecified')).toBe(
    "pthread_mutex_trylock() on a free mutex succeeds; a second one fails with EBUSY; another thread's pthread_mutex_lock() blocks",
  );
});

test('a required error says whether it was provoked', () => {
  const one = testOf(({ main, storage }) =>
    main.pthread_attr_init(storage('pthread_attr_t', 'attr')).mayFail('ENOMEM'),
  );
  const words = (outcome) => {
    const trace = [{ lane: 'main', type: 'returns', call: 'pthread_attr_init(&attr)', outcome, shown: true }];
    return describeResult(one, { status: 'observed', observed: outcome, trace });
  };
  expect(words('0')).toBe('the test could not provoke this error, so it shows no violation');
  expect(words('ENOMEM')).toBe('pthread_attr_init() fails with ENOMEM, as stated');
});

test.each([
  ['sem_clockwait does not link', 'sem_clockwait() is missing'],
  ['sem_open does not link', 'the test needs sem_open(), which is missing'],
  ['no <spawn.h>', '<spawn.h> is missing'],
  [
    'blocks, no _POSIX_THREAD_PRIO_INHERIT',
    'the library does not claim the option _POSIX_THREAD_PRIO_INHERIT',
  ],
])('unsupported: %s', (observed, words) => {
  const one = testOf(({ main }) => main.sched_yield(), 'required', { text: 'sem_clockwait() waits.' });
  expect(describeResult(one, { status: 'unsupported', observed })).toBe(words);
});

test('means() leaves the hash as it was, and refuses what is not words', () => {
  const hash = (finish) =>
    hashOf(
      buildScenario('sample', ({ main, int }) => {
        finish(main.sched_yield());
        finish(main.does(() => main.sched_yield()));
        finish(main.reads(int('n')).is(0));
      }),
    );
  expect(hash((step) => step.means('it'))).toBe(hash(() => {}));
  for (const wrong of ['', {}, 3, { 0: 1 }, null]) {
    expect(() => hash((step) => step.means(wrong))).toThrow('means() takes');
  }
});
