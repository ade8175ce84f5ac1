import { expect as globalExpect } from 'vitest';
import { readResultFile } from '../../lib/manual/read/result-file.js';
import { STATUSES } from '../../lib/scenario/result.js';
import { packagePath } from '../../lib/support/package.js';
import { NEWER_LIBRARIES } from '../../scripts/targets.js';
import { sampleOf } from './sample.js';
import { idOf } from './suite.js';

const files = new Map();

export function recorded(name) {
  if (!files.has(name)) files.set(name, readResultFile(packagePath('results', `${name}.json`)));
  return files.get(name);
}

export const recordedAs = (name, wanted) =>
  recorded(name)
    .results.filter(({ status }) => status === wanted)
    .map(({ id }) => id);

/** `size` of the tests, and besides them one of each status that the target records. */
export function sampleFor(name, tests, size) {
  const ids = [
    ...sampleOf(tests.map(idOf), size),
    ...STATUSES.flatMap((status) => sampleOf(recordedAs(name, status), 1)),
  ];
  return tests.filter((one) => ids.includes(idOf(one)));
}

/** The file in results/ that has this very version, if any. */
export function recordingOf(target) {
  const newer = NEWER_LIBRARIES.filter(({ versionOf }) => versionOf.column === target.name);
  return [target, ...newer]
    .map(({ name }) => name)
    .find((name) =>
      ['library', 'version', 'system'].every((key) => target[key] === recorded(name).target[key]),
    );
}

/** It is the version that CI has. */
export const isRecordedTarget = (target) => recordingOf(target) === target.name;

const verdictOf = ({ id, status, observed, variant, hash, omitted, message } = {}) => ({
  id,
  status,
  observed,
  variant,
  hash,
  omitted,
  message,
});

export function expectAsRecorded(name, result, expect = globalExpect) {
  const before = recorded(name).results.find(({ id }) => id === result.id);
  expect(verdictOf(result), `results/${name}.json disagrees; see npm run record`).toEqual(verdictOf(before));
}
