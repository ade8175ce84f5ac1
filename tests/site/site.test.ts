// One build of the whole manual, with two teams' additions and a base path, which all these tests share.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { FUNCTIONS } from '../../lib/scenario/functions/index.js';
import { packagePath } from '../../lib/support/package.js';
import { USER_FLAGS, USER_RESULTS } from '../released/fixtures.js';
import { releasedSiteTests } from '../released/on-the-site.js';
import { folderWith, pthreadSpec, run } from '../support/command.js';
import { isFull } from '../support/sample.js';
import { missing } from '../support/tools.js';
import { brokenLinks, digestOf, filesIn } from './files.js';
import { readDocument } from './html.js';
import { browserTests } from './in-browser.js';
import { MARKUP, SCENARIOS, TARGET, TARGET_PAGE, TEAM_FILES, TEAM_FLAGS, teamFolder } from './team.js';

const SITE = 'https://example.org/threads/';
const built = { folder: '', behaviors: [] };
const temporary = folderWith();
let team;

const read = (path) => readFileSync(join(built.folder, path.replace(/(^|\/)$/, '$1index.html')), 'utf8');
const textOf = (path) => readDocument(read(path)).text;

beforeAll(async () => {
  team = await teamFolder();
  built.folder = join(team, 'the síte');
  const flags = [
    '--out',
    'the síte',
    '--site',
    SITE,
    ...TEAM_FLAGS,
    ...USER_FLAGS,
    '--results',
    'rtos.json',
    ...USER_RESULTS,
  ];
  // With nothing on PATH, there is no compiler to be found.
  const ended = await pthreadSpec(['build', ...flags], { cwd: team, env: { PATH: '', TMPDIR: temporary } });
  expect(ended, ended.stderr).toMatchObject({ code: 0, stdout: '' });
  built.behaviors = JSON.parse(read('behaviors.json')).behaviors;
});

describe('the built site', () => {
  test('is all that the build left behind', () => {
    expect(readdirSync(team).sort()).toEqual(['pages', 'rtos.json', 'tests', 'the síte']);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test('has no dead link or anchor, and no resource from another host', () => {
    expect(brokenLinks(built.folder, SITE)).toEqual([]);
  });

  test('has an address for every function, and a page and a program for every behavior', () => {
    const functions = Object.values(FUNCTIONS).filter(({ name }) => /^(pthread|sem)_/.test(name));
    const paths = [
      ...functions.map(({ name }) => `man3/${name}/index.html`),
      ...built.behaviors.flatMap(({ id }) => [`b/${id}/index.html`, `b/${id}/${id}.c`, `b/${id}/repro.c`]),
    ];
    expect(paths.filter((path) => !existsSync(join(built.folder, path)))).toEqual([]);
    expect(read('man3/pthread_mutex_unlock/')).toContain(
      `rel="canonical" href="${SITE}man3/pthread_mutex_lock/"`,
    );
  });

  test('shows what the libraries did', () => {
    expect(textOf('b/mutex-destroy-locked/')).toMatch(
      /On glibc [\d.]+ \(also [\d.]+\), pthread_mutex_destroy\(\) .*fails with EBUSY\. On musl [\d.]+ \(also [\d.]+\), pthread_mutex_destroy\(\) .*succeeds/,
    );
    expect(textOf('differences/')).toContain('mutex-destroy-locked');
    expect(textOf('differences/')).not.toContain('mutex-lock-waits-for-owner');
  });

  test("explains each library's failure on the behavior's own page", () => {
    const failing = built.behaviors.filter(({ results }) => results.glibc?.status === 'fail');
    expect(failing).not.toEqual([]);
    for (const { id } of failing) expect(textOf(`b/${id}/`)).toMatch(/Why this fails on[^.]* glibc/);
  });

  test("shows a vendor's extension as documented, not as run there", () => {
    expect(textOf('b/queue-vendor/')).toMatch(/no result here\s+comes from QNX/);
    expect(textOf('man7/queue/')).toContain('documented by the vendor');
  });

  test("has a team's page, a fresh result on the reference, and its column", () => {
    expect(built.behaviors.find(({ id }) => id === 'queue-waits')).toMatchObject({
      url: `${SITE}b/queue-waits/`,
      results: { reference: { status: 'pass' }, [TARGET]: { status: 'fail', observed: MARKUP } },
    });
    expect(textOf('matrix/')).toContain(`${TARGET} 1 ${MARKUP} (emulated)`);
    expect(textOf('b/queue-waits/')).toContain(`</pre>${MARKUP}`);
  });

  test('has a page for each library, with its failures, its changes and what it lacks', () => {
    const musl = textOf('libraries/musl/');
    const failing = built.behaviors.filter(({ results }) => results.musl?.status === 'fail');
    expect(failing).not.toEqual([]);
    for (const { id } of failing) expect(read('libraries/musl/')).toContain(`"/threads/b/${id}/repro.c"`);
    expect(musl).not.toContain('No cause is recorded');
    expect(musl).toMatch(
      /No longer failing.*detach-not-cancellation-point.*pthread_cond_clockwait\(\) is missing/s,
    );
    for (const path of ['', 'libraries/', 'matrix/', 'b/queue-waits/'])
      expect(read(path)).toContain(`href="/threads/${TARGET_PAGE}"`);
    expect(textOf(TARGET_PAGE)).toContain(`${TARGET} 1 ${MARKUP} (emulated)`);
    expect(readDocument(read(TARGET_PAGE)).elements.filter(({ tag }) => tag === 'img')).toEqual([]);
  });

  test('shows a pass of an earlier test as out of date', () => {
    expect(textOf('b/queue-forks/')).toMatch(/\(emulated\)\s*\?out of date/);
  });

  test('leads from a retired id to its successor', () => {
    expect(textOf('b/queue-blocks/')).toContain(`renamed ${MARKUP}`);
    expect(read('b/queue-blocks/')).toContain('href="/threads/b/queue-waits/"');
  });

  test('unfurls a link with the statement', () => {
    const tags = readDocument(read('b/queue-waits/')).elements.map(({ attributes }) => attributes);
    const content = (name) => tags.find(({ property }) => property === name)?.content;
    expect(content('og:description')).toContain(`A worker waits for the zebra queue: ${MARKUP}.`);
    expect(content('og:url')).toBe(`${SITE}b/queue-waits/`);
  });

  test('gives away no path of this machine', () => {
    const leaks = (file) => [team, packagePath('spec-tests')].some((path) => read(file).includes(path));
    expect(filesIn(built.folder).filter(leaks)).toEqual([]);
  });

  test('shows and offers the program that `repro` prints', async () => {
    // Its variant is chosen by a recorded failure.
    const id = 'cond-timedwait-earliest-deadline';
    const { stdout } = await pthreadSpec(['repro', id, '--site', SITE]);
    expect(read(`b/${id}/repro.c`)).toBe(stdout);
    expect(read(`b/${id}/`)).toContain(`b/${id}/repro.c"`);
    expect(textOf(`b/${id}/`)).toContain('Shown with the earliest deadline');
  });

  test.skipIf(missing('cc'))('offers a C program that builds and runs as its page says', async () => {
    const cwd = folderWith({ 'queue-waits.c': read('b/queue-waits/queue-waits.c') });
    const command = 'cc -pthread queue-waits.c && ./a.out';
    expect(textOf('b/queue-waits/')).toContain(command);
    expect(await run('sh', ['-c', command], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('pass'),
    });
  });
});

describe('of an earlier release', () => releasedSiteTests(built));

describe.skipIf(missing('chromium'))('in Chromium', () => browserTests(built, SITE, 'chromium'));

describe.skipIf(!isFull || missing('firefox-esr'))('in Firefox', () =>
  browserTests(built, SITE, 'firefox-esr'),
);

describe('a build that does not finish', () => {
  /** Builds over the shared site, and checks that the site is as it was and that nothing else is left. */
  async function rebuild(files) {
    const before = [digestOf(built.folder), readdirSync(team)];
    const options = { cwd: folderWith({ ...TEAM_FILES, ...files }), env: { TMPDIR: temporary } };
    const ended = await pthreadSpec(['build', '--out', built.folder, ...TEAM_FLAGS], options);
    expect([digestOf(built.folder), readdirSync(team)]).toEqual(before);
    expect(readdirSync(temporary)).toEqual([]);
    return ended;
  }

  test.runIf(isFull)('for a problem in the content, names its file and line', async () => {
    const ended = await rebuild({ 'tests/queue.ts': SCENARIOS.replace('queue-forks', 'queue-spoons') });
    expect(ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/queue\.md:\d+: .*queue-forks/) });
  });

  test.runIf(isFull)('for a failure on the reference, names the test and the step', async () => {
    const wrong = SCENARIOS.replace('unlock(m).returns(0)', "unlock(m).returns('EPERM')");
    const { code, stderr } = await rebuild({ 'tests/queue.ts': wrong });
    expect(stderr).toContain(
      'queue.ts:3: queue-waits fails on the reference: main: pthread_mutex_unlock(&m): expected EPERM, saw 0',
    );
    // It stopped before the shipped tests.
    expect(stderr).not.toMatch(/reference: \d+\/\d{3}/);
    expect(code).toBe(1);
  });

  test('for an --out that it did not write, touches nothing', async () => {
    const out = folderWith({ 'thesis.txt': 'mine' });
    const ended = await pthreadSpec(['build', '--out', out]);
    expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining('did not write it') });
    expect(readdirSync(out)).toEqual(['thesis.txt']);
  });
});
