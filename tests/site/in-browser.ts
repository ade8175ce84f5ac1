// What site.test.ts checks in browsers. The tests are here so that they can share its one build.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serveSite } from '../../lib/site/server.js';
import { pthreadSpec } from '../support/command.js';
import { allOrSample, isFull, sampleOf } from '../support/sample.js';
import { copyWith, launch, openPage, withoutIsolation } from './browser.js';
import { filesIn } from './files.js';
import { MARKUP, TARGET, TARGET_PAGE } from './team.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A path, and what to wait for where a script completes the page. */
const KINDS_OF_PAGE = [
  [''],
  ['man3/'],
  ['man3/pthread_mutex_lock/'],
  ['man7/glossary/'],
  ['man7/queue/'],
  ['b/mutex-destroy-locked/'],
  ['b/queue-waits/'],
  ['b/queue-forks/#run', '[data-run-output] figure'],
  ['b/queue-blocks/'],
  ['b/queue-wait/', '[data-suggestions] a'],
  ['matrix/?family=spinlock', 'output:has-text(" of ")'],
  ['differences/'],
  ['libraries/'],
  ['libraries/musl/'],
  [TARGET_PAGE],
  ['marks/'],
  ['marks/?q=mutex', '[role=option]'],
];

const VIEWS = [
  ['light', 1280],
  ['dark', 360],
];

/** The matrix lays out only the rows in view, and clips what overflows one. Its hidden rows only slow axe down. */
async function showEveryRow(page) {
  await page.evaluate(() => {
    for (const row of document.querySelectorAll('.matrix [hidden]')) row.remove();
  });
  await page.addStyleTag({ content: 'tr { content-visibility: visible !important }' });
}

const widthOf = (page) => page.evaluate(() => document.documentElement.scrollWidth);

/** `built` has the folder and the entries of behaviors.json by the time that the tests run. */
export function browserTests(built, site, command) {
  let browser;
  let server;
  let root;
  beforeAll(async () => {
    ({ server, url: root } = await serveSite(built.folder, 0));
    browser = await launch(command);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });
  const open = (path, options) => openPage(browser, root + path, options);

  describe.each([
    ['with the isolation headers', () => root, true],
    ['without them', () => withoutIsolation(root), false],
  ])('%s', (_, host, isolated) => {
    test.runIf(isFull || isolated)(
      'a reader searches, opens a behavior and copies its citation, by keyboard',
      async () => {
        const page = await openPage(browser, await host());
        await page.keyboard.press('/');
        await page.keyboard.type('mutex-destroy-locked');
        await page.keyboard.press('Enter');
        await page.waitForURL('**/threads/b/mutex-destroy-locked/');
        const copied = await copyWith(page, page.getByRole('button', { name: 'Markdown' }));
        expect(copied).toMatch(/^> Destroying a locked mutex.*Undefined.*glibc.*EBUSY.*musl.*POSIX\.1-2024/s);
        expect(copied).toContain(`${site}b/mutex-destroy-locked/`);
      },
    );

    test.each(
      allOrSample(
        [
          ['queue-waits', 'pthread_mutex_lock(&m) blocks'],
          ['queue-forks', 'process P2'],
        ],
        1,
        ([id]) => id,
      ),
    )('Run executes %s on workers', async (id, sight) => {
      const page = await openPage(browser, `${await host()}b/${id}/`);
      expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
      let workers = 0;
      page.on('worker', () => workers++);
      await page.getByRole('button', { name: 'Run' }).click();
      const shown = await page.locator('[data-run-output] figure').textContent();
      expect(shown).toContain('passes');
      expect(shown).toContain(sight);
      expect(workers).toBeGreaterThanOrEqual(2);
      expect(page.url()).toMatch(/\/$/);
    });
  });

  test.runIf(isFull)(
    'Run says why it cannot, where there is neither isolation nor a service worker',
    async () => {
      const page = await openPage(browser);
      await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
      await page.goto(`${await withoutIsolation(root)}b/queue-waits/`);
      await page.getByRole('button', { name: 'Run' }).click();
      expect(await page.getByText('Cannot run here').textContent()).toContain('no isolation headers');
    },
  );

  test.runIf(isFull)('search ranks as the command does, and arrow keys choose', async () => {
    const page = await open('man3/?q=unlock+mutex+from+another+thread');
    await page.getByRole('option').first().waitFor();
    const paths = await page.getByRole('option').evaluateAll((all) => all.map(({ pathname }) => pathname));
    const { stdout } = await pthreadSpec(['search', 'unlock mutex from another thread', '--format', 'json']);
    expect(paths.find((path) => path.includes('/b/'))).toBe(`/threads${JSON.parse(stdout)[0].url}`);
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    await page.waitForURL(({ pathname }) => pathname === paths[1]);
  });

  test.runIf(isFull)('search shows the passage that matched, and its doubt above its guesses', async () => {
    const page = await open('?q=__lll_lock_wait');
    expect(await page.locator('.passage').first().textContent()).toContain('a wait for a mutex');
    await page.getByRole('combobox').fill('mutex xylophone quartz jukebox');
    const doubt = await page.getByText('Nothing matches well').boundingBox();
    expect(doubt.y).toBeLessThan((await page.getByRole('option').first().boundingBox()).y);
  });

  test.runIf(isFull)("search finds a team's behavior, and shows its markup as text", async () => {
    const page = await open('?q=zebra');
    expect(await page.getByRole('option').first().textContent()).toContain(MARKUP);
  });

  test.runIf(isFull)(
    'each format, and the mark on a man page, copies the citation that the page shows',
    async () => {
      const id = 'mutex-destroy-locked';
      const page = await open(`b/${id}/`);
      const shown = (format) => page.locator(`pre[data-format=${format}]`).textContent();
      for (const format of ['text', 'trailer', 'comment']) {
        expect(await copyWith(page, page.locator(`button[data-format=${format}]`))).toBe(await shown(format));
      }
      const markdown = await shown('markdown');
      await page.goto(`${root}man3/pthread_mutex_destroy/`);
      expect(await copyWith(page, page.locator(`#${id} button`))).toBe(markdown);
    },
  );

  test.runIf(isFull)('a reader compares two versions by keyboard, and the URL keeps the choice', async () => {
    const page = await open('matrix/?compare=musl&with=musl@1.2.3');
    const heads = () => page.locator('thead th').allTextContents();
    const cellsOf = (id) => page.locator(`tr:has(a:text-is("${id}")) td`).allTextContents();
    await page.getByText(/\d+ of \d+ behaviors/).waitFor();
    expect(await heads()).toEqual(['Behavior', 'musl 1.2.5', 'musl 1.2.3']);
    expect(await cellsOf('mutex-lock-waits-for-owner')).toEqual([expect.stringMatching(/^✓passes/)]);

    await page.getByLabel('only where musl 1.2.5 and musl 1.2.3 differ').press('Space');
    expect(new URL(page.url()).search).toBe('?compare=musl&with=musl%401.2.3&differ=1');
    const ids = await page.locator('tr[data-kind]:not([hidden]) th > a').allTextContents();
    expect(ids).toContain('detach-not-cancellation-point');
    expect(ids).not.toContain('mutex-destroy-locked');
    expect(await cellsOf('detach-not-cancellation-point')).toEqual([
      '✓passes in 1.2.5',
      expect.stringMatching(/^✗fails.* in 1\.2\.3/),
    ]);

    await page.locator('[name=with]').selectOption(TARGET);
    expect((await heads())[2]).toBe(`${TARGET} 1 ${MARKUP} (emulated)`);
    for (const name of ['compare', 'with']) await page.locator(`[name=${name}]`).selectOption('');
    expect(await heads()).toContain('musl 1.2.5, 1.2.3');
    await page.locator('tr[data-kind]:not([hidden])').last().scrollIntoViewIfNeeded();
    const atTheTop = () => document.elementFromPoint(innerWidth / 2, 20).closest('thead, tbody').tagName;
    expect(await page.evaluate(atTheTop)).toBe('THEAD');
  });

  // The rest does not depend on the browser, or takes too long to do twice.
  if (command !== 'chromium') return;

  test.runIf(isFull)("the matrix's filters are kept in the URL", async () => {
    const page = await open('matrix/?kind=undefined&differ=1');
    const ids = () => page.locator('tr[data-kind]:not([hidden]) th > a').allTextContents();
    await page.getByText(/\d+ of \d+ behaviors/).waitFor();
    expect(await ids()).toContain('mutex-destroy-locked');
    expect(await ids()).not.toContain('queue-waits');

    await page.locator('[name=differ]').uncheck();
    await page.locator('[name=kind]').selectOption('');
    await page.locator('[name=on]').selectOption(TARGET);
    await page.locator('[name=result]').selectOption('fail');
    expect(await ids()).toEqual(['queue-waits']);
    await page.reload();
    await page.getByText(/^1 of \d+ behaviors/).waitFor();
    expect(await ids()).toEqual(['queue-waits']);
  });

  test.runIf(isFull)(
    'the whole suite passes on the reference in the browser',
    { timeout: 600_000 },
    async () => {
      const page = await open('marks/');
      await page.getByRole('button', { name: 'Run' }).click();
      await page.locator('[data-summary]').waitFor({ timeout: 0 });
      const inC = built.behaviors.filter(({ test }) => test.onlyInC).length;
      expect(await page.locator('[data-run-output]').textContent()).toBe(
        `In this browser: ${built.behaviors.length - inC} passed, 0 failed, ${inC} run only as C.`,
      );
    },
  );

  test.each(
    allOrSample(
      [
        ['b/mutex-destory-locked/', '/threads/b/mutex-destroy-locked/'],
        ['b/worker-zebra-stripes/', '/threads/b/queue-waits/'],
        ['man3/pthread_join.3p.html', '/threads/man3/pthread_join/'],
      ],
      1,
    ),
  )('the 404 page for %s suggests %s', async (path, suggestion) => {
    const page = await open(path);
    expect(await page.locator('[data-suggestions] a').first().getAttribute('href')).toBe(suggestion);
  });

  test.runIf(isFull)('the theme switch outlasts the page', async () => {
    const page = await open('', { colorScheme: 'light' });
    const paper = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    const light = await paper();
    await page.getByRole('button', { name: 'light and dark' }).click();
    await page.goto(`${root}marks/`);
    expect(await paper()).not.toBe(light);
  });

  test.runIf(isFull)('pages read fully without JavaScript, and show no dead control', async () => {
    const page = await open('man3/pthread_mutex_destroy/', { javaScriptEnabled: false });
    await page.locator('#mutex-destroy-locked .mark a').click();
    await page.getByText('Show the citations').click();
    const text = await page.locator('main').innerText();
    for (const part of ['Destroying a locked mutex', '→\u00a0EBUSY', 'int main', 'Pthread-Spec: ']) {
      expect(text).toContain(part);
    }
    expect(await page.locator('button:visible').count()).toBe(0);
    await page.goto(`${root}matrix/?compare=glibc&with=musl`);
    expect(await page.locator('select:visible').count()).toBe(0);
    await page.locator('thead').getByRole('link', { name: 'winpthreads' }).click();
    expect(await page.locator('h1').textContent()).toMatch(/^winpthreads /);
  });

  test('every section 3 page loads at most 25 kB, of which at most 5 kB is JavaScript', async () => {
    const page = await openPage(browser);
    const responses = [];
    page.on('response', (response) => responses.push(response));
    await page.goto(`${root}man3/pthread_mutex_lock/`, { waitUntil: 'networkidle' });
    const weigh = async (wanted) => {
      const chosen = responses.filter((response) => wanted(response.request().resourceType()));
      const bodies = await Promise.all(chosen.map((response) => response.body()));
      return bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
    };
    const scripts = await weigh((type) => type === 'script');
    expect(scripts).toBeGreaterThan(0);
    expect(scripts).toBeLessThanOrEqual(5_000);

    const shared = await weigh((type) => type !== 'document');
    const folder = join(built.folder, 'man3');
    const weightOf = (file) => shared + gzipSync(readFileSync(join(folder, file))).length;
    expect(filesIn(folder).filter((file) => weightOf(file) > 25_000)).toEqual([]);
  });

  const kinds = KINDS_OF_PAGE.filter(([path]) => isFull || path === 'b/queue-waits/');
  test.for(kinds)(
    '/%s passes axe in both themes, fits 360 px and asks no other host',
    async ([path, ready = 'main']) => {
      const page = await openPage(browser);
      const faults = [];
      page.on('request', (request) => request.url().startsWith(root) || faults.push(request.url()));
      await page.goto(root + path);
      await page.waitForSelector(ready);
      await showEveryRow(page);
      await page.evaluate(AXE);
      for (const [colorScheme, width] of VIEWS) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 800 });
        const { violations } = await page.evaluate(() => axe.run({ resultTypes: ['violations'] }));
        faults.push(...violations.map(({ id, nodes }) => `/${path} ${colorScheme} ${id}: ${nodes[0].html}`));
        if ((await widthOf(page)) > width) faults.push(`/${path} overflows ${width} px`);
      }
      expect(faults).toEqual([]);
    },
  );

  test('a sample of the pages, and the whole matrix, fit 360 px', async () => {
    const page = await open('', { viewport: { width: 360, height: 800 } });
    const pages = await page
      .locator('.contents a, .tally a')
      .evaluateAll((all) => all.map(({ href }) => href));
    expect(pages.length).toBeGreaterThan(50);
    const chosen = sampleOf(pages, isFull ? 40 : 5, (href) => new URL(href).pathname);
    if (isFull) chosen.push(`${root}matrix/`);
    for (const url of chosen) {
      await page.goto(url);
      await showEveryRow(page);
      expect(await widthOf(page), url).toBeLessThanOrEqual(360);
    }
  });
}
