import type { CFunction } from '../../scenario/functions/declare.js';

/** Narrow enough for a terminal of 80 columns, after a man page's indentation. */
const WIDTH = 72;

export function synopsisOf(functions: CFunction[]): string {
  const preambleOf = ({ feature, header }: CFunction): string =>
    `${feature ? `#define ${feature}\n` : ''}#include <${header}>`;
  return [...new Set(functions.map(preambleOf))]
    .map((preamble) => {
      const declared = functions.filter((one) => preambleOf(one) === preamble);
      return `${preamble}\n\n${declared.map(({ prototype }) => fold(`${prototype};`)).join('\n')}`;
    })
    .join('\n\n');
}

function fold(declaration: string): string {
  const [first = '', ...rest] = declaration.split(/(?<=,) /);
  const lines = first.length > WIDTH ? first.replace('(', '(\n    ').split('\n') : [first];
  for (const parameter of rest) {
    if (`${lines.at(-1)} ${parameter}`.length > WIDTH) lines.push(`    ${parameter}`);
    else lines.push(`${lines.pop()} ${parameter}`);
  }
  return lines.join('\n');
}
