import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buildSearchIndex, openSearch } from '../../lib/manual/present/search/index.js';
import { openLookup } from '../../lib/project/lookup.js';
import { guide, load, runOf } from './fixture.js';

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

describe('on the manual that ships', async () => {
  const lookup = await openLookup({});
  const search = searchIn(lookup('search'));
  const questions = (set) =>
    readFileSync(new URL(`questions-${set}.txt`, import.meta.url), 'utf8')
      .split('\n')
      .filter((line) => line && !line.startsWith('#'))
      .map((line) => line.split(' | '))
      .map(([question, ids]) => ({ question, answers: ids.split(' ') }));
  const isAnswered = ({ question, answers }) =>
    search(question)
      .slice(0, 3)
      .some((id) => answers.includes(id));

  test('every answer is a behavior', () => {
    const ids = new Set(lookup('catalog').behaviors.map(({ id }) => id));
    const answers = ['reviews', 'tuning', 'held-out'].flatMap(questions).flatMap((one) => one.answers);
    expect(answers.filter((id) => !ids.has(id))).toEqual([]);
  });
  test.each(questions('reviews'))('$question is answered in the top three', (question) => {
    expect(isAnswered(question), search(question.question).slice(0, 3).join(' ')).toBe(true);
  });
  test.each(['tuning', 'held-out'])('85 in 100 of the %s questions are answered in the top three', (set) => {
    const missed = questions(set).filter((question) => !isAnswered(question));
    const report = missed.map(({ question }) => question).join('\n');
    expect(missed.length / questions(set).length, report).toBeLessThanOrEqual(0.15);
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
