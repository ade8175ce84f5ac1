// Markdown drops some of what an author wrote, and HTML can show more than a terminal or a citation.
// This rewrites the tree so that every output says the same, and reports what it cannot keep.
import type {
  Definition,
  Emphasis,
  Link,
  List,
  Nodes,
  Parent,
  PhrasingContent,
  Root,
  RootContent,
  Strong,
  Table,
} from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { isC } from './c-in-prose.js';
import { extentOf, lineOf } from './markdown.js';
import type { Report } from './yaml.js';

/** Words for what HTML shows by other means. Every other output takes it for plain text. */
interface SpelledOut extends Parent {
  type: 'spelledOut';
  children: PhrasingContent[];
}

declare module 'mdast' {
  interface PhrasingContentMap {
    spelledOut: SpelledOut;
  }
  interface RootContentMap {
    spelledOut: SpelledOut;
  }
}

const spelledOut = (value: string): SpelledOut => ({
  type: 'spelledOut',
  children: [{ type: 'text', value }],
  data: { hName: 'span', hProperties: { hidden: true } },
});

const withTitle = (link: Link): Link =>
  link.title ? { ...link, children: [...link.children, spelledOut(` (${link.title})`)] } : link;

/** `text` is what `root` was parsed from. */
export function keepMeaning(root: Root, text: string, report: Report): void {
  const warn = (node: Nodes, message: string): void => report(lineOf(node), message, 'warning');
  const written = (node: Nodes): string => text.slice(...extentOf(node));
  const { definitions, used } = definitionsIn(root);

  function unusedDefinition(node: Definition): RootContent[] {
    const inForce = definitions.get(node.identifier);
    if (used.has(node.identifier) && inForce?.url === node.url) return [];
    // Such as `[EINVAL]: invalid`, which was never meant as a link. `[//]: # (note)` is a comment.
    if (!/^(?:[a-z][\w+.-]*:.|[#/.]|$)/i.test(node.url)) return [asParagraph(node)];
    const cause = inForce === node ? 'no link uses it' : `line ${lineOf(inForce ?? node)} defines it first`;
    warn(node, `[${node.label}] is left out: ${cause}`);
    return [];
  }

  const asParagraph = (node: Nodes): RootContent => ({
    type: 'paragraph',
    children: [{ type: 'text', value: written(node), position: node.position }],
    position: node.position,
  });

  function emphasis(node: Emphasis | Strong): RootContent[] {
    const [start, end] = extentOf(node);
    const width = node.type === 'strong' ? 2 : 1;
    const marker = text.slice(start, start + width);
    const inside = text.slice(start + width, end - width);
    const [before, after] = [text.slice(Math.max(0, start - 2), start), text.slice(end, end + 2)];
    if (!isC({ marker, inside, before, after })) return [node];
    const literal = (): RootContent => ({ type: 'text', value: marker, position: node.position });
    return [literal(), ...node.children, literal()];
  }

  function foldExtraCells({ children: rows }: Table): void {
    const columns = rows[0]?.children.length ?? 0;
    for (const row of rows) {
      const extra = row.children.splice(columns).filter((cell) => textOf(cell));
      if (extra.length === 0) continue;
      warn(
        row,
        'the row has more cells than the header, so the last holds the rest; in a cell, write | as \\|',
      );
      row.children
        .at(-1)
        ?.children.push(
          ...extra.flatMap((cell): PhrasingContent[] => [{ type: 'text', value: ' | ' }, ...cell.children]),
        );
    }
  }

  function checkNumbers({ children: items, start }: List): void {
    const numbers = items.map((item) => Number.parseInt(written(item), 10));
    // Giving every item the same number is a common way to have them counted.
    if (numbers.every((number) => number === start)) return;
    const at = numbers.findIndex((number, index) => number !== (start ?? 1) + index);
    const item = items[at];
    if (item)
      warn(
        item,
        `item ${numbers[at]} is shown as ${(start ?? 1) + at}; to keep the number, write ${numbers[at]}\\.`,
      );
  }

  function checkEntities(node: Nodes): void {
    const source = written(node);
    const address = /(?<=(?:=|\breturn|\*\)) ?)&[a-z]\w*;/i.exec(source);
    if (!address || /^&(?:amp|lt|gt|quot|nbsp);/.test(address[0]) || textOf(node).includes(address[0]))
      return;
    const line = lineOf(node) + source.slice(0, address.index).split('\n').length - 1;
    report(line, `${address[0]} is read as an HTML entity; if it is C, put it in backticks`, 'warning');
  }

  function rewrite(node: RootContent): RootContent[] {
    switch (node.type) {
      case 'definition':
        return unusedDefinition(node);
      case 'footnoteDefinition':
        return [asParagraph(node)];
      case 'link':
        return [withTitle(node)];
      case 'linkReference': {
        const { url = '', title } = definitions.get(node.identifier) ?? {};
        return [withTitle({ type: 'link', url, title, children: node.children, position: node.position })];
      }
      case 'image':
      case 'imageReference':
      case 'footnoteReference':
        report(lineOf(node), 'a page cannot hold images or footnotes, which a terminal cannot show');
        return [];
      case 'delete':
        return [{ ...node, children: [spelledOut('~~'), ...node.children, spelledOut('~~')] }];
      case 'emphasis':
      case 'strong':
        return emphasis(node);
      case 'table':
        foldExtraCells(node);
        break;
      case 'list':
        if (node.ordered) checkNumbers(node);
        break;
      case 'code':
        if (node.meta) warn(node, `"${node.meta}" is left out: a fence's first line names only the language`);
        break;
      case 'blockquote':
        if (/^>(?:=| ?-?\d+(?![\d.)]))/.test(written(node)))
          warn(node, 'this > starts a quotation; for the sign, write \\>');
        break;
      case 'text':
        checkEntities(node);
    }
    return [node];
  }

  const rewriteWithin = (parent: Parent): void => {
    parent.children = parent.children.flatMap((node) => {
      if ('children' in node) rewriteWithin(node);
      return rewrite(node);
    });
  };
  rewriteWithin(root);
}

function definitionsIn(root: Root): { definitions: Map<string, Definition>; used: Set<string> } {
  const definitions = new Map<string, Definition>();
  const used = new Set<string>();
  visit(root, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier))
      definitions.set(node.identifier, node);
    if (node.type === 'linkReference' || node.type === 'imageReference') used.add(node.identifier);
  });
  return { definitions, used };
}
