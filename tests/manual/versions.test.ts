import { describe, expect, test } from 'vitest';
import { evidence } from '../../lib/manual/present/answer.js';
import { behaviorsJson } from '../../lib/manual/present/entry.js';
import { deviationsOf, versionsDiffer } from '../../lib/manual/present/history.js';
import { briefMarks, historyMark, librariesDiffer } from '../../lib/manual/present/html/marks.js';
import { proseRenderer } from '../../lib/manual/present/html/prose.js';
import { documentsOf } from '../../lib/manual/present/search/documents.js';
import { layOutPages } from '../../lib/manual/present/text/layout.js';
import { compareVersions } from '../../lib/manual/version-order.js';
import { appended, LOCK, load, runOf } from './fixture.js';

const PASS = ['pass', '0'];
const HANG = ['fail', 'blocks'];
const STALE = ['pass', '0', 'another-hash'];
const FIX = 'https://example.org/commit?id=5e1f&p=libc';

const glibc = (version, result, target = {}) =>
  runOf('glibc', result ? { 'lock-waits': result } : {}, { version, library: 'glibc', ...target });
const users = (run) => ({ ...run, shipped: false });
const musl = runOf('musl', { 'lock-waits': PASS });
const deviation = (attributes) => `:::deviation{of=lock-waits ${attributes}}\nWhy.\n:::\n\n`;

function read(runs, ...deviations) {
  const { manual, problems } = load(appended(deviations.map(deviation).join('')), { runs: [...runs, musl] });
  const [behavior] = manual.behaviors;
  const [entry] = behaviorsJson(manual).behaviors;
  return { manual, problems, behavior, entry, said: evidence(behavior, manual.targets) };
}
const textOf = (markup) => `${markup}`.replace(/<[^>]+>/g, '').replace(/\s+/g, ' ');

test('versions are in the order of their numbers', () => {
  const ordered = ['2.9', '2.36', '2.41-rc1', '2.41', '2.41-3', '2.41-12', 'v2.41.9000', '10'];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});

test('versions that agree are one column and one sentence, in whatever order they come', () => {
  const { manual, said, behavior } = read([glibc('2.36', PASS), glibc('2.41', PASS), glibc('2.9', PASS)]);
  expect(manual.targets).toMatchObject([
    { name: 'glibc', version: '2.41', earlier: [{ version: '2.36' }, { version: '2.9' }] },
    { name: 'musl' },
  ]);
  expect(said).toBe('glibc 2.41 (also 2.36, 2.9) and musl 1.0 pass the test.');
  expect(evidence(behavior, [])).toBe('glibc and musl pass the test.');
  expect(versionsDiffer(behavior.results.glibc)).toBe(false);
});

describe('a bug that was mended', () => {
  const { manual, problems, behavior, entry, said } = read(
    [glibc('2.36', HANG), glibc('2.41', PASS)],
    `target=glibc fixed=2.38 fix="${FIX}" report=https://example.org/12`,
  );

  test('is told in citations, marks and man pages, the newest version first', () => {
    expect(problems).toEqual([]);
    expect(said).toMatch(/^glibc passes in 2.41, but in 2.36 fails the test: .* musl 1.0 passes the test\.$/);
    expect(textOf(historyMark(behavior, behavior.results.glibc))).toMatch(/passes in 2.41.*fails in 2.36/);
    expect(textOf(briefMarks(behavior))).toMatch(/glibc 2.41 passes.*glibc 2.36 fails/);
    const page = JSON.stringify(layOutPages(manual));
    for (const words of ['in 2.36 fails', 'Deviation in glibc 2.36:', `Fixed in 2.38 <${FIX}>.`]) {
      expect(page).toContain(words);
    }
  });
  test('links to its report and its fix', () => {
    const page = `${proseRenderer({ href: (path) => path, behavior: () => behavior })(behavior.deviations)}`;
    expect(page).toContain('Why this fails on glibc 2.36');
    expect(page).toMatch(/href="https:\/\/example.org\/commit\?id=5e1f&[^;]+;p=libc">Fixed in 2.38</);
    expect(page).toContain('href="https://example.org/12"');
  });
  test('is in the history of behaviors.json, and not in its results', () => {
    expect(entry.results.glibc).toEqual({ status: 'pass', observed: '0', summary: '' });
    expect(entry.history).toEqual({
      glibc: [
        { version: '2.41', ...entry.results.glibc },
        expect.objectContaining({
          version: '2.36',
          status: 'fail',
          upstream: { fixed: '2.38', fix: FIX, report: 'https://example.org/12' },
        }),
      ],
    });
  });
  test('is no longer a bug for search, nor a difference from musl', () => {
    const { results } = documentsOf(manual)[0].fields;
    expect(results).toContain('glibc fixed');
    expect(results).not.toContain('glibc bug');
    expect(librariesDiffer(behavior)).toBe(false);
  });
});

test('a new bug, and another outcome, are differences too', () => {
  expect(read([glibc('2.36', PASS), glibc('2.41', HANG)], 'target=glibc fixed=2.43').said).toMatch(
    /^glibc 2.41 fails the test: .* Fixed in 2.43\. musl 1.0 and glibc 2.36 pass the test\.$/,
  );
  const { behavior, said } = read([
    glibc('2.36', ['observed', 'EBUSY']),
    glibc('2.41', ['observed', 'EINVAL']),
  ]);
  expect(versionsDiffer(behavior.results.glibc)).toBe(true);
  expect(said).toMatch(/^On glibc 2.41, .*EINVAL.* On glibc 2.36, .*EBUSY/);
});

test('another wording of a message is kept, and is no difference', () => {
  const dying = (version, message) => {
    const run = glibc(version, ['observed', 'SIGABRT']);
    run.results[0].message = message;
    return run;
  };
  const { behavior, entry, said } = read([dying('2.36', 'old words'), dying('2.41', 'new words')]);
  expect(versionsDiffer(behavior.results.glibc)).toBe(false);
  expect(said).toContain('In 2.41 the library prints "new words". In 2.36 the library prints "old words".');
  expect(entry.history.glibc.map(({ message }) => message)).toEqual(['new words', 'old words']);
});

test.each([
  [undefined, PASS, ['skipped', 'pass'], /^Not run on glibc 2.41\. musl 1.0 and glibc 2.36 pass/],
  [
    STALE,
    PASS,
    ['skipped', 'pass'],
    /^The result on glibc 2.41 is out of date\. musl 1.0 and glibc 2.36 pass/,
  ],
  [PASS, undefined, ['pass', 'skipped'], /^glibc 2.41 and musl 1.0 pass the test\. Not run on glibc 2.36\.$/],
  [PASS, STALE, ['pass', 'skipped'], /pass the test\. The result on glibc 2.36 is out of date\.$/],
])('with %j on 2.41 and %j on 2.36, neither stands in for the other', (newer, older, statuses, words) => {
  const { entry, said, behavior } = read([glibc('2.36', older), glibc('2.41', newer)]);
  expect(entry.results.glibc.status).toBe(statuses[0]);
  expect(entry.history.glibc.map(({ status }) => status)).toEqual(statuses);
  expect(said).toMatch(words);
  expect(versionsDiffer(behavior.results.glibc)).toBe(false);
});

describe("a user's results", () => {
  const shipped = [glibc('2.36', PASS), glibc('2.41', PASS)];

  test.each([
    ['an older version', glibc('2.39', HANG), ['glibc 2.41 2.39 2.36']],
    ['a newer version', glibc('2.42', HANG), ['glibc 2.42 2.41 2.36']],
    ['a recorded version', glibc('2.36', HANG), ['glibc 2.41 2.36']],
    ['part of a run on a newer one', glibc('2.42'), ['glibc 2.41 2.36', 'glibc 2.42 2.42']],
    ['another system', glibc('2.39', HANG, { system: 'riscv64' }), ['glibc 2.41 2.36', 'glibc 2.39 2.39']],
    ['another library', glibc('1.0', HANG, { library: 'uclibc' }), ['glibc 2.41 2.36', 'glibc 1.0 1.0']],
    ['no number', glibc('5e1f9a', HANG), ['glibc 2.41 2.36', 'glibc 5e1f9a 5e1f9a']],
  ])('of %s', (_, run, expected) => {
    const { manual, problems } = read([...shipped, users(run)]);
    const columns = manual.targets
      .filter(({ name }) => name !== 'musl')
      .map(({ name, version, earlier = [] }) =>
        [name, version, ...earlier.map((one) => one.version)].join(' '),
      );
    expect([columns, problems]).toEqual([expected, []]);
  });

  test('keep the key that names their version', () => {
    const { results } = read([...shipped, users(glibc('2.39', HANG))]).entry;
    expect([results.glibc.status, results['glibc 2.39'].status]).toEqual(['pass', 'fail']);
  });

  test('keep a bug that came and went in its place', () => {
    const { entry } = read([...shipped, users(glibc('2.39', HANG))]);
    expect(entry.history.glibc.map(({ status }) => status)).toEqual(['pass', 'fail', 'pass']);
  });

  test('share a deviation only if they fail alike, before its fix', () => {
    const { behavior, problems } = read(
      [
        glibc('2.36', HANG),
        ...[glibc('2.31', ['fail', 'EINVAL']), glibc('2.37', HANG), glibc('2.39', HANG)].map(users),
      ],
      'target=glibc fixed=2.38',
    );
    const explained = ['2.31', '2.36', '2.37', '2.39'].filter(
      (one) => deviationsOf(behavior, 'glibc', one)[0],
    );
    expect([explained, problems]).toEqual([['2.36', '2.37'], []]);
  });
});

describe('deviations', () => {
  const unlike = [glibc('2.36', HANG), glibc('2.41', ['fail', 'EINVAL'])];
  const alike = [glibc('2.36', HANG), glibc('2.41', HANG)];
  const mended = [glibc('2.36', HANG), glibc('2.41', PASS)];

  test('each version that fails in its own way can have its own', () => {
    const { problems, entry } = read(unlike, 'target=glibc@2.36 cause=kernel', 'target=glibc@2.41');
    expect([problems, entry.history.glibc.map(({ cause }) => cause)]).toEqual([[], [undefined, 'kernel']]);
  });
  test('an old version on another system shares that of the old version', () => {
    const arm = runOf('arm', { 'lock-waits': HANG }, { library: 'glibc', version: '2.36' });
    expect(read([...mended, arm], 'target=glibc fixed=2.41').problems).toEqual([]);
  });
  test.each([
    [unlike, 'target=glibc', 11, 'fails on glibc@2.36 (blocks), and no :::deviation'],
    [alike, 'target=glibc@2.36', 11, 'fails on glibc@2.41'],
    [alike, 'target=glibc fixed=2.41', 11, 'fails on glibc@2.41'],
    [mended, 'target="glibc glibc@2.41"', 21, 'lock-waits on glibc@2.41 is pass'],
    [mended, 'target="glibc glibc@2.35"', 21, 'no results for target glibc@2.35'],
    [[glibc('2.41', PASS)], 'target=glibc fixed=2.30', 21, 'no results from before 2.30'],
    [mended, 'target=glibc fixed=soon', 21, 'fixed=soon is not a version'],
    [mended, 'target=glibc fix=javascript:alert(1)', 21, 'fix must be an http or https URL'],
    [
      [...mended, runOf('bionic', { 'lock-waits': HANG })],
      'target="glibc bionic" fixed=3',
      21,
      'one library',
    ],
  ])('%#: is refused', (runs, attributes, line, message) => {
    const { problems } = read(runs, attributes);
    expect(problems).toEqual([expect.stringContaining(message)]);
    expect(problems[0]).toContain(`${LOCK}:${line}:`);
  });
});
