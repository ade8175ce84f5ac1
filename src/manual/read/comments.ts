// Leaves out `<!-- comments -->`, and with them any block inside. Other HTML is text, so the parser cannot.
import type { RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import { lineAt } from '../../support/text-file.js';
import { type Directive, readBlocks } from './directives.js';
import { LIMITS } from './limits.js';
import { extentOf, parseMarkdown } from './markdown.js';
import type { Report } from './yaml.js';

type Extent = [start: number, end: number];

// A comment is first marked, so that offsets and lines stay. `readTextFile` lets neither mark through.
const GONE = '\0';
const GONE_NEWLINE = '\r';

const erase = (comment: string): string => comment.replace(/[^\n]/g, GONE).replaceAll('\n', GONE_NEWLINE);

/** Where the code is, in order. Undefined, with a report, if the text is past a limit. */
function codeIn(text: string, report: Report): Extent[] | undefined {
  const lines = text.split(/[\n\r]/).map((line) => {
    if (line.startsWith('::')) return '*'.repeat(line.length);
    return line.replaceAll(GONE, /[^\0\s]/.test(line) ? 'x' : ' ');
  });
  const root = parseMarkdown(lines, report);
  const extents: Extent[] = [];
  if (root) visit(root, ['code', 'inlineCode'], (node) => void extents.push(extentOf(node)));
  return root && extents;
}

/** In a sentence, or under a tag, a comment is HTML like any other, unless it reaches a block's markup. */
function isLeftOut(text: string, [start, end]: Extent): boolean {
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const before = text.slice(lineStart, start);
  const above = text.slice(text.lastIndexOf('\n', lineStart - 2) + 1, lineStart);
  const isUnderTag = /^<\/?\w+( [^>]*)?>\n$/.test(above);
  if (/^[\s>]*(?:<!--.*-->\s*|\0[\0\s]*)?$/.test(before) && !isUnderTag) return true;
  // A sentence may mention <!--, and the --> then belongs to a later comment.
  if (text.slice(start + 1, end).includes('<!--')) return false;
  return /^[ >]*::|<!--\s*::/m.test(before + text.slice(start, end));
}

function eraseComments(original: string, report: Report): string | undefined {
  let text = original;
  let code = codeIn(text, report);
  let nextCode = 0;
  let rereadings = 0;
  const pieces: string[] = [];
  let copied = 0;
  let close = 0;
  let [line, counted] = [1, 0];
  const opening = /(?<!\\)<!--/g;
  for (let match = opening.exec(text); match && code; match = opening.exec(text)) {
    const start = match.index;
    while ((code[nextCode]?.[1] ?? Number.POSITIVE_INFINITY) <= start) nextCode++;
    if ((code[nextCode]?.[0] ?? Number.POSITIVE_INFINITY) <= start) continue;
    [line, counted] = [line + lineAt(original.slice(counted, start), start - counted) - 1, start];
    if (close < start + 2) close = text.indexOf('-->', start + 2);
    if (close < 0) {
      report(line, 'this <!-- has no -->, so it is shown as text and hides nothing', 'warning');
      break;
    }
    const end = close + '-->'.length;
    if (!isLeftOut(text, [start, end])) {
      report(line, 'this comment is shown as text; to leave it out, start a line with it', 'warning');
      continue;
    }
    if (text.slice(start + 1, end).includes('<!--')) {
      report(
        line,
        `comments do not nest, so this one ends on line ${line + lineAt(text.slice(start), end - start) - 1}`,
        'warning',
      );
    }
    pieces.push(text.slice(copied, start), erase(text.slice(start, end)));
    opening.lastIndex = copied = end;

    // A fence or backtick that opens in the comment has misled the parser about what follows.
    while ((code[nextCode]?.[1] ?? Number.POSITIVE_INFINITY) <= end) nextCode++;
    if ((code[nextCode]?.[0] ?? end) >= end) continue;
    if (++rereadings > LIMITS.nesting) {
      report(line, `more than ${LIMITS.nesting} comments leave a fence or a backtick open`);
      return undefined;
    }
    text = pieces.join('') + text.slice(copied);
    [code, nextCode] = [codeIn(text, report), 0];
  }
  return code && pieces.join('') + text.slice(copied);
}

/** Each line that is left, with its number. One that held only a comment goes, and splits no table or paragraph. */
function linesLeft(erased: string): [text: string, line: number][] {
  let line = 0;
  return erased.split('\n').flatMap((joined) =>
    joined.split(GONE_NEWLINE).flatMap((text): [string, number][] => {
      line++;
      if (!joined.includes(GONE)) return [[text, line]];
      const left = text
        .replace(/^([\s>]*)\0[\0\s]*/, '$1')
        .replaceAll(GONE, '')
        .trimEnd();
      return /^[\s>]*$/.test(left) ? [] : [[left, line]];
    }),
  );
}

/** As `readBlocks`, without the comments. Also gives the lines that were read. */
export function readUncommented(
  lines: string[],
  report: Report,
): { blocks?: (RootContent | Directive)[]; body: string[] } {
  if (!lines.some((line) => line.includes('<!--'))) return { blocks: readBlocks(lines, report), body: lines };
  const erased = eraseComments(lines.join('\n'), report);
  if (erased === undefined) return { body: lines };
  const left = linesLeft(erased);
  const inFile = (line: number): number => left[line - 1]?.[1] ?? line;
  const body = left.map(([text]) => text);
  const blocks = readBlocks(body, (line, ...rest) => report(inFile(line), ...rest));

  for (const block of blocks ?? []) {
    if (block.type === 'directive') block.line = inFile(block.line);
    for (const top of block.type === 'directive' ? block.children : [block]) {
      visit(top, (node) => {
        const { start, end } = node.position ?? {};
        if (start && end) node.position = { start: { ...start, line: inFile(start.line) }, end };
      });
    }
  }
  return { blocks, body };
}
