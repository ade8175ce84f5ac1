// Styled text in columns of equal width.

export interface Span {
  text: string;
  style?: 'bold' | 'italic' | 'quiet';
}

export type Line = Span[];

export const plainText = (spans: Span[]): string => spans.map(({ text }) => text).join('');

export const widthOf = (spans: Span[]): number => [...plainText(spans).replace(/\p{M}/gu, '')].length;

export const spaces = (count: number): Span => ({ text: ' '.repeat(Math.max(0, count)) });

/** Neighbors of one style as one span. */
export function merged(spans: Span[]): Span[] {
  const runs: Span[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last && last.style === span.style) last.text += span.text;
    else if (span.text) runs.push({ ...span });
  }
  return runs;
}

function wordsOf(spans: Span[]): Line[] {
  const words: Line[] = [[]];
  for (const span of spans) {
    for (const [index, text] of span.text.split(' ').entries()) {
      if (index > 0) words.push([]);
      if (text) words.at(-1)?.push({ ...span, text });
    }
  }
  return words.filter((word) => word.length > 0);
}

/** Fills lines greedily. A word longer than the width stays whole, so that it can be copied. */
export function fill(spans: Span[], width: number): Line[] {
  const lines: Line[] = [];
  let used = 0;
  for (const word of wordsOf(spans)) {
    const line = lines.at(-1);
    used += 1 + widthOf(word);
    if (line && used <= width) {
      const { style } = line.at(-1) ?? {};
      line.push({ text: ' ', style: style === word[0]?.style ? style : undefined }, ...word);
    } else {
      lines.push(word);
      used = widthOf(word);
    }
  }
  return lines;
}

export const wrap = (text: string, width: number): string[] => fill([{ text }], width).map(plainText);

const GUTTER = 2;

/** Aligned columns under a ruled header; or, where those cannot fit, one record for each row. */
export function layTable(rows: Line[][], width: number): Line[] {
  const [header = [], ...body] = rows;
  const columns = header.map((_, index) => rows.map((row) => row[index] ?? []));
  const least = columns.map((cells) => Math.max(1, ...cells.flatMap(wordsOf).map(widthOf)));
  const widths = columns.map((cells) => Math.max(1, ...cells.map(widthOf)));
  const total = (): number => widths.reduce((sum, next) => sum + GUTTER + next);
  while (total() > width) {
    const widest = Math.max(...widths.filter((now, index) => now > Math.max(least[index] ?? 0, 10)));
    const index = widths.findIndex((now, at) => now === widest && now > (least[at] ?? 0));
    if (index < 0) return asRecords(header, body, width);
    widths[index] = widest - 1;
  }
  const layRow = (row: Line[]): Line[] => {
    const cells = widths.map((columnWidth, index) => fill(row[index] ?? [], columnWidth));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, at) =>
      cells.flatMap((cell, index) => {
        const line = cell[at] ?? [];
        const isLast = cells.slice(index + 1).every((later) => !later[at]);
        return isLast ? line : [...line, spaces((widths[index] ?? 0) + GUTTER - widthOf(line))];
      }),
    );
  };
  const laid = body.map(layRow);
  const gap: Line[] = laid.some(({ length }) => length > 1) ? [[]] : [];
  const rule: Line = [{ text: '-'.repeat(total()), style: 'quiet' }];
  return [...layRow(header), rule, ...laid.flatMap((lines, index) => (index ? [...gap, ...lines] : lines))];
}

function asRecords(header: Line[], body: Line[][], width: number): Line[] {
  return body.flatMap(([first = [], ...cells], row) => [
    ...(row ? [[]] : []),
    ...fill(first, width),
    ...cells.flatMap((cell, index) =>
      fill([...(header[index + 1] ?? []), { text: ': ' }, ...cell], width - 6).map((line, at) => [
        spaces(at ? 6 : 4),
        ...line,
      ]),
    ),
  ]);
}
