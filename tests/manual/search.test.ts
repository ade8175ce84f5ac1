import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buildSearchIndex, openSearch } from '../../lib/manual/present/search/index.js';
import { nameErrors } from '../../lib/manual/present/search/pasted.js';
import { areGuesses } from '../../lib/manual/present/search/query.js';
import { openLookup } from '../../lib/project/lookup.js';
import { appended, guide, load, runOf } from './fixture.js';

// Through JSON, as both the site and the terminal get it.
const searchIn = (index) => {
  const search = openSearch(JSON.parse(JSON.stringify(index)));
  return (query) => search(query).map(({ id }) => id);
};

describe('on a small manual', () => {
  const runs = [
    runOf('glibc', { 'lock-waits': ['pass', '0'], 'unlock-eperm': ['pass', 'EPERM'] }),
    runOf('musl', { 'lock-waits': ['unsupported', 'does not link'], 'unlock-eperm': ['fail', 'SIGSEGV'] }),
  ];
  const glossary = guide('### critical section\n\nSee [this](b:lock-waits).');
  const search = searchIn(buildSearchIndex(load({ 'man7/glossary.md': glossary }, { runs }).manual));

  test.each([
    ['an id', 'lock-waits', 'lock-waits'],
    ['a function', 'pthread_mutex_unlock(3)', 'pthread_mutex_lock'],
    ['a term', 'Critical Section', 'critical-section'],
    ['an error', 'eperm', 'unlock-eperm'],
    ['another ending', 'waiting', 'lock-waits'],
    ['another spelling', 'errorcheck', 'unlock-eperm'],
    ['a synonym', 'deadlock', 'lock-waits'],
    ['a typo', 'stcuk', 'lock-waits'],
    ['the start of a word', 'epe', 'unlock-eperm'],
    ['a crash', 'musl segfault', 'unlock-eperm'],
    ['a missing function', 'musl missing', 'lock-waits'],
  ])('finds %s', (_, query, id) => {
    expect(search(query)[0]).toBe(id);
  });
  test.each(['', '  ', 'the', '"*(', 'xyzzyq', '__proto__', 'constructor'])(
    'finds nothing for %j',
    (query) => {
      expect(search(query)).toEqual([]);
    },
  );
});

describe('prose', () => {
  const reading = ':::reading{of=lock-waits}\nThe rationale speaks of turnstiles.\n:::';
  const advice = [
    '| C++ | POSIX |\n| --- | --- |\n| `scoped_gate` | [waits](b:lock-waits) |\n| `open_gate` | [fails](man:pthread_mutex_lock#unlock-eperm) |',
    '- Giraffes [wait](b:lock-waits).\n- Zebras [fail](b:unlock-eperm).',
    'Otters [wait](b:lock-waits). Beavers [fail](b:unlock-eperm).',
    'Walruses are not covered.',
  ];
  const files = {
    ...appended(`Herons ignore the result.\n\n${reading}`),
    'man7/zoo.md': guide(advice.join('\n\n')),
  };
  const search = openSearch(buildSearchIndex(load(files).manual));

  test.each([
    ['before a behavior', 'naive', 'lock-waits', 'A mutex has one owner — naïve code forgets it.'],
    ['after one', 'herons', 'unlock-eperm', 'Herons ignore the result.'],
    ['in its reading', 'turnstiles', 'lock-waits', 'The rationale speaks of turnstiles.'],
    ['in a table row', 'open_gate', 'unlock-eperm', 'open_gate | fails'],
    ['in a list item', 'zebras', 'unlock-eperm', 'Zebras fail.'],
    ['in the sentence that links', 'beavers', 'unlock-eperm', 'Otters wait. Beavers fail.'],
    ['far from any behavior', 'walruses', 'zoo', 'Walruses are not covered.'],
  ])('%s is found, and is the passage', (_, query, id, passage) => {
    expect(search(query)[0]).toMatchObject({ id, passage });
  });
  test("an item does not lead to its neighbor's behavior", () => {
    expect(search('giraffes').map(({ id }) => id)).toEqual(['lock-waits']);
  });
  test('a hit that its statement explains has no passage', () => {
    expect(search('error-checking caller')[0]).not.toHaveProperty('passage');
  });
  test('a match of a small part of the question is a guess', () => {
    expect(search('zebras')[0]).not.toHaveProperty('isGuess');
    expect(search('zebras xylophone quartz jukebox')[0]).toMatchObject({ id: 'unlock-eperm', isGuess: true });
  });
});

describe('example questions', () => {
  const manualWith = (questions) => load({ 'search-questions/locks.txt': questions });
  const searchWith = (questions) => searchIn(buildSearchIndex(manualWith(questions).manual));

  test('lead to their behavior with words that no page has', () => {
    const search = searchWith(
      '# lock-waits\nthe penguins queue up\n\n# unlock-eperm\nrefused by the doorman\n',
    );
    expect(search('penguin')).toEqual(['lock-waits']);
    expect(search('doorman')).toEqual(['unlock-eperm']);
  });
  test.each([
    ['lock-waits', 'unlock-eperm'],
    ['unlock-eperm', 'lock-waits'],
  ])('put %s first where it is the usual answer, or the first one named', (usual, rare) => {
    const often = `# ${rare}\npenguins sing\n# ${usual}\npenguins dance\npenguins swim\npenguins dive\n`;
    expect(searchWith(often)('penguins')).toEqual([usual, rare]);
    expect(searchWith(`# ${usual} ${rare}\npenguins sing\n`)('penguins')).toEqual([usual, rare]);
  });
  test('do not bury a behavior that has none', () => {
    const search = searchWith(
      '# lock-waits\ncaller stuck on a mutex\nunlock never comes\nmutex caller hangs\n',
    );
    expect(search('caller may not unlock an error-checking mutex')[0]).toBe('unlock-eperm');
  });
  test('are checked', () => {
    expect(manualWith('too early\n# lock-wait\nsome question\n#\nanother\n').problems).toEqual([
      'search-questions/locks.txt:1: a question comes after a line "# ID" that names its behavior',
      expect.stringMatching(/^search-questions\/locks.txt:2: unknown behavior lock-wait.*lock-waits/),
      'search-questions/locks.txt:4: name the behaviors that settle the questions below',
    ]);
  });
});

test('an entry among the messages needs a message of its own, and a cause', () => {
  const entries = [
    '`a b`: [so](b:lock-waits).',
    '`a b`: [so](b:lock-waits).',
    '`c`: who knows.',
    'd',
    '`e`: [so](b:gone).',
  ];
  const page = guide(entries.map((entry) => `- ${entry}`).join('\n'));
  expect(load({ 'man7/pthread_messages.md': page }).problems).toEqual([
    'man7/pthread_messages.md:10: a b already has an entry',
    'man7/pthread_messages.md:11: the entry for c links to no behavior that causes it',
    'man7/pthread_messages.md:12: an entry starts with its message as code, and a colon',
    'man7/pthread_messages.md:13: dead link b:gone',
    'man7/pthread_messages.md:13: the entry for e links to no behavior that causes it',
  ]);
});

describe('on the manual that ships', async () => {
  const lookup = await openLookup({});
  const find = openSearch(lookup('search'));
  const pages = new Set(lookup('catalog').behaviors.map(([, page]) => page));
  const behaviors = [...pages].flatMap((page) => lookup(`behaviors.${page}`));
  const search = (query) => find(query).flatMap(({ type, id }) => (type === 'behavior' ? id : []));
  const questions = (set) =>
    readFileSync(new URL(`questions-${set}.txt`, import.meta.url), 'utf8')
      .split('\n')
      .filter((line) => line && !line.startsWith('# '))
      .map((line) => line.split(' | '))
      .map(([question, ids]) => ({ question, answers: ids.split(' ') }));
  const isAnswered = ({ question, answers }) =>
    search(question)
      .slice(0, 3)
      .some((id) => answers.includes(id));

  test('every answer is a behavior', () => {
    const ids = new Set(behaviors.map(({ id }) => id));
    const answers = ['reviews', 'tuning', 'reports', 'forums', 'short']
      .flatMap(questions)
      .flatMap((one) => one.answers);
    expect(answers.filter((id) => !ids.has(id))).toEqual([]);
  });
  test.each(questions('reviews'))('$question is answered in the top three', (question) => {
    expect(isAnswered(question), search(question.question).slice(0, 3).join(' ')).toBe(true);
  });
  test.each(['tuning', 'reports', 'forums', 'short'])(
    '85 in 100 of the %s questions are answered in the top three',
    (set) => {
      const missed = questions(set).filter((question) => !isAnswered(question));
      const report = missed.map(({ question }) => question).join('\n');
      expect(missed.length / questions(set).length, report).toBeLessThanOrEqual(0.15);
    },
  );
  test.each([
    [
      "a.out: ../nptl/pthread_mutex_lock.c:81: __pthread_mutex_lock: Assertion `mutex->__data.__owner == 0' failed.\nAborted (core dumped)",
      'mutex-use-destroyed',
    ],
    [
      'WARNING: ThreadSanitizer: lock-order-inversion (potential deadlock) (pid=41)\n  Cycle in lock order graph: M1 (0x7b0c) => M2',
      'mutex-lock-deadlock-cycle',
    ],
    ['==7== Thread #2 unlocked lock at 0x10C040 currently held by thread #1', 'mutex-unlock-not-owner'],
    ['==7== Destroying locked rwlock: rwlock 0x10c040.', 'rwlock-destroy-locked'],
    [
      "terminate called after throwing an instance of 'std::system_error'\n  what():  Resource deadlock would occur",
      'join-self',
    ],
    [
      "thread '<unnamed>' panicked at library/std/src/sys/thread/unix.rs:127:9:\nfailed to join thread: Resource deadlock avoided (os error 35)",
      'join-self',
    ],
    ['pthread_setname_np: Result not representable', 'name-too-long'],
    ['pthread_mutex_destroy error 16', 'mutex-destroy-locked'],
    ['pthread_join returns 35', 'join-self'],
    ['sem_trywait errno=11', 'sem-trywait-eagain'],
    [
      '#0 __futex_abstimed_wait_common64 (private=128) at ./nptl/futex-internal.c:57\n#3 0x00007f3a1c in __pthread_clockjoin_ex (threadid=1) at ./nptl/pthread_join_common.c:102',
      'join-waits',
    ],
    [
      '#1 0x00007f3a1c in pthread_cond_wait@@GLIBC_2.3.2 () from /lib64/libpthread.so.0',
      'cond-signal-no-waiters',
    ],
    [
      'Program received signal SIGSEGV. __GI___pthread_mutex_lock (mutex=0x28) at pthread_mutex_lock.c:67',
      'mutex-use-freed',
    ],
    ['__GI___pthread_mutex_lock', 'mutex-relock-default'],
    [
      'a.c:12:5: error: ‘PTHREAD_MUTEX_RECURSIVE’ undeclared (first use in this function); did you mean ‘PTHREAD_MUTEX_RECURSIVE_NP’?',
      'mutexattr-type-set',
    ],
    ["error: 'pthread_setname_np' was not declared in this scope", 'name-set-get'],
    [
      "/usr/bin/ld: main.o: undefined reference to symbol 'pthread_create@@GLIBC_2.2.5'",
      'create-runs-routine',
    ],
    ['runtime/cgo: pthread_create failed: Operation not permitted', 'create-eperm'],
    ['error 22', 'mutex-use-destroyed'],
    ['__timedwait', 'mutex-relock-default'],
  ])('pasted, %j finds its usual cause first', (pasted, id) => {
    expect(search(pasted)[0]).toBe(id);
    expect(find(pasted)[0]).not.toHaveProperty('isGuess');
  });
  test.each([
    ['What is a mutex, and how do you use it?', 'mutex', 'mutex-lock-exclusive'],
    ['how to use condition variables in C', 'condition-variable', 'cond-wait-atomic-release'],
    ['how do reader-writer locks work', 'read-write-lock', 'rwlock-rdlock-shared'],
    ['spinlock example', 'spin-lock', 'spin-lock-waits'],
    ['what does pthread_join() do', 'pthread_join', 'join-waits'],
    ['when should I use pthread_mutex_trylock', 'pthread_mutex_lock', 'mutex-trylock-acquires'],
  ])('%j gets the entry, and then what the thing does', (question, ...ids) => {
    expect(find(question).slice(0, 2)).toMatchObject(ids.map((id) => ({ id })));
  });
  test('how a thing is done comes before how it is done wrong, unless that is the question', () => {
    expect(search('how to initialize a mutex')[0]).not.toMatch(/twice|uninitialized/);
    expect(search('how to use a mutex after destroying it')).toContain('mutex-use-destroyed');
    expect(search('what does pthread_kill(thread, 0) do')[0]).toMatch(/^kill-zero/);
    expect(search('what is a mutex deadlock')[0]).not.toBe('mutex-lock-exclusive');
  });
  test.each([
    'exit code 11',
    'signal 11',
    'fails 11 times',
    'returns -11',
    'lock.c: No such file or directory',
  ])('%j names no error', (text) => expect(nameErrors(text, lookup('search').errors)).not.toMatch(/E[A-Z]+/));
  test('a library and what it did finds behaviors in which it did that', () => {
    const statuses = search('musl missing')
      .slice(0, 3)
      .map((id) => behaviors.find((one) => one.id === id).results.musl.status);
    expect(statuses).toEqual(Array(3).fill('unsupported'));
  });
  test('what a library printed in a test finds that behavior', () => {
    const printed = behaviors.flatMap(({ id, results }) =>
      Object.values(results).flatMap(({ message }) => (message ? { id, message } : [])),
    );
    expect(printed.length).toBeGreaterThan(0);
    for (const { id, message } of printed) expect(search(message).slice(0, 3), message).toContain(id);
  });
  test.each([
    'how to parse json in python',
    'epoll edge triggered socket accept',
    "implicit declaration of function 'pthread_frobnicate'",
  ])('%s gets only guesses', (query) => {
    expect(areGuesses(find(query))).toBe(true);
  });
  test.each([
    ['trylock', 'trylock'],
    ['timed wait', 'timedwait'],
    ['reader-writer lock', 'rwlock'],
    ['pthread_spinlock_t', 'spin'],
  ])('%s finds behaviors of %s', (query, part) => {
    expect(search(query).slice(0, 3)).toEqual(Array(3).fill(expect.stringContaining(part)));
  });
});
