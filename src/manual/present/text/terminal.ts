import colors from 'picocolors';
import { type Block, type Layout, MANUAL_TITLE } from './layout.js';
import { fill, type Line, layTable, merged, spaces, widthOf } from './spans.js';

const MARGIN = 7;
const NARROWEST = 20;

export function paint(lines: Line[], styled: boolean): string {
  const { bold, underline, dim } = colors.createColors(styled);
  const styles = { bold, italic: underline, quiet: dim };
  return lines
    .map((line) =>
      merged(line)
        .map(({ text, style }) => (style ? styles[style](text) : text))
        .join(''),
    )
    .map((text) => `${text.trimEnd()}\n`)
    .join('');
}

export const indented = (lines: Line[], columns: number): Line[] =>
  lines.map((line) => [spaces(columns), ...line]);

export function toTerminal({ name, section, names, summary, blocks }: Layout, width: number): Line[] {
  const title = `${name}(${section})`;
  const gap = width - 2 * title.length - MANUAL_TITLE.length;
  const header: Line =
    gap < 4
      ? [{ text: title }]
      : [
          { text: title },
          spaces(gap >> 1),
          { text: MANUAL_TITLE },
          spaces(gap - (gap >> 1)),
          { text: title },
        ];
  const nameSection: Block[] = [
    { is: 'section', title: 'NAME' },
    { is: 'paragraph', spans: [{ text: `${names.join(', ')} - ${summary}` }] },
  ];
  return [header, [], ...lay([...nameSection, ...blocks], MARGIN, width)];
}

function lay(blocks: Block[], margin: number, width: number): Line[] {
  return blocks.flatMap((block, index) => {
    const before = blocks[index - 1];
    const gap = before && before.is !== 'section' && before.is !== 'subsection' ? [[]] : [];
    return [...gap, ...layBlock(block, margin, width)];
  });
}

function layBlock(block: Block, margin: number, width: number): Line[] {
  const room = Math.max(NARROWEST, width - margin);
  switch (block.is) {
    case 'section':
      return fill([{ text: block.title, style: 'bold' }], width);
    case 'subsection':
      return indented(fill([{ text: block.title, style: 'bold' }], width - 3), 3);
    case 'paragraph': {
      const note = fill([{ text: block.note ?? '', style: 'quiet' }], room);
      return indented([...fill(block.spans, room), ...note], margin);
    }
    case 'code':
      return indented(
        block.lines.map((text) => [{ text }]),
        margin,
      );
    case 'table':
      return indented(layTable(block.rows, room), margin);
    case 'item': {
      const lines = lay(block.blocks, margin + block.indent, width);
      const spare = block.indent - widthOf([block.tag]);
      if (spare < 1) return [...indented(fill([block.tag], width - margin), margin), ...lines];
      // A line's first span is its indentation, of which the tag takes a part.
      const [[indentation = spaces(0), ...first] = [], ...rest] = lines;
      const after = spaces(indentation.text.length - margin - widthOf([block.tag]));
      return [[spaces(margin), block.tag, after, ...first], ...rest];
    }
  }
}
