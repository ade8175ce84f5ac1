// One file to one page. What needs the other pages is left to check/.
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Heading, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { didYouMean } from '../../support/suggest.js';
import { readTextFile } from '../../support/text-file.js';
import type { Behavior, Page, Section } from '../model.js';
import { MAN3_SECTIONS, oneLine, pageUrl, slug } from '../vocabulary.js';
import { readBehavior } from './behavior.js';
import { readUncommented } from './comments.js';
import { readDeviation } from './deviation.js';
import type { Directive } from './directives.js';
import { type FrontMatter, splitFrontMatter } from './front-matter.js';
import { LIMITS } from './limits.js';
import { lineOf } from './markdown.js';
import type { Report } from './yaml.js';

export interface ParsedPage {
  page: Page;
  behaviors: Behavior[];
  /** Of `functions` in the front matter. */
  functionsLine: number;
  /** Functions that some behavior singles out, rather than inherits from the page. */
  singledOut: string[];
  /** Ids of blocks too faulty to use. One report is enough: their tests and links are let be. */
  faultyIds: string[];
}

export function readPage(file: string, section: 3 | 7, examples: string[], report: Report): ParsedPage {
  const lines = readTextFile(file, LIMITS.pageMiB)
    .split('\n')
    .map((line) => line.trimEnd());
  const { front, body: written } = splitFrontMatter(lines, report);
  const page = emptyPage(file, section, front, report);
  const pageSources = new Map(Object.entries(front?.value.sources ?? {}));
  const behaviors: Behavior[] = [];
  const singledOut = page.functions.length === 1 ? [...page.functions] : [];

  const toNode = (directive: Directive): RootContent | undefined => {
    const { name, attributes, line, children } = directive;
    const position = { start: { line, column: 1 }, end: { line, column: 1 } };
    const of = attributes.get('of') ?? '';
    if (name === 'timeline') return { type: 'timeline', of, position };
    if (name === 'deviation') return { ...readDeviation(directive, report), position };
    if (name === 'reading') {
      if (children.length === 0) report(line, 'the reading does not give its reasoning');
      return { type: 'reading', of, children, position };
    }
    if (name === 'example') return readExample(attributes.get('file') ?? '', line, examples, report);
    // Without its front matter, a page's own sources would all be reported as unknown.
    const behavior = readBehavior(directive, page, pageSources, front ? report : () => {});
    if (!behavior) return undefined;
    behaviors.push(behavior);
    const named = (name: string): boolean => attributes.has('functions') || behavior.text.includes(name);
    singledOut.push(...behavior.functions.filter(named));
    return { type: 'behavior', id: behavior.id, children: behavior.children, position };
  };

  const { blocks, body } = readUncommented(written, report);
  const nodes = (blocks ?? []).flatMap((block) => (block.type === 'directive' ? toNode(block) : block) ?? []);
  page.behaviors = behaviors.map(({ id }) => id);
  page.sections = toSections(nodes, page, report);
  if (blocks && front && nodes.length === 0) report(1, 'the page has no text');
  const sources = [...behaviors.flatMap((behavior) => behavior.sources), ...pageSources.values()];
  page.sources = [...new Map(sources.map((source) => [JSON.stringify(source), source])).values()];

  const usable = new Set(page.behaviors);
  const faultyIds = body
    .flatMap((line) => /^\s*:.*?\{\s*#([\w-]+)/.exec(line)?.[1] ?? [])
    .filter((id) => !usable.has(id));
  return { page, behaviors, functionsLine: front?.lineOf('functions') ?? 1, singledOut, faultyIds };
}

function emptyPage(file: string, section: 3 | 7, front: FrontMatter | undefined, report: Report): Page {
  const stem = parse(file).name;
  const name = section === 3 ? stem : slug(stem);
  const { summary = '', family = 'guide', title, functions } = front?.value ?? {};
  if (!/^\w[\w-]*$/.test(name)) report(1, 'name the file with Latin letters, digits, _ and -');
  if (front && section === 3 && functions && functions[0] !== name) {
    report(front.lineOf('functions'), `the first function must be the file's name, ${name}`);
  }
  if (front && section === 3 && title) report(front.lineOf('title'), 'only a man7 page has a title');
  if (front && section === 7 && functions)
    report(front.lineOf('functions'), 'only a man3 page has functions');
  return {
    name,
    section,
    title: title ?? name,
    summary,
    family,
    url: pageUrl(name, section),
    functions: section === 3 ? (functions ?? [name]) : [],
    synopsis: '',
    sections: [],
    behaviors: [],
    sources: [],
    file,
  };
}

function readExample(file: string, line: number, folders: string[], report: Report): RootContent | undefined {
  if (/[/\\]/.test(file) || !/\.(c|cpp)$/.test(file)) {
    report(line, `example ${file} must be the name of a .c or .cpp file in examples/`);
    return undefined;
  }
  const path = folders.map((folder) => join(folder, file)).find(existsSync);
  if (!path) {
    report(line, `missing example: there is no ${join(folders[0] ?? '', file)}`);
    return undefined;
  }
  const value = readTextFile(path, LIMITS.pageMiB)
    .split('\n')
    .map((text) => text.trimEnd())
    .join('\n')
    .trim();
  return { type: 'example', file, value, position: { start: { line, column: 1 }, end: { line, column: 1 } } };
}

/** Upper case, as in any man page, except for names from C. */
const sectionTitle = (heading: Heading): string =>
  oneLine(
    heading.children
      .map((node) =>
        node.type === 'inlineCode'
          ? node.value
          : textOf(node).replace(/\S+/g, (word) => (/_|\(\d?\)/.test(word) ? word : word.toUpperCase())),
      )
      .join(''),
  );

function toSections(nodes: RootContent[], page: Page, report: Report): Section[] {
  const taken = new Set(['name', 'synopsis', ...page.behaviors]);
  const anchorFor = (title: string): string => {
    const base = slug(title) || 'section';
    let anchor = base;
    for (let count = 2; taken.has(anchor); count++) anchor = `${base}-${count}`;
    taken.add(anchor);
    return anchor;
  };
  const sections: Section[] = [];
  for (const node of nodes) {
    const line = lineOf(node);
    if (node.type === 'heading' && node.children.length === 0) report(line, 'the heading is empty');
    else if (node.type === 'heading' && node.depth <= 2) {
      const title = sectionTitle(node);
      const fault =
        node.depth === 1 ? 'a section starts with ##, not #' : faultOfTitle(title, sections, page);
      if (fault) report(line, fault);
      sections.push({ title, anchor: anchorFor(title), children: [] });
    } else {
      if (sections.length === 0) {
        report(line, 'text before the first section; start with ## DESCRIPTION');
        sections.push({ title: 'DESCRIPTION', anchor: anchorFor('description'), children: [] });
      }
      if (node.type === 'heading') node.data = { anchor: anchorFor(textOf(node)) };
      sections.at(-1)?.children.push(node);
    }
  }
  return sections;
}

function faultOfTitle(title: string, before: Section[], page: Page): string | undefined {
  if (title === 'NAME' || (title === 'SYNOPSIS' && page.section === 3)) {
    return `${title} is generated; leave it out`;
  }
  if (before.some((section) => section.title === title)) return `section ${title} is there twice`;
  if (page.section === 7) return undefined;
  const place = MAN3_SECTIONS.indexOf(title);
  if (place < 0) {
    const hint = didYouMean(title, MAN3_SECTIONS) || `; a man3 page has ${MAN3_SECTIONS.join(', ')}`;
    return `unknown section ${title}${hint}`;
  }
  const later = before.find((section) => MAN3_SECTIONS.indexOf(section.title) > place);
  return later && `${title} belongs before ${later.title}`;
}
