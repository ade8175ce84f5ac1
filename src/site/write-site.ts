// Fills an empty folder with the site.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { behaviorsJson } from '../manual/present/entry.js';
import { verdictsOf } from '../manual/present/history.js';
import { loadHighlighter } from '../manual/present/html/highlight.js';
import { html } from '../manual/present/html/markup.js';
import { buildSearchIndex } from '../manual/present/search/index.js';
import { packagePath } from '../support/package.js';
import { emitC } from '../targets/c/emit.js';
import { bundleAssets } from './assets.js';
import { renderPages } from './astro.js';
import { Site, type SiteInputs, setCurrentSite } from './context.js';
import { copyFiles } from './copy-files.js';
import {
  type BehaviorData,
  behaviorData,
  NAMES_DATA,
  type NamesData,
  SEARCH_DATA,
  TESTS_DATA,
} from './data.js';
import { manAddresses, programPath, reproPath } from './listings.js';

/** Every file that is not a page, as its path from the site's root and its text. */
function* dataFiles(site: Site): Generator<[string, string]> {
  const { manual } = site;
  const { behaviors, retired, targets } = manual;
  yield ['/behaviors.json', JSON.stringify(behaviorsJson(manual, site.url))];
  yield [SEARCH_DATA, JSON.stringify(buildSearchIndex(manual))];
  yield [TESTS_DATA, JSON.stringify(behaviors.map(({ id }) => site.test(id)))];

  const names: NamesData = [
    ...manAddresses(manual).map(({ name, path }): [string, string] => [name, path]),
    ...[...behaviors, ...retired].map(({ id, url }): [string, string] => [id, url]),
  ];
  yield [NAMES_DATA, JSON.stringify(names)];

  for (const behavior of behaviors) {
    const { id, kind, system, options, ourReading, text, children, sources, url } = behavior;
    const results = verdictsOf(behavior);
    const data: BehaviorData = {
      behavior: { id, kind, system, options, ourReading, text, children, sources, results, url },
      targets,
      test: site.test(id),
    };
    yield [behaviorData(id), JSON.stringify(data)];
    yield [programPath(behavior), emitC(data.test).program];
    yield [reproPath(behavior), site.repro(behavior)];
  }

  if (site.url) {
    const paths = [
      '/',
      '/matrix/',
      '/differences/',
      '/libraries/',
      ...targets.map(({ name }) => site.libraryPath(name)),
      ...[...manual.pages, ...behaviors].map(({ url }) => url),
    ];
    const sitemap = html`<?xml version="1.0" encoding="UTF-8"?>
      <urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
        ${paths.map((path) => html`<url><loc>${site.absolute(path)}</loc></url>`)}
      </urlset>`;
    yield ['/sitemap.xml', `${sitemap}\n`];
  }
}

export async function writeSite(folder: string, inputs: SiteInputs): Promise<void> {
  const [assets, highlight] = await Promise.all([bundleAssets(folder), loadHighlighter()]);
  const site = new Site(inputs, assets, highlight);
  copyFiles(packagePath('public'), folder);
  for (const [path, text] of dataFiles(site)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  setCurrentSite(site);
  try {
    await renderPages(folder);
  } finally {
    setCurrentSite(undefined);
  }
}
