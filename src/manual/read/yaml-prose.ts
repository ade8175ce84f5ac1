// A sentence in YAML can hold what YAML takes for a comment, an anchor or a tag, and drops.
import { type Document, isMap, isScalar, type Scalar, visit } from 'yaml';

const PROSE_KEYS = ['summary', 'title', 'reason'];

interface Prose {
  scalar: Scalar;
  /** What stands between the key's colon and the value. */
  before: string;
  start: number;
  end: number;
  /** What YAML takes for comments: on the value's last line, and on lines indented under its key. */
  comments: string[];
  inBraces: boolean;
}

function proseIn(document: Document, text: string): Prose[] {
  const found: Prose[] = [];
  visit(document, {
    Pair(_, { key, value }, path) {
      if (!isScalar(key) || !PROSE_KEYS.includes(String(key.value)) || !isScalar(value)) return;
      const [keyStart = 0, keyEnd = 0] = key.range ?? [];
      const [start = 0, end = 0] = value.range ?? [];
      const indentation = keyStart - text.lastIndexOf('\n', keyStart) - 1;
      const comments = new RegExp(`(?:[ \\t]*#.*)?(?:\\n {${indentation + 1},}#.*)*`, 'y');
      comments.lastIndex = end;
      const map = path.at(-1);
      found.push({
        scalar: value,
        before: text.slice(keyEnd, start).replace(/^\s*:/, ''),
        start,
        end,
        comments: value.type === 'PLAIN' ? (comments.exec(text)?.[0].match(/#.*/g) ?? []) : [],
        inBraces: isMap(map) && map.flow === true,
      });
    },
  });
  return found;
}

/** `#12`, `# 12` and `#define` are words. People start a comment with `# ` or `## `. */
const isWord = (comment: string): boolean => /^#(?:[^\s#]| \d)/.test(comment);

/** Where a `#` in a sentence hid the rest of the braces, or split its lines, and so broke the document. */
export function offsetOfHashInProse(document: Document, text: string): number | undefined {
  const lineAfter = (offset: number): number => text.indexOf('\n', offset) + 1 || text.length;
  const breaks = ({ end, inBraces, comments }: Prose): boolean =>
    comments.length > 0 &&
    document.errors.some(({ pos: [at] }) => at >= end && (inBraces || at < lineAfter(lineAfter(end))));
  return proseIn(document, text).find(
    (prose) => breaks(prose) && (prose.inBraces || isWord(prose.comments[0] ?? '')),
  )?.end;
}

/** Gives each sentence back what is plainly its own text, and warns where YAML's reading may be meant. */
export function keepProse(
  document: Document,
  text: string,
  warn: (offset: number, message: string) => void,
): void {
  const aliased = new Set<string>();
  visit(document, { Alias: (_, { source }) => void aliased.add(source) });

  for (const { scalar, before, start, end, comments } of proseIn(document, text)) {
    const marks = before.replace(/(^|\s)#.*/g, '').match(/\S+/g) ?? [];
    const leading = marks.filter(
      (mark) => mark !== '!!str' && !(mark.startsWith('&') && aliased.has(mark.slice(1))),
    );
    const firstComment = comments.findIndex((comment) => !isWord(comment));
    const trailing = firstComment < 0 ? comments : comments.slice(0, firstComment);
    if (leading.length + trailing.length > 0)
      scalar.value = [...leading, scalar.source, ...trailing].join(' ');

    const dropped = comments[firstComment] ?? /#.*/.exec(before)?.[0];
    if (dropped)
      warn(end, `"${dropped}" is left out as a comment; put the value in quotes, with or without it`);
    const escapes = scalar.type === 'QUOTE_DOUBLE' ? text.slice(start, end).match(/\\./g) : null;
    const control = escapes?.find((sequence) => /[0abtnvfre]/.test(sequence));
    if (control) warn(start, `${control} is read as a space; to keep it, use single quotes`);
  }
}
