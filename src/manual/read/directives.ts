// Reads `:::name{...}` blocks and `::name{...}` lines. Whatever looks like one and is not, is an error.
import type { Code, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import { didYouMean } from '../../support/suggest.js';
import { keepMeaning } from './keep-meaning.js';
import { lineOf, parseMarkdown } from './markdown.js';
import type { Report } from './yaml.js';

export interface Directive {
  type: 'directive';
  name: string;
  attributes: Map<string, string>;
  line: number;
  children: RootContent[];
}

const SHAPES = new Map([
  [
    'behavior',
    {
      colons: ':::',
      needs: ['id', 'kind', 'source'],
      takes: ['functions', 'error', 'keywords', 'system', 'options'],
    },
  ],
  ['deviation', { colons: ':::', needs: ['of', 'target'], takes: ['cause', 'fixed', 'fix', 'report'] }],
  ['reading', { colons: ':::', needs: ['of'], takes: [] }],
  ['example', { colons: '::', needs: ['file'], takes: [] }],
  ['timeline', { colons: '::', needs: ['of'], takes: [] }],
]);

const STRAY_MARKUP = /:::|(?:behaviou?r|deviation|reading|example|timeline) ?\{ ?(?:#|\w+=)/i;

/** The page's top-level blocks. A faulty directive is reported and left out. */
export function readBlocks(lines: string[], report: Report): (RootContent | Directive)[] | undefined {
  // A rule ends whatever came before it, except a code fence, so the parser itself tells us
  // which of these lines are code.
  const isMarkup = (line: number): boolean => lines[line - 1]?.startsWith('::') ?? false;
  const masked = lines.map((text, index) => (isMarkup(index + 1) ? '***' : text));
  const root = parseMarkdown(masked, report);
  if (!root) return undefined;
  keepMeaning(root, masked.join('\n'), report);
  visit(root, (node, _index, parent) => {
    if (node.type === 'code' && isFenced(node, lines)) restoreCode(node, lines, parent === root, report);
    else if (node.type === 'text' || node.type === 'code') {
      const stray = node.value.split('\n').findIndex((text) => STRAY_MARKUP.test(text));
      if (stray >= 0) {
        report(lineOf(node) + stray, 'block markup must stand alone on its line and start in column 1');
      }
    }
  });

  const blocks: (RootContent | Directive)[] = [];
  let open: Directive | undefined;
  const abandonOpen = (): void => {
    if (open) report(open.line, `:::${open.name} is not closed; end it with a line that holds only :::`);
    open = undefined;
  };
  for (const node of root.children) {
    const line = lineOf(node);
    if (node.type !== 'thematicBreak' || !isMarkup(line)) {
      if (node.type === 'heading') abandonOpen();
      (open?.children ?? blocks).push(node);
      continue;
    }
    const text = lines[line - 1] ?? '';
    if (/^:+$/.test(text)) {
      if (!open) report(line, `${text} closes no block`);
      else if (text !== ':::') report(line, `a block ends with exactly three colons`);
      open = undefined;
      continue;
    }
    abandonOpen();
    const { directive, valid, hasBody } = readOpening(text, line, report);
    if (valid) blocks.push(directive);
    if (hasBody) open = directive;
  }
  abandonOpen();
  return blocks;
}

const isFenced = (code: Code, lines: string[]): boolean =>
  /^(```|~~~)/.test(lines[lineOf(code) - 1]?.slice((code.position?.start.column ?? 1) - 1) ?? '');

function restoreCode(code: Code, lines: string[], atTopLevel: boolean, report: Report): void {
  const start = lineOf(code);
  const body = code.value.split('\n');
  if (atTopLevel) {
    code.value = body
      .map((text, at) => (lines[start + at]?.startsWith('::') ? lines[start + at] : text))
      .join('\n');
  }
  const end = code.position?.end.line ?? start;
  if (end === start || !/^[\s>]*(`{3,}|~{3,})$/.test(lines[end - 1] ?? '')) {
    report(start, 'this code fence is not closed');
  }
}

function readOpening(text: string, line: number, report: Report) {
  const [, colons = '', written = '', rest = ''] = /^(:+)\s*([\w-]*)\s*(.*)$/s.exec(text) ?? [];
  const name = written.toLowerCase();
  const directive: Directive = { type: 'directive', name, attributes: new Map(), line, children: [] };
  const shape = SHAPES.get(name);
  const faults: string[] = [];
  if (!shape) {
    const hint = didYouMean(name, SHAPES.keys()) || `; the blocks are ${[...SHAPES.keys()].join(', ')}`;
    faults.push(`unknown block ${colons}${written}${hint}`);
  } else if (colons !== shape.colons) {
    faults.push(`write ${shape.colons}${name}, with ${shape.colons.length} colons`);
  } else if (!rest.startsWith('{') || !rest.endsWith('}')) {
    faults.push(`${colons}${name} takes its attributes in {braces}, with nothing else on the line`);
  } else {
    const syntaxFault = readAttributes(rest.slice(1, -1), directive.attributes);
    if (syntaxFault) faults.push(syntaxFault);
    else {
      const known = [...shape.needs, ...shape.takes];
      for (const key of directive.attributes.keys()) {
        if (!known.includes(key)) faults.push(`unknown attribute ${key}${didYouMean(key, known)}`);
      }
      for (const key of shape.needs) {
        if (!directive.attributes.has(key)) faults.push(`${name} has no ${key === 'id' ? '#id' : key}`);
      }
    }
  }
  for (const fault of faults) report(line, fault);
  return { directive, valid: faults.length === 0, hasBody: (shape?.colons ?? colons) !== '::' };
}

/** Fills `attributes`, and returns the first fault. */
function readAttributes(text: string, attributes: Map<string, string>): string | undefined {
  const attribute = /(?:#(\S+)|([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s"'“”‘’]+)))(?:\s+|$)/y;
  const list = text.trim();
  while (attribute.lastIndex < list.length) {
    const rest = list.slice(attribute.lastIndex);
    const match = attribute.exec(list);
    if (!match) {
      const cause = /^[\w-]+=[“”‘’]/.test(rest)
        ? 'use straight quotes'
        : 'write name=value, or name="several words"';
      return `cannot read the attribute at ${rest.slice(0, 40)}; ${cause}`;
    }
    const key = match[2]?.toLowerCase() ?? 'id';
    const value = (match[1] ?? match[3] ?? match[4] ?? match[5] ?? '').trim();
    if (attributes.has(key)) return `attribute ${key} is given twice`;
    if (!value) return `attribute ${key} is empty`;
    attributes.set(key, value);
  }
  return undefined;
}
