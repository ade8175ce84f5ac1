import { expect, test } from 'vitest';
import { mergeResults } from '../../build/scripts/merge-results.js';

const target = {
  name: 'glibc',
  library: 'glibc',
  version: '2.36',
  system: 'x86_64 Linux',
  date: '2026-01-01',
};
const runOf = (observed, ids, changes = {}) => ({
  format: 1,
  target: { ...target, ...changes },
  results: ids.map((id) => ({ id, status: 'pass', observed })),
});
const recorded = runOf('old', ['kept', 'gone', 'rerun']);

test('a partial run replaces and adds its own results, keeps the rest, and drops ids that are gone', () => {
  const fresh = runOf('new', ['added', 'rerun'], { date: '2027-01-01' });
  const merged = mergeResults(recorded, fresh, ['added', 'kept', 'never-run', 'rerun']);
  expect(merged.target).toEqual(target);
  expect(merged.results.map(({ id, observed }) => `${id} ${observed}`)).toEqual([
    'added new',
    'kept old',
    'rerun new',
  ]);
});

test.each([
  ['version', '2.41'],
  ['system', 'aarch64 Linux'],
  ['library', 'musl'],
])('a partial run with another %s is refused', (key, value) => {
  expect(() => mergeResults(recorded, runOf('new', ['rerun'], { [key]: value }), ['rerun'])).toThrow(
    `glibc was recorded with ${key} ${target[key]}, and here it is ${value}.`,
  );
});
