import { readFileSync } from 'node:fs';
import { packagePath } from '../../lib/support/package.js';

export const fixture = (...path) => packagePath('tests/released/fixtures', ...path);

/** Each line of a fixture, as its words. */
export const rowsOf = (name) =>
  readFileSync(fixture(name), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(' '));

export const RELEASED_IDS = rowsOf('routes.txt')
  .flat()
  .flatMap((word) => /^b:(.*)/.exec(word)?.[1] ?? []);

export const USER_FLAGS = ['--content', fixture('user/pages'), '--scenarios', fixture('user/scenarios')];
export const USER_RESULTS = [fixture('user/ours.json'), fixture('user/by-hand.json')];
