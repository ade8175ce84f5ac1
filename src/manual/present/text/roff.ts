// The man(7) macros that groff and mandoc both read. Text never starts a request or an escape.
import { type Block, type Layout, MANUAL_TITLE } from './layout.js';
import { fill, type Line, layTable, merged, type Span } from './spans.js';

const SOURCE_WIDTH = 72;
/** What is left of 80 columns after the margins. */
const TABLE_WIDTH = 71;

const GLYPHS: Record<string, string> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
};

const FONTS = { bold: '\\fB', italic: '\\fI', quiet: '' };

function glyph(character: string): string {
  if (/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u.test(character)) return ' ';
  const point = character.codePointAt(0) ?? 0;
  return GLYPHS[character] ?? `\\[u${point.toString(16).toUpperCase().padStart(4, '0')}]`;
}

const literal = (text: string): string => text.replace(/[\\\-"'`^~]|[^ -~]/gu, glyph);

const quoted = (text: string): string => `"${literal(text) || '\\&'}"`;

function textLine(line: Line): string {
  const text = merged(line)
    .map(({ text, style = 'quiet' }) =>
      FONTS[style] ? `${FONTS[style]}${literal(text)}\\fR` : literal(text),
    )
    .join('')
    .trimEnd();
  return text === '' || text.startsWith('.') ? `\\&${text}` : text;
}

const filled = (spans: Span[]): string[] => {
  const lines = fill(spans, SOURCE_WIDTH);
  return (lines.length > 0 ? lines : [[]]).map(textLine);
};

const unfilled = (lines: Line[]): string[] => ['.EX', ...lines.map(textLine), '.EE'];

export function toRoff({ name, section, names, summary, blocks }: Layout, version: string, date: string) {
  return [
    `.TH ${quoted(name)} ${section} ${date} ${quoted(`pthread-spec ${version}`)} ${quoted(MANUAL_TITLE)}`,
    // groff turns hyphenation back on from HY after each example.
    '.nr HY 0',
    '.nh',
    '.ad l',
    '.SH NAME',
    textLine([{ text: `${names.join(', ')} - ${summary}` }]),
    ...lay(blocks),
    '',
  ].join('\n');
}

function lay(blocks: Block[]): string[] {
  return blocks.flatMap((block, index) => {
    const before = blocks[index - 1];
    const gap = before && before.is !== 'section' && before.is !== 'subsection' ? ['.PP'] : [];
    switch (block.is) {
      case 'section':
        return `.SH ${quoted(block.title)}`;
      case 'subsection':
        return `.SS ${quoted(block.title)}`;
      case 'paragraph':
        return [
          ...gap,
          ...filled(block.spans),
          ...(block.note ? ['.br', ...filled([{ text: block.note }])] : []),
        ];
      case 'code':
        return [...gap, ...unfilled(block.lines.map((text) => [{ text }]))];
      case 'table':
        return [...gap, ...unfilled(layTable(block.rows, TABLE_WIDTH))];
      default: {
        const [first, ...rest] = block.blocks;
        const hangs = first?.is === 'paragraph';
        const inner = hangs ? rest : block.blocks;
        // An inner item's own macro makes the gap before it.
        const innerGap = hangs && inner[0]?.is !== 'item' ? ['.PP'] : [];
        return [
          `.TP ${block.indent}`,
          textLine([block.tag]),
          ...(hangs ? lay([first]) : ['\\&']),
          ...(inner.length > 0 ? [`.RS ${block.indent}`, ...innerGap, ...lay(inner), '.RE'] : []),
        ];
      }
    }
  });
}
