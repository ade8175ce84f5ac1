// What the templates know: the manual, where the site lives, and how to render the parts that are not theirs.

import type { Behavior, Manual, Page, Section } from '../manual/model.js';
import { siteUrl } from '../manual/present/entry.js';
import type { Highlight } from '../manual/present/html/highlight.js';
import type { Markup } from '../manual/present/html/markup.js';
import { type Prose, proseRenderer } from '../manual/present/html/prose.js';
import { timelines } from '../manual/present/html/timeline.js';
import { repro } from '../project/repro.js';
import type { Test } from '../scenario/verdict.js';
import { variantNamed } from '../scenario/walk.js';
import type { Assets } from './assets.js';
import { libraryPaths } from './libraries/findings.js';

export interface SiteInputs {
  manual: Manual;
  tests: Test[];
  /** Where the site will be published. */
  url?: string;
}

function lookup<T>(entries: [string, T][]): (key: string) => T {
  const map = new Map(entries);
  return (key) => {
    const value = map.get(key);
    if (!value) throw new Error(`the site refers to ${key}, which the manual lacks`);
    return value;
  };
}

export class Site {
  readonly manual: Manual;
  readonly url?: string;
  /** The path of the site's root, without its last slash. */
  readonly base: string;
  readonly behavior: (id: string) => Behavior;
  readonly page: (name: string) => Page;
  readonly test: (id: string) => Test;
  /** Of a column's page, by the column's name. */
  readonly libraryPath: (name: string) => string;
  readonly prose: Prose;
  private readonly repros = new Map<string, string>();
  private readonly sections = new Map<Section, Markup>();

  constructor(
    { manual, tests, url }: SiteInputs,
    readonly assets: Assets,
    readonly highlight: Highlight,
  ) {
    this.manual = manual;
    this.url = url;
    this.base = url ? new URL(url).pathname.replace(/\/+$/, '') : '';
    this.behavior = lookup(manual.behaviors.map((behavior) => [behavior.id, behavior]));
    this.page = lookup(manual.pages.map((page) => [page.name, page]));
    this.test = lookup(tests.map((test) => [test.scenario.id, test]));
    this.libraryPath = lookup([...libraryPaths(manual.targets)]);
    this.prose = proseRenderer(this);
  }

  readonly href = (path: string): string => this.base + path;

  readonly libraryHref = (name: string): string => this.href(this.libraryPath(name));

  readonly absolute = (path: string): string | undefined => this.url && siteUrl(path, this.url);

  readonly timelines = (behavior: Behavior): Markup | undefined =>
    timelines(
      behavior,
      (variant) => variantNamed(this.test(behavior.id).scenario, variant).lanes,
      this.manual.targets.map(({ name }) => name),
    );

  /** Rendered once, though a page is written again for each of its functions. */
  section(section: Section): Markup {
    const markup = this.sections.get(section) ?? this.prose(section.children);
    this.sections.set(section, markup);
    return markup;
  }

  /** Written once, for the behavior's page and for the file beside it. */
  repro(behavior: Behavior): string {
    const { id } = behavior;
    const options = { targets: this.manual.targets, site: this.url };
    const program = this.repros.get(id) ?? repro(behavior, this.test(id).scenario, options);
    this.repros.set(id, program);
    return program;
  }

  /** Whether the manual has this page. The overview and the glossary get links of their own. */
  has(name: string): boolean {
    return this.manual.pages.some((page) => page.name === name);
  }
}

let current: Site | undefined;

/** Astro gives a template no way to take arguments from the program that runs it. */
export function setCurrentSite(site: Site | undefined): void {
  current = site;
}

export function currentSite(): Site {
  if (!current) throw new Error('no site is being written');
  return current;
}
