import { expect as globalExpect } from 'vitest';
import { readResultFile } from '../../lib/manual/read/result-file.js';
import { packagePath } from '../../lib/support/package.js';

const files = new Map();

export function recorded(name) {
  if (!files.has(name)) files.set(name, readResultFile(packagePath('results', `${name}.json`)));
  return files.get(name);
}

export function isRecordedTarget(target) {
  return ['library', 'version', 'system'].every((key) => target[key] === recorded(target.name).target[key]);
}

const verdictOf = ({ id, status, observed, hash } = {}) => ({ id, status, observed, hash });

export function expectAsRecorded(name, result, expect = globalExpect) {
  const before = recorded(name).results.find(({ id }) => id === result.id);
  expect(verdictOf(result), `results/${name}.json disagrees; see npm run record`).toEqual(verdictOf(before));
}
