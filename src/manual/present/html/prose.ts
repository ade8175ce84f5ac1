// The manual's Markdown as HTML.
import type { Element, ElementContent, Root } from 'hast';
import type { Code, Heading, InlineCode, Link, RootContent, Table } from 'mdast';
import rehypeStringify from 'rehype-stringify';
import remarkRehype, { defaultHandlers, type Options } from 'remark-rehype';
import { unified } from 'unified';
import type { Behavior, BehaviorBlock, Deviation, Example, Reading, Timeline } from '../../model.js';
import { upstreamNotes, whoDeviates } from '../history.js';
import type { Highlight } from './highlight.js';
import { briefMarks, kindMark, sign } from './marks.js';
import { html, Markup } from './markup.js';

export interface ProseContext {
  /** From a path relative to the site's root to one that a browser can follow. */
  href(path: string): string;
  behavior(id: string): Behavior;
  timelines(behavior: Behavior): Markup | undefined;
  highlight: Highlight;
}

export type Prose = (nodes: RootContent[]) => Markup;

type Handlers = NonNullable<Options['handlers']>;
type State = Parameters<NonNullable<Handlers['link']>>[0];

/** A browser would end a line after its hyphen. */
const FLAG = /^--?[a-z][\w=,.+-]*$/i;

const raw = (markup: Markup): ElementContent => ({ type: 'raw', value: markup.toString() });

export function proseRenderer({ href, behavior, timelines, highlight }: ProseContext): Prose {
  const behaviorBlock = ({ id, children }: BehaviorBlock): Markup => {
    const stated = behavior(id);
    return html`<div class="behavior" id="${id}">
      <p>${stated.error && html`<b class="tag">${stated.error}</b> `}${phrasing(children)}</p>
      <div class="mark">
        <a href="${href(stated.url)}" title="${id}">${kindMark(stated)}<span class="marks">${briefMarks(stated)}</span></a>
        <button type="button" data-cite="${id}" aria-label="cite ${id}">cite</button>
      </div>
    </div>`;
  };

  const deviationBlock = (deviation: Deviation): Markup => {
    const notes = upstreamNotes(deviation.upstream).map(
      ({ text, url }) => html`${url ? html`<a href="${url}">${text}</a>` : text}. `,
    );
    return html`<div class="deviation" role="note">
      <p class="label">${sign('fail')}<a href="${href(behavior(deviation.of).url)}">Why this fails on ${whoDeviates(deviation)}</a></p>
      ${prose(deviation.children)}${notes.length > 0 && html`<p class="aside">${notes}</p>`}
    </div>`;
  };

  const readingBlock = ({ of, children }: Reading): Markup =>
    html`<div class="reading" role="note">
      <p class="label">Our reading of <a href="${href(behavior(of).url)}">${of}</a></p>
      ${prose(children)}
    </div>`;

  const exampleBlock = ({ file, value }: Example): Markup =>
    html`<figure class="listing"><figcaption>${file}</figcaption>${highlight(value, file.split('.').at(-1))}</figure>`;

  const timelineBlock = ({ of }: Timeline): Markup =>
    html`<div class="recorded">
      ${timelines(behavior(of))}
      <p class="aside">Recorded runs of <a href="${href(behavior(of).url)}">${of}</a></p>
    </div>`;

  const handlers: Handlers = {
    behavior: (_, node: BehaviorBlock) => raw(behaviorBlock(node)),
    deviation: (_, node: Deviation) => raw(deviationBlock(node)),
    reading: (_, node: Reading) => raw(readingBlock(node)),
    example: (_, node: Example) => raw(exampleBlock(node)),
    timeline: (_, node: Timeline) => raw(timelineBlock(node)),
    code: (_, { value, lang }: Code) => raw(highlight(value, lang)),
    inlineCode: (state: State, node: InlineCode): Element => {
      const element = defaultHandlers.inlineCode(state, node);
      if (FLAG.test(node.value)) element.properties.className = ['flag'];
      return element;
    },
    heading: (state: State, node: Heading): Element => {
      const element = defaultHandlers.heading(state, node);
      return { ...element, properties: { id: node.data?.anchor } };
    },
    link: (state: State, node: Link): Element => {
      const element = defaultHandlers.link(state, node);
      if (node.url.startsWith('/')) element.properties.href = href(node.url);
      if (node.data?.internal?.to === 'term') element.properties.className = ['term'];
      return element;
    },
    table: (state: State, node: Table): Element => {
      const table = defaultHandlers.table(state, node);
      unheadEmptyCells(table);
      const properties = { className: ['scrolls'], tabIndex: 0 };
      return { type: 'element', tagName: 'div', properties, children: [table] };
    },
  };

  // Only the handlers above make raw nodes: HTML in the Markdown itself is never passed on.
  const processor = unified()
    .use(remarkRehype, { handlers })
    .use(rehypeStringify, { allowDangerousHtml: true });
  const toHast = (children: RootContent[]): Root => processor.runSync({ type: 'root', children });

  function phrasing(children: BehaviorBlock['children']): Markup {
    const [paragraph] = toHast([{ type: 'paragraph', children }]).children as [Element];
    return new Markup(processor.stringify({ type: 'root', children: paragraph.children }));
  }

  function prose(nodes: RootContent[]): Markup {
    return new Markup(processor.stringify(toHast(nodes)));
  }

  return prose;
}

/** The corner of a table is often blank, and a screen reader would announce it as a header. */
function unheadEmptyCells(element: Element): void {
  if (element.tagName === 'th' && element.children.length === 0) element.tagName = 'td';
  for (const child of element.children) if (child.type === 'element') unheadEmptyCells(child);
}
