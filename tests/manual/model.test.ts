import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { answer } from '../../lib/manual/present/answer.js';
import { behaviorsJson } from '../../lib/manual/present/entry.js';
import { posixSource } from '../../lib/manual/read/posix.js';
import { appended, edited, guide, load, runOf } from './fixture.js';

const POSIX = 'https://pubs.opengroup.org/onlinepubs/9799919799';

function nodesOf(files, name, type) {
  const { manual, problems } = load(files);
  expect(problems).toEqual([]);
  const nodes = [];
  const children = manual.pages.find((page) => page.name === name).sections.flatMap((s) => s.children);
  visit({ type: 'root', children }, type, (node) => void nodes.push(node));
  return nodes;
}

test('a page gives its synopsis, sections and behaviors', () => {
  const { pages, behaviors, families } = load().manual;
  expect(pages[0].synopsis).toBe(
    '#include <pthread.h>\n\nint pthread_mutex_lock(pthread_mutex_t *mutex);\nint pthread_mutex_unlock(pthread_mutex_t *mutex);',
  );
  expect(pages[0].sections.map(({ anchor }) => anchor)).toEqual(['description', 'errors']);
  expect(families).toEqual([{ id: 'mutex', label: 'Mutexes', pages: ['pthread_mutex_lock'] }]);
  expect(behaviors).toMatchObject([
    {
      text: 'pthread_mutex_lock() waits for the owner.',
      keywords: ['hangs', 'stuck'],
      url: '/b/lock-waits/',
    },
    { error: 'EPERM', functions: ['pthread_mutex_unlock'], test: { hash: 'hash-of-unlock-eperm' } },
  ]);
});

test.each([
  [
    'posix:pthread_mutex_unlock#ERRORS',
    'pthread_mutex_unlock(), ERRORS',
    'functions/pthread_mutex_unlock.html#tag_17_442_05',
  ],
  ['posix:pthread.h#RATIONALE', '<pthread.h>, RATIONALE', 'basedefs/pthread.h.html#tag_14_38_05'],
  ['posix:sys/types.h', '<sys/types.h>', 'basedefs/sys_types.h.html'],
  ['xsh:2.9.5.2', 'XSH 2.9.5.2 Cancellation Points', 'functions/V2_chap02.html#tag_16_09_05_02'],
  ['xbd:4.15.2', 'XBD 4.15.2 Memory Synchronization', 'basedefs/V1_chap04.html#tag_04_15_02'],
])('%s leads to its place in the standard', (reference, section, path) => {
  expect(posixSource(reference)).toEqual({ title: 'POSIX.1-2024', section, url: `${POSIX}/${path}` });
});

test('colons, angle brackets and HTML in prose stay text', () => {
  const prose = 'At 10:30, a:b and std::mutex need <pthread.h>, not <script>alert(1)</script>.';
  const texts = nodesOf({ 'man7/a.md': guide(`${prose}\n\n<div>\n<!-- x -->`) }, 'a', 'text');
  expect(texts.map(({ value }) => value)).toEqual([prose, '<div>\n<!-- x -->']);
});

test('block markup in a code fence stays code', () => {
  const value = ':::behavior{#x}\n***\n```\n:::';
  expect(nodesOf({ 'man7/a.md': guide(`~~~md\n${value}\n~~~`) }, 'a', 'code')).toMatchObject([{ value }]);
});

test('a block ends a list or table that it follows directly', () => {
  const text = '- item\n::timeline{of=lock-waits}\n\n| a |\n| - |\n| b |\n::example{file=x.c}';
  const { manual } = load({ 'man7/a.md': guide(text), 'examples/x.c': 'int x;\r\n' });
  expect(manual.pages[1].sections[0].children).toMatchObject([
    { type: 'list' },
    { type: 'timeline', of: 'lock-waits' },
    { type: 'table' },
    { type: 'example', value: 'int x;' },
  ]);
});

describe('automatic links', () => {
  const terms = ['cancellation point', 'scope', 'signal safe', 'threadsafe', 'thread local storage (TLS)'];
  const glossary = guide(
    terms.map((term) => `### ${term}\n\nA ${term}, as [here](b:lock-waits).`).join('\n\n'),
  );
  const linksIn = (text) =>
    nodesOf({ 'man7/glossary.md': glossary, 'man7/a.md': guide(text) }, 'a', 'link').map(
      ({ url, children }) => `${children[0].value} ${url}`,
    );

  test('a function links to its own URL, but not from its own page', () => {
    expect(linksIn('`pthread_mutex_unlock()`, pthread_mutex_lock(3), `read()`')).toEqual([
      'pthread_mutex_unlock() /man3/pthread_mutex_unlock/',
      'pthread_mutex_lock(3) /man3/pthread_mutex_lock/',
    ]);
    expect(nodesOf(appended('`pthread_mutex_unlock()`'), 'pthread_mutex_lock', 'link')).toEqual([]);
  });
  test('a term links once, in any spelling', () => {
    expect(linksIn('Cancellation\npoints; a cancellation point; thread-safe thread-local storage.')).toEqual([
      'Cancellation\npoints /man7/glossary/#cancellation-point',
      'thread-safe /man7/glossary/#threadsafe',
      'thread-local storage /man7/glossary/#thread-local-storage-tls',
    ]);
  });
  test('no term links in code, headings, longer words or an everyday sense', () => {
    expect(linksIn('### A cancellation point\n\n`threadsafe`, async-signal-safe, out of scope.')).toEqual([]);
  });
  test('an entry does not link to itself', () => {
    const links = nodesOf({ 'man7/glossary.md': glossary }, 'glossary', 'link');
    expect(links.map(({ url }) => url)).toEqual(terms.map(() => '/b/lock-waits/'));
  });
});

describe('results', () => {
  const passing = { 'unlock-eperm': ['pass', 'EPERM'] };

  test('the answer says what the standard demands and what the libraries did', () => {
    const say = (musl) => {
      const { behaviors, targets } = load(
        {},
        { runs: [runOf('musl', musl), runOf('glibc', passing)] },
      ).manual;
      return answer(behaviors[1], targets);
    };
    expect(say(passing)).toBe('Required by POSIX. glibc 1.0 and musl 1.0 pass the test.');
    expect(say({ 'unlock-eperm': ['fail', '0'] })).toBe(
      'Required by POSIX. glibc 1.0 passes the test. musl 1.0 fails the test: the result is 0.',
    );
  });

  test.each(['another-hash', null])('a pass with the hash %s is out of date everywhere', (hash) => {
    const run = runOf('glibc', passing);
    run.results[0].hash = hash ?? undefined;
    const { manual } = load({}, { runs: [run] });
    expect(answer(manual.behaviors[1], manual.targets)).toContain('The result on glibc 1.0 is out of date.');
    expect(behaviorsJson(manual).behaviors[1].results).toEqual({
      glibc: { status: 'skipped', observed: 'out of date', summary: '', outOfDate: true },
    });
  });

  test("a vendor's extension claims no result from that system", () => {
    const { manual } = load(edited('kind=required', 'kind=extension system=qnx'));
    expect(answer(manual.behaviors[0], [])).toBe(
      'QNX extension, documented by the vendor and not run on that system.',
    );
    expect(behaviorsJson(manual).behaviors[0]).toMatchObject({ system: 'qnx', documentedByVendor: true });
  });

  test('one library shares a column, and the same name on another system gets its own', () => {
    const runs = [
      runOf('aarch64', passing),
      runOf('glibc', passing),
      runOf('glibc', { 'lock-waits': ['pass', '0'] }),
      runOf('glibc', passing, { version: '2.0', system: 'riscv64 Linux' }),
    ];
    const { targets, behaviors } = load({}, { runs }).manual;
    expect(targets.map(({ name }) => name)).toEqual(['glibc', 'aarch64', 'glibc 2.0']);
    expect(Object.keys(behaviors[0].results)).toEqual(['glibc']);
  });
});
