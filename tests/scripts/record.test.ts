import { expect, test } from 'vitest';
import { checkVersion, mergeResults } from '../../build/scripts/merge-results.js';
import { LIBRARIES, NEWER_LIBRARIES } from '../../build/scripts/targets.js';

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

test('a file gets only the version in its name, and a version gets only one file', () => {
  const record = ([wanted], version) => checkVersion(wanted, { name: 'glibc', version }, NEWER_LIBRARIES);
  expect(() => record(NEWER_LIBRARIES, '2.41')).not.toThrow();
  expect(() => record(LIBRARIES, '2.36')).not.toThrow();
  expect(() => record(NEWER_LIBRARIES, '2.42')).toThrow('the run was on glibc 2.42');
  expect(() => record(LIBRARIES, '2.41')).toThrow('is the target glibc-2.41');
});
