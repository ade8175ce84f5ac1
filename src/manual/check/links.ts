// Resolves the links that authors write, and adds those of function names and glossary terms.
import { distance } from 'fastest-levenshtein';
import type { Link, Parent, PhrasingContent, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Problem } from '../../support/errors.js';
import { didYouMean } from '../../support/suggest.js';
import type { InternalLink, Manual, Page, Term } from '../model.js';
import { asRoot, bareTerm, GLOSSARY, splitEntries, termFinder } from '../read/glossary.js';
import { lineOf } from '../read/markdown.js';
import { citesPosix, isPosixFunction, posixSource } from '../read/posix.js';
import { behaviorUrl, pageUrl, slug } from '../vocabulary.js';

type Destination = Pick<Link, 'url' | 'data'>;

const to = (url: string, internal: InternalLink): Destination => ({ url, data: { internal } });

const automatic = ({ url, data }: Destination, child: PhrasingContent): Link => ({
  type: 'link',
  url,
  ...(data?.internal && { data: { internal: { ...data.internal, automatic: true } } }),
  children: [child],
});

const toTerm = ({ url, anchor }: Term): Destination => to(url, { to: 'term', name: anchor });
const toPage = (name: string, { section }: Page): Destination =>
  to(pageUrl(name, section), { to: 'page', name, section });

export const pagesByName = (pages: Page[]): Map<string, Page> =>
  new Map(pages.flatMap((page) => [page.name, ...page.functions].map((name) => [name, page])));

export function linkPages(manual: Manual, ids: Set<string>, problems: Problem[]): void {
  const pages = pagesByName(manual.pages);
  const resolve = resolver(manual, pages, ids);
  const findTerms = termFinder(manual.terms);

  for (const page of manual.pages) {
    const report = (node: RootContent, message: string): void =>
      void problems.push({ file: page.file, line: lineOf(node), message });
    const seeAlso = page.sections.find(({ title }) => title === 'SEE ALSO')?.children ?? [];

    const toFunction = (text: string, node: RootContent, inSeeAlso: boolean): Destination | undefined => {
      const [, name = '', call] = /^([\w-]+)(\(.*\))?$/s.exec(text) ?? [];
      const target = pages.get(name);
      if (target) {
        const numbered = /^\((\d)\)$/.exec(call ?? '')?.[1];
        const meant = target.section === 7 ? numbered === '7' : call || name.includes('_');
        return meant && target !== page ? toPage(name, target) : undefined;
      }
      if (!call) return undefined;
      if (!isPosixFunction(name)) {
        const near = misspelled(name, pages);
        if (near) report(node, `unknown function ${name}(); did you mean ${near}()?`);
        return undefined;
      }
      const source = posixSource(`posix:${name}`);
      return inSeeAlso && typeof source === 'object' && source.url ? { url: source.url } : undefined;
    };

    // A term links once on a page, and once in each entry of the glossary.
    const runs = page.name === GLOSSARY ? splitEntries(page) : [page.sections.flatMap((s) => s.children)];
    for (const run of runs) {
      const linked = new Set([run[0]?.type === 'heading' ? run[0].data?.anchor : undefined]);
      visit(asRoot(run), 'link', (link) => {
        const destination = resolve(link.url, page);
        if (typeof destination === 'string') report(link, destination);
        Object.assign(link, typeof destination === 'string' ? { url: page.url } : destination);
        if (link.data?.internal?.to === 'term') linked.add(link.data.internal.name);
      });

      const linkText = (value: string, node: RootContent, inSeeAlso: boolean): PhrasingContent[] =>
        value.split(/((?<![\w-])[\w-]+\(\d?\))/).flatMap((part, index) => {
          const destination = index % 2 ? toFunction(part, node, inSeeAlso) : undefined;
          if (destination) return automatic(destination, { type: 'text', value: part });
          const nodes: PhrasingContent[] = [];
          let from = 0;
          for (const { term, start, end } of findTerms(part)) {
            if (linked.has(term.anchor)) continue;
            linked.add(term.anchor);
            if (start > from) nodes.push({ type: 'text', value: part.slice(from, start) });
            nodes.push(automatic(toTerm(term), { type: 'text', value: part.slice(start, end) }));
            from = end;
          }
          return from < part.length ? [...nodes, { type: 'text', value: part.slice(from) }] : nodes;
        });

      const linkWithin = ({ children }: Parent, inSeeAlso: boolean): void => {
        const replaced = children.flatMap((node): RootContent | RootContent[] => {
          if (node.type === 'text') return linkText(node.value, node, inSeeAlso);
          if (node.type === 'inlineCode') {
            const destination = toFunction(node.value, node, inSeeAlso);
            return destination ? automatic(destination, node) : node;
          }
          if ('children' in node && node.type !== 'link' && node.type !== 'heading') {
            linkWithin(node, inSeeAlso || seeAlso.includes(node));
          }
          return node;
        });
        // In place, since a behavior and its block share their children.
        children.length = 0;
        for (const node of replaced) {
          const last = children.at(-1);
          if (last?.type === 'text' && node.type === 'text') last.value += node.value;
          else children.push(node);
        }
      };
      linkWithin(asRoot(run), false);
    }
  }
}

/** Prose may name functions of other systems, so only a slip of the keys counts as unknown. */
function misspelled(name: string, pages: Map<string, Page>): string | undefined {
  if (!name.includes('_') || name.startsWith('_') || name.length < 8) return undefined;
  return [...pages.keys()].find(
    (known) => distance(name, known) <= (name.length > 14 ? 2 : 1) && !/\d$/.test(name),
  );
}

/** A link's destination, or what is wrong with it. */
function resolver({ retired, terms }: Manual, pages: Map<string, Page>, ids: Set<string>) {
  const anchors = new Map(
    terms.flatMap((term) => [slug(bareTerm(term.term)), term.anchor].map((a) => [a, term])),
  );
  const anchorsOf = (page: Page): string[] => [
    ...page.behaviors,
    ...page.sections.flatMap(({ anchor, children }) => [
      anchor,
      ...children.flatMap((node) => (node.type === 'heading' && node.data?.anchor) || []),
    ]),
  ];

  return (url: string, from: Page): Destination | string => {
    const written = url.startsWith('#') ? `man:${from.name}${url}` : url;
    const [, scheme = '', rest = ''] = /^([a-z][\w+.-]*):(.*)$/is.exec(written) ?? [];
    const dead = (name: string, known: Iterable<string>): string =>
      `dead link ${url}${didYouMean(name, known)}`;
    if (citesPosix(url)) {
      const source = posixSource(url);
      return typeof source === 'string' ? `dead link ${url}: ${source}` : { url: source.url ?? '' };
    }
    switch (scheme.toLowerCase()) {
      case 'b': {
        if (ids.has(rest)) return to(behaviorUrl(rest), { to: 'behavior', name: rest });
        const heir = retired.find(({ id }) => id === rest)?.successor;
        return heir ? `dead link ${url}: it is retired in favor of ${heir}` : dead(rest, ids);
      }
      case 'term': {
        const term = anchors.get(rest.toLowerCase());
        return term ? toTerm(term) : dead(rest, anchors.keys());
      }
      case 'man': {
        const [name = '', anchor] = rest.split('#');
        const page = pages.get(name);
        if (!page) return dead(name, pages.keys());
        if (anchor && !anchorsOf(page).includes(anchor)) return dead(anchor, anchorsOf(page));
        const destination = toPage(name, page);
        return anchor ? { ...destination, url: `${destination.url}#${anchor}` } : destination;
      }
      case 'http':
      case 'https':
      case 'mailto':
        return URL.canParse(url) ? { url: new URL(url).href } : `bad link ${url}: not a URL`;
      default:
        return `refused link ${url}: a link starts with https:, http:, mailto:, b:, man:, term:, posix: or #`;
    }
  };
}
