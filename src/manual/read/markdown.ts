// Markdown to mdast, within limits.
import type { Nodes, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { LIMITS } from './limits.js';
import type { Report } from './yaml.js';

// With HTML off, `<pthread.h>` and `<script>` are both just text.
const parser = unified()
  .use(remarkParse)
  .data('micromarkExtensions', [{ disable: { null: ['htmlFlow', 'htmlText'] } }])
  .use(remarkGfm, { singleTilde: false })
  .freeze();

const TOO_DEEP = `nested deeper than the limit of ${LIMITS.nesting} levels`;

export const lineOf = (node: Nodes): number => node.position?.start.line ?? 1;

/** Where a node starts and ends in the text that was parsed. */
export const extentOf = ({ position }: Nodes): [number, number] => [
  position?.start.offset ?? 0,
  position?.end.offset ?? 0,
];

/** The tree as the parser gives it. Undefined, with a report, if the text is past a limit. */
export function parseMarkdown(lines: string[], report: Report): Root | undefined {
  if (!withinLimits(lines, report)) return undefined;
  const root = parser.parse(lines.join('\n'));
  const tooDeep = findTooDeep(root, 0);
  if (tooDeep) {
    report(lineOf(tooDeep), TOO_DEEP);
    return undefined;
  }
  return root;
}

const CONTAINERS = new RegExp(`^(?: {0,3}(?:>|[-+*] |\\d{1,9}[.)] )| {4}|\\t){${LIMITS.nesting + 1}}`);
const OPENS_OR_CLOSES = /(\[|(?<![^\s(])[*_~]+(?=[^\s*_~]))|\]|(?<=[^\s*_~])[*_~]+(?![\w*~])/g;

/** A rough count before parsing, because the parser takes minutes on what this refuses. */
function withinLimits(lines: string[], report: Report): boolean {
  let fenced = false;
  let length = 0;
  let depth = 0;
  for (const [index, line] of lines.entries()) {
    const isFence = /^ *(`{3,}[^`]*$|~{3,}[^~]*$)/.test(line);
    if (isFence) fenced = !fenced;
    if (isFence || /^ *($|[-+*] |\d{1,9}[.)] |\|)/.test(line)) length = depth = 0;
    if (fenced) continue;
    length += line.length + 1;
    if (length > LIMITS.paragraph) {
      report(index + 1, `paragraph longer than the limit of ${LIMITS.paragraph} characters`);
      return false;
    }
    let tooDeep = CONTAINERS.test(line);
    for (const [marks, opens] of line.replace(/`[^`]+`/g, 'code').matchAll(OPENS_OR_CLOSES)) {
      depth = Math.max(0, depth + (opens ? marks.length : -marks.length));
      tooDeep ||= depth > LIMITS.nesting;
    }
    if (tooDeep) {
      report(index + 1, TOO_DEEP);
      return false;
    }
  }
  return true;
}

function findTooDeep(node: Nodes, depth: number): Nodes | undefined {
  if (!('children' in node)) return undefined;
  if (depth > LIMITS.nesting + 1) return node;
  for (const child of node.children) {
    const found = findTooDeep(child, child.type === 'listItem' ? depth : depth + 1);
    if (found) return found;
  }
  return undefined;
}
