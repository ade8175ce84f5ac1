// A page as the few kinds of block that both a terminal and roff can show.
import type { Link, PhrasingContent, RootContent } from 'mdast';
import type { TraceEvent } from '../../../scenario/result.js';
import type { Behavior, Manual, Page } from '../../model.js';
import { MAIN_LIBRARIES, oneLine, REFERENCE } from '../../vocabulary.js';
import { blame, describeTarget, evidence, standingLabel } from '../answer.js';
import { upstreamNotes, whoDeviates } from '../history.js';
import { type Line, plainText, type Span } from './spans.js';

export type Block =
  | { is: 'section'; title: string }
  | { is: 'subsection'; title: string }
  /** The note is a behavior's mark, on a line of its own. */
  | { is: 'paragraph'; spans: Span[]; note?: string }
  | { is: 'code'; lines: string[] }
  | { is: 'table'; rows: Line[][] }
  /** Blocks set in by `indent` columns, with the tag in the space that this leaves. */
  | { is: 'item'; tag: Span; indent: number; blocks: Block[] };

export interface Layout {
  name: string;
  section: 3 | 7;
  /** For the NAME section, which each renderer writes in its own way. */
  names: string[];
  summary: string;
  blocks: Block[];
}

export const MANUAL_TITLE = 'POSIX Threads Manual';

function markOf(behavior: Behavior): string {
  const vouched = behavior.system?.vendor ? 'Documented by the vendor.' : evidence(behavior, []);
  return `${standingLabel(behavior)}. ${vouched}`;
}

const printable = (text: string): string => text.replace(/\p{Cc}|[\u2028-\u202e\u2066-\u2069]/gu, ' ');

const code = (text: string): Block => ({
  is: 'code',
  lines: text.split('\n').map((line) => printable(line.replaceAll('\t', '    ')).trimEnd()),
});

const paragraph = (text: string, style?: Span['style']): Block => ({
  is: 'paragraph',
  spans: [{ text: oneLine(text), style }],
});

export function layOutPages({ pages, behaviors, targets }: Manual): Layout[] {
  const byId = new Map(behaviors.map((behavior) => [behavior.id, behavior]));
  const libraries = targets
    .filter(({ name }) => MAIN_LIBRARIES.includes(name))
    .map((target) => describeTarget(target));
  return pages.map((page) => {
    const section = (title: string, blocks: Block[]): Block[] =>
      blocks.length > 0 ? [{ is: 'section', title }, ...blocks] : [];
    const documents = page.sources
      .filter((source) => !source.section)
      .map(({ title, url }) => paragraph(url ? `${title} <${url}>` : title));
    const results = libraries.length > 0 ? ` Results are from runs on ${libraries.join(' and ')}.` : '';
    const versions = targets.some(({ name, earlier }) => earlier && MAIN_LIBRARIES.includes(name))
      ? ' They name a version only where versions differ.'
      : '';
    const legend = `Brackets hold a behavior's id; "pthread-spec cite ID" gives its sources.${results}${versions}`;
    return {
      name: page.name,
      section: page.section,
      names: page.section === 3 ? page.functions : [page.name],
      summary: page.summary,
      blocks: [
        ...section('SYNOPSIS', page.synopsis ? [code(page.synopsis)] : []),
        ...page.sections.flatMap(({ title, children }) => section(title, toBlocks(children, page, byId))),
        ...section('COLOPHON', [paragraph(legend), ...documents]),
      ],
    };
  });
}

function toBlocks(nodes: RootContent[], page: Page, behaviors: Map<string, Behavior>): Block[] {
  const nested = (children: RootContent[]): Block[] => toBlocks(children, page, behaviors);
  const item = (tag: Span, indent: number, blocks: Block[]): Block[] =>
    blocks.length > 0 ? [{ is: 'item', tag, indent, blocks }] : [];
  return nodes.flatMap((node): Block | Block[] => {
    switch (node.type) {
      case 'heading': {
        const title = oneLine(plainText(toSpans(node.children, page)));
        return node.depth === 3 && node.data?.anchor ? { is: 'subsection', title } : paragraph(title, 'bold');
      }
      case 'paragraph':
        return { is: 'paragraph', spans: toSpans(node.children, page) };
      case 'code':
      case 'example':
        return node.value.trim() ? code(node.value) : [];
      case 'thematicBreak':
        return paragraph('* * *');
      case 'blockquote':
        return item({ text: '' }, 4, nested(node.children));
      case 'list':
        return node.children.flatMap(({ checked, children }, index) => {
          const bullet = node.ordered ? `${(node.start ?? 1) + index}.` : '-';
          const box = typeof checked === 'boolean' && `[${checked ? 'x' : ' '}]`;
          const text = box ? (node.ordered ? `${bullet} ${box}` : box) : bullet;
          const blocks = nested(children);
          // A line that holds only `2024.` is an item with nothing in it.
          if (blocks.length === 0) return paragraph(text);
          return item({ text }, Math.max(text.length + 1, node.ordered ? 4 : 3), blocks);
        });
      case 'table':
        return {
          is: 'table',
          rows: node.children.map((row) => row.children.map((cell) => toSpans(cell.children, page))),
        };
      case 'behavior': {
        const behavior = behaviors.get(node.id);
        const note = behavior && `[${node.id}: ${markOf(behavior)}]`;
        const statement: Block = { is: 'paragraph', spans: toSpans(node.children, page), note };
        return behavior?.error ? item({ text: behavior.error, style: 'bold' }, 7, [statement]) : statement;
      }
      case 'deviation': {
        const tag = oneLine(
          `Deviation in ${whoDeviates(node)}${node.cause ? `, ${blame(node.cause)}` : ''}:`,
        );
        const notes = upstreamNotes(node.upstream).map(({ text, url }) =>
          paragraph(url ? `${text} <${url}>.` : `${text}.`),
        );
        return item({ text: tag, style: 'italic' }, 4, [...nested(node.children), ...notes]);
      }
      case 'reading':
        return item({ text: `Our reading of ${node.of}:`, style: 'italic' }, 4, nested(node.children));
      case 'timeline':
        return timeline(node.of, behaviors.get(node.of));
      default:
        return [];
    }
  });
}

function timeline(id: string, behavior: Behavior | undefined): Block[] {
  const target = [REFERENCE, ...MAIN_LIBRARIES].find((name) => behavior?.results[name]?.trace?.length);
  const trace = target && behavior?.results[target]?.trace;
  if (!trace) return [paragraph(`[${id}: no timeline is recorded]`, 'quiet')];
  const outcomeOf = ({ type, outcome }: TraceEvent): string =>
    ({ returns: outcome, ends: outcome, undefined: `undefined: ${outcome}`, enters: 'is called' })[
      type as string
    ] ?? type;
  const rows = [
    ['Thread', 'Step', 'Outcome'],
    ...trace.map((event) => [event.lane, event.call, outcomeOf(event)]),
  ].map((row) => row.map((text) => [{ text: oneLine(text) }]));
  return [
    paragraph(`[${id}, as run on ${target === REFERENCE ? 'the ' : ''}${target}]`, 'quiet'),
    { is: 'table', rows },
  ];
}

function toSpans(nodes: PhrasingContent[], page: Page, style?: Span['style']): Span[] {
  return nodes.flatMap((node): Span | Span[] => {
    if (node.type === 'inlineCode') return { text: printable(node.value), style: 'bold' };
    if (node.type === 'text') return { text: printable(node.value), style };
    if (node.type === 'strong') return toSpans(node.children, page, 'bold');
    if (node.type === 'emphasis') return toSpans(node.children, page, 'italic');
    if (!('children' in node)) return { text: ' ' };
    const spans = toSpans(node.children, page, style);
    const destination = node.type === 'link' && spellOut(node, plainText(spans), page);
    return destination ? [...spans, { text: ` ${printable(destination)}`, style: 'quiet' }] : spans;
  });
}

/** Nobody can click here, so say where a link leads, unless its text or the page already does. */
function spellOut({ url, data }: Link, text: string, page: Page): string | undefined {
  const { internal } = data ?? {};
  if (!internal) return text.includes(url.replace(/^mailto:|\/$/g, '')) ? undefined : `<${url}>`;
  if (internal.to === 'term' || text.includes(internal.name)) return undefined;
  if (internal.to === 'behavior')
    return page.behaviors.includes(internal.name) ? undefined : `[${internal.name}]`;
  return internal.name === page.name ? undefined : `(see ${internal.name}(${internal.section}))`;
}
