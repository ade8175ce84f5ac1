// Citations to paste. Pure, so that a browser can use it.
import type { PhrasingContent } from 'mdast';
import type { Behavior, Column, Source } from '../model.js';
import { oneLine } from '../vocabulary.js';
import {
  answer,
  demand,
  describeSource,
  evidence,
  type Standing,
  splitAtCode,
  standingLabel,
} from './answer.js';
import { siteUrl } from './entry.js';
import { wrap } from './text/spans.js';

export const CITATION_FORMATS = ['markdown', 'text', 'trailer', 'comment'] as const;
export type CitationFormat = (typeof CITATION_FORMATS)[number];

export type Cited = Standing & Pick<Behavior, 'id' | 'text' | 'children' | 'sources' | 'results' | 'url'>;

const COMMENT_WIDTH = 72;

/** An address that leads each reader to their own machine. */
export function isLoopback(site: string): boolean {
  const host = URL.canParse(site) ? new URL(site).hostname : '';
  return /^((.+\.)?localhost(\.localdomain)?\.?|(127|0)(\.\d+){3}|\[::(1|ffff:7f\w\w:\w+)?\])$/.test(host);
}

const linkTo = ({ url }: Cited, site?: string): string | undefined =>
  site && !isLoopback(site) ? siteUrl(url, site) : undefined;

export const describeOrigin = (behavior: Cited, site?: string): string =>
  linkTo(behavior, site) ?? `pthread-spec ${behavior.id}`;

const sourceHeading = (sources: Source[]): string => (sources.length > 1 ? 'Sources:' : 'Source:');
const sourceLabels = (sources: Source[]): string[] =>
  sources.map((one, index) => withoutRepetition(one, sources[index - 1]));

export const describeSources = (sources: Source[]): string =>
  `${sourceHeading(sources)} ${sourceLabels(sources).join('; ')}.`;

/** Without a `site` that others can open there is no link, and the id is what leads a reader back. */
export function cite(behavior: Cited, targets: Column[], format: CitationFormat, site?: string): string {
  const { id, text, sources } = behavior;
  const link = linkTo(behavior, site);
  const origin = describeOrigin(behavior, site);
  const source = sourceHeading(sources);
  const labels = sourceLabels(sources);
  const sourceLine = describeSources(sources);

  switch (format) {
    case 'text':
      return [`"${text}"`, answer(behavior, targets), sourceLine, origin].join('\n');
    case 'trailer':
      return `Pthread-Spec: ${id} (${standingLabel(behavior)})${link ? ` ${link}` : ''}`;
    case 'comment': {
      const lines = [text, answer(behavior, targets), sourceLine, origin].flatMap((part) =>
        wrap(insideComment(part), COMMENT_WIDTH - ' * '.length),
      );
      return ['/*', ...lines.map((line) => ` * ${line}`), ' */'].join('\n');
    }
    case 'markdown': {
      const cited = labels.map((label, index) => markdownLink(escapeMarkdown(label), sources[index]?.url));
      const facts = [
        `**${escapeMarkdown(demand(behavior))}.**`,
        splitAtCode(evidence(behavior, targets))
          .map((part, index) => (index % 2 ? markdownCode(part) : escapeMarkdown(part)))
          .join(''),
        `${source} ${cited.join('; ')}.`,
        `pthread-spec: ${markdownLink(`\`${id}\``, link)}`,
      ];
      const statement = oneLine(toMarkdown(behavior.children)).replace(/^(\d*)([-+#=.)])/, '$1\\$2');
      return `> ${statement}\n>\n> ${facts.filter(Boolean).join(' ')}`;
    }
  }
}

/** A document, and its page, are named once for the sections that follow each other. */
function withoutRepetition(source: Source, before: Source | undefined): string {
  if (!source.section || source.title !== before?.title) return describeSource(source);
  const [page, part] = source.section.split(/(?<=[)>]), /);
  return part && before.section?.startsWith(`${page}, `) ? part : source.section;
}

/** No end of the comment, no start of another, and no trigraph or backslash that would join lines. */
const insideComment = (text: string): string =>
  oneLine(text)
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?[=/'()!<>-])/g, '$& ')
    .replace(/\\(?= |$)/g, '\\.');

// An underscore between letters is no emphasis, and names from C stay readable without its escape.
const escapeMarkdown = (text: string): string =>
  text.replace(/[\\`*[\]<>&~|$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&');

const markdownLink = (label: string, url?: string): string =>
  url ? `[${label}](${url.replace(/[()\\<> ]/g, (c) => `%${c.charCodeAt(0).toString(16)}`)})` : label;

function markdownCode(code: string): string {
  const longest = Math.max(0, ...(code.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, pad] = ['`'.repeat(longest + 1), longest ? ' ' : ''];
  return fence + pad + code + pad + fence;
}

/** Code stays code. Links into the manual and emphasis are dropped. */
function toMarkdown(nodes: PhrasingContent[]): string {
  return nodes
    .map((node) => {
      if (node.type === 'inlineCode') return markdownCode(node.value);
      if ('children' in node) return toMarkdown(node.children);
      return node.type === 'text' ? escapeMarkdown(node.value) : ' ';
    })
    .join('');
}
