// The text of a call, from a position inside it.
import { createRequire } from 'node:module';

interface Node {
  type: string;
  start: number;
  end: number;
  loc: { start: Position };
}

/** Lines count from 1, and columns from 0. */
export interface Position {
  line: number;
  column: number;
}

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

const childrenOf = (node: Node): Node[] => Object.values(node).flat().filter(isNode);

function parseProgram(file: string, text: string): Node | undefined {
  const { parse }: typeof import('@babel/parser') = createRequire(import.meta.url)('@babel/parser');
  try {
    return parse(text, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      attachComment: false,
      plugins: [
        ...(/x$/i.test(file) ? ['jsx' as const] : []),
        'typescript',
        'decorators',
        'decoratorAutoAccessors',
      ],
    }).program as Node;
  } catch {
    // esbuild has accepted the file, so it uses syntax that is newer than this parser.
    return undefined;
  }
}

/** Gives the innermost call around a position, with its semicolon and without its indentation. */
export function callsIn(file: string, text: string): (position: Position) => string | undefined {
  const program = parseProgram(file, text);
  const lineStarts = [0, ...[...text.matchAll(/[\n\u2028\u2029]/g)].map(({ index }) => index + 1)];
  return ({ line, column }) => {
    const offset = (lineStarts[line - 1] ?? 0) + column;
    let call: Node | undefined;
    const holdsOffset = ({ start, end }: Node): boolean => start <= offset && offset < end;
    for (let node = program; node; node = childrenOf(node).find(holdsOffset)) {
      if (node.type.endsWith('CallExpression')) call = node;
    }
    if (!call) return undefined;
    const indentation =
      /^[ \t]*/.exec(text.slice(lineStarts[call.loc.start.line - 1], call.start))?.[0] ?? '';
    return text
      .slice(call.start, text[call.end] === ';' ? call.end + 1 : call.end)
      .split('\n')
      .map((written) =>
        (written.startsWith(indentation) ? written.slice(indentation.length) : written).trimEnd(),
      )
      .join('\n');
  };
}
