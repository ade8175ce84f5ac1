// A site of a few generated pages, at the root and with no address: what site.test.ts's build cannot show.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { loadManual } from '../../lib/manual/load.js';
import { testsOf } from '../../lib/project/tests.js';
import { FUNCTIONS } from '../../lib/scenario/functions/index.js';
import { serveSite } from '../../lib/site/server.js';
import { writeSite } from '../../lib/site/write-site.js';
import { loadScenarios } from '../../lib/targets/load-scenarios.js';
import { folderWith } from '../support/command.js';
import { missing } from '../support/tools.js';
import { copyWith, launch, openPage } from './browser.js';
import { brokenLinks } from './files.js';
import { readDocument, skeleton } from './html.js';
import { markupText } from './markup-text.js';

// A build is too slow to repeat for each sample, so one build holds them all. The first is harmless.
const TEXTS = ['plain', ...fc.sample(markupText, 40)];
const out = folderWith();

const pageWith = (text, index) => {
  const [quoted, escaped] = [JSON.stringify(text), text.replace(/[^\wé]/g, '\\$&')];
  return `---
title: ${quoted}
summary: ${quoted}
family: guide
sources: { own: { title: ${quoted} } }
---

## DESCRIPTION

:::behavior{#sample-${index} kind=required source=own}
Sample.
:::

## NOTES

### Sample ${escaped.replace(/^https/, 'x')}
`;
};

beforeAll(async () => {
  const scenario = (_, index) => `scenario('sample-${index}', ({ main, mutex }) => {
    main.pthread_mutex_lock(mutex('m'));
  });`;
  const folder = folderWith({
    ...Object.fromEntries(TEXTS.map((text, index) => [`man7/sample_${index}.md`, pageWith(text, index)])),
    'samples.ts': ["import { scenario } from 'pthread-spec/scenario';", ...TEXTS.map(scenario)].join('\n'),
  });
  const scenarios = await loadScenarios([folder]);
  const results = scenarios.map(({ scenario: { id }, hash }, index) => {
    // The margin leaves out a long outcome.
    return { id, hash, status: 'fail', observed: TEXTS[index].slice(-40), detail: TEXTS[index] };
  });
  const runs = [{ target: { name: 'glibc', version: '1' }, results, file: 'run', shipped: false }];
  const { manual } = loadManual({ content: [folder], scenarios, runs, functions: Object.values(FUNCTIONS) });
  for (const behavior of manual.behaviors) {
    const text = TEXTS[Number(behavior.id.split('-')[1])];
    Object.assign(behavior, { text, children: [{ type: 'text', value: text }] });
  }
  await writeSite(out, { manual, tests: testsOf({ manual, scenarios }) });
});

const read = (path) => readDocument(readFileSync(join(out, path, 'index.html'), 'utf8'));

test.each(['man7/sample_', 'b/sample-'])('markup stays text on /%sN/', (prefix) => {
  // The navigation marks a different link on each page.
  const shape = (page) => skeleton(page).map((element) => element.replace(' aria-current', ''));
  const plain = shape(read(`${prefix}0`));
  for (const [index, text] of TEXTS.entries()) {
    const page = read(prefix + index);
    const description = page.elements.find(({ attributes }) => attributes.property === 'og:description');
    expect(description.attributes.content).toContain(text);
    expect(page.text).toContain(text);
    expect(shape(page).filter(outsideListings), text).toEqual(plain.filter(outsideListings));
  }
});

/** Highlighting gives a longer statement more spans. */
const outsideListings = (element) => element !== 'span class';

test('no link is dead, and no domain is invented', () => {
  expect(brokenLinks(out, 'https://example.net/')).toEqual([]);
  const values = read('b/sample-0').elements.flatMap(({ attributes }) => Object.values(attributes));
  expect(values.filter((value) => /^https?:/.test(value))).toEqual([]);
});

test.skipIf(missing('chromium'))(
  'a citation links to where the reader found the site, unless that is a loopback address',
  async () => {
    const [{ server, url }, browser] = await Promise.all([serveSite(out, 0), launch()]);
    onTestFinished(async () => {
      await browser.close();
      server.close();
    });
    const page = await openPage(browser, `${url}b/sample-0/`);
    const copy = () => copyWith(page, page.getByRole('button', { name: 'Markdown' }));
    expect(await copy()).toMatch(/pthread-spec: `sample-0`$/);

    // The browser takes the local server's answers for those of another host.
    const elsewhere = 'https://manual.test/';
    await page.route(`${elsewhere}**`, async (route) =>
      route.fulfill({ response: await route.fetch({ url: route.request().url().replace(elsewhere, url) }) }),
    );
    await page.goto(`${elsewhere}b/sample-0/`);
    expect(await copy()).toContain(`${elsewhere}b/sample-0/`);
  },
);
