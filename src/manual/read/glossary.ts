import type { Root, RootContent } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import type { Problem } from '../../support/errors.js';
import type { Page, Term } from '../model.js';
import { oneLine } from '../vocabulary.js';
import { lineOf } from './markdown.js';

export const GLOSSARY = 'glossary';

/** Terms that prose mostly uses in passing or in another sense. Only an author's link leads to them. */
const EVERYDAY = new Set(
  [
    'barrier, block, blocked, cancel, child, detach, global mutex, handler, job, join, lock, mutex',
    'optional, owner, parent, priority, process, pthread, required, scope, semaphore, signal, stack',
    'thread, undefined, unspecified, extension, behavior, reference, once, key, predicate, waiter',
  ].flatMap((line) => line.split(', ')),
);

export const asRoot = (children: RootContent[]): Root => ({ type: 'root', children });

/** A term without a trailing abbreviation such as `(TLS)`. */
export const bareTerm = (term: string): string => term.replace(/ \(.*\)$/, '');

export function splitEntries(page: Page): RootContent[][] {
  return page.sections.flatMap(({ children }) => {
    const entries: RootContent[][] = [[]];
    for (const node of children) {
      if (node.type === 'heading' && node.depth === 3) entries.push([]);
      entries.at(-1)?.push(node);
    }
    return entries;
  });
}

export function readTerms(glossary: Page, problems: Problem[]): Term[] {
  return splitEntries(glossary).flatMap(([heading, ...body]) => {
    if (heading?.type !== 'heading' || heading.depth !== 3) return [];
    const anchor = heading.data?.anchor ?? '';
    const behaviors = new Set<string>();
    visit(asRoot(body), (node) => {
      if (node.type === 'behavior') behaviors.add(node.id);
      if (node.type === 'link' && node.url.startsWith('b:')) behaviors.add(node.url.slice(2));
    });
    const term = oneLine(textOf(heading));
    if (behaviors.size === 0) {
      const message = `the entry for ${term} links to no behavior that shows it`;
      problems.push({ file: glossary.file, line: lineOf(heading), message });
    }
    return {
      term,
      anchor,
      url: `${glossary.url}#${anchor}`,
      text: oneLine(textOf(body.find((node) => node.type === 'paragraph'))),
      behaviors: [...behaviors],
    };
  });
}

export interface Mention {
  term: Term;
  start: number;
  end: number;
}

/** Finds terms in prose: also as plurals, and whether written with a space, a hyphen or as one word. */
export function termFinder(terms: Term[]): (text: string) => Mention[] {
  const keyOf = (text: string): string => text.toLowerCase().replace(/[\s-]+/g, '');
  const linkable = terms
    .map((term) => ({ term, name: bareTerm(term.term).toLowerCase() }))
    .filter(({ name }) => !EVERYDAY.has(name) && /^[\w -]+$/.test(name))
    .sort((a, b) => b.name.length - a.name.length);
  if (linkable.length === 0) return () => [];
  const byKey = new Map(linkable.map(({ term, name }) => [keyOf(name), term]));
  const spellings = linkable.map(({ name }) =>
    name
      .replace(/(?<=thread)(?=safe)/, ' ')
      .split(/[ -]+/)
      .join('[\\s-]?'),
  );
  const pattern = new RegExp(`(?<![\\w-])(${spellings.join('|')})(?:e?s)?(?![\\w-])`, 'gi');
  return (text) =>
    [...text.matchAll(pattern)].flatMap(({ 0: whole, 1: name = '', index }) => {
      const term = byKey.get(keyOf(name));
      return term ? { term, start: index, end: index + whole.length } : [];
    });
}
