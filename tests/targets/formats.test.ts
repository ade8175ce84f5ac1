import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { Parser } from 'tap-parser';
import { expect, test } from 'vitest';
import { STATUSES } from '../../lib/scenario/result.js';
import { emitC } from '../../lib/targets/c/emit.js';
import { formatJson } from '../../lib/targets/report/json.js';
import { formatJunit } from '../../lib/targets/report/junit.js';
import { isFailure, isWorse } from '../../lib/targets/report/run.js';
import { formatTap } from '../../lib/targets/report/tap.js';
import { formatText } from '../../lib/targets/report/text.js';
import { folderWith, run } from '../support/command.js';
import { isFull } from '../support/sample.js';
import { testOf } from '../support/suite.js';
import { missing } from '../support/tools.js';

const MARKUP = [
  '\n',
  '\r',
  '"',
  "'",
  '<a>',
  '&',
  ']]>',
  '\\',
  '# SKIP',
  '# TODO',
  '\nok 9',
  '\nBail out!',
  '\n  ...',
  '\x1b[2J',
  '\0',
  '\u2028',
  '*/',
  '/*',
  '??/',
  '\n#error',
  'é',
  ' ',
];
const hostile = fc
  .array(fc.oneof(fc.constantFrom(...MARKUP), fc.string({ maxLength: 3 })))
  .map((parts) => parts.join(''));

const { scenario } = testOf(({ main }) => main.sched_yield());
const runs = fc
  .record({
    name: hostile,
    results: fc.array(
      fc.record({ status: fc.constantFrom(...STATUSES), observed: hostile, detail: hostile, text: hostile }),
      { minLength: 1 },
    ),
  })
  .map(({ name, results }) => ({
    target: { name, version: name },
    hasBaseline: false,
    outcomes: results.map(({ text, ...result }, index) => ({
      test: { scenario, text },
      result: { id: `id-${index}`, ...result },
      bad: isFailure(result.status),
    })),
  }));

test('text stays text in TAP', () => {
  fc.assert(
    fc.property(runs, (one) => {
      const events = Parser.parse(formatTap(one));
      const points = events.filter(([type]) => type === 'assert').map(([, point]) => point);
      expect(events.filter(([type]) => type === 'extra' || type === 'bailout')).toEqual([]);
      expect(
        points.map(({ ok, skip, todo, diag }) => [ok, Boolean(skip), Boolean(todo), diag?.detail]),
      ).toEqual(
        one.outcomes.map(({ bad, result }) => [
          !bad,
          /unsupported|skipped/.test(result.status),
          false,
          bad ? result.detail : undefined,
        ]),
      );
    }),
  );
});

test('text stays text in JUnit', () => {
  fc.assert(
    fc.property(runs, (one) => {
      const tags = [];
      const parser = new SaxesParser();
      parser.on('opentag', (tag) => tags.push(tag));
      parser.write(formatJunit(one)).close();
      expect(tags).toHaveLength(2 + 2 * one.outcomes.length);
      expect(tags[2].attributes.classname).toBe(
        one.target.name.replaceAll('\0', '\uFFFD').replaceAll('\x1b', '\uFFFD'),
      );
      const bad = tags.filter(({ name }) => name === 'failure' || name === 'error');
      expect(bad).toHaveLength(one.outcomes.filter((outcome) => outcome.bad).length);
    }),
  );
});

test('text stays text in JSON and on a terminal', () => {
  fc.assert(
    fc.property(runs, (one) => {
      expect(JSON.parse(formatJson(one))).toEqual({
        format: 1,
        target: one.target,
        results: one.outcomes.map(({ result }) => result),
      });
      expect(formatText(one)).not.toContain('\x1b');
    }),
  );
});

test.skipIf(missing('cc'))('text stays text in C', async () => {
  const folder = folderWith();
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const string = text.replaceAll('\0', '');
      const compares = ({ main }) => main.strcmp(string, `${string}x`).returns('nonzero');
      writeFileSync(join(folder, 'test.c'), emitC(testOf(compares, 'required', { text })).program);
      const built = await run('cc', ['-std=c11', '-Wall', '-Wextra', '-pthread', 'test.c'], { cwd: folder });
      expect(built).toMatchObject({ code: 0, stderr: '' });
      expect(JSON.parse((await run(join(folder, 'a.out'), ['--json'])).stdout).status).toBe('pass');
    }),
    { numRuns: isFull ? 8 : 4, examples: [[MARKUP.join('')], ['ends in a backslash \\'], ['*\\\n/']] },
  );
});

test.each([
  ['fail', 'pass', true],
  ['error', 'observed', true],
  ['fail', 'unsupported', true],
  ['fail', undefined, true],
  ['unsupported', 'pass', true],
  ['fail', 'fail', false],
  ['pass', 'fail', false],
  ['skipped', 'pass', false],
  ['unsupported', undefined, false],
])('%s after %s is worse: %s', (now, before, worse) => {
  expect(isWorse({ status: now }, before && { status: before })).toBe(worse);
});

test('a variant that the library has lost is worse, and one that it never had is not', () => {
  const whole = { status: 'pass', hash: 'same' };
  const without = (status) => ({ ...whole, omitted: [{ status, observed: 'ENOSYS', variant: 'a clock' }] });
  expect(isWorse(without('unsupported'), whole)).toBe(true);
  expect(isWorse(without('skipped'), whole)).toBe(false);
  expect(isWorse(without('unsupported'), without('unsupported'))).toBe(false);
  expect(isWorse(without('unsupported'), { ...whole, hash: 'older' })).toBe(false);
});
