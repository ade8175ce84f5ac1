// The sorts of outcome, by how they are printed. To be short, most programs compare them all as numbers.
import type { Context } from './context.js';

export type Family = 'error' | 'thrd' | 'value' | 'pointer';

interface Printing {
  /** Compares a value with the one expected. */
  helper: string;
  /** A value as an argument of the helper. */
  pass(value: string): string;
  /** Of a variable that holds one, as it stands before the name. */
  type: string;
  /** Names for that variable. */
  variables: string[];
  format: string;
  /** A value as the argument that goes with the format. */
  word(value: string): string;
}

const same = (value: string): string => value;

function asLong(value: string): string {
  if (value.startsWith('(long)')) return value;
  return /^[\w*.]+(\(.*\))?$/.test(value) ? `(long)${value}` : `(long)(${value})`;
}

const pointerAsLong = (value: string): string =>
  value === 'NULL' ? '0' : `(long)${value}`.replace('(long)(void *)', '');

export function printingOf({ spellsOut }: Context, family: Family): Printing {
  const helper = spellsOut && family !== 'error' ? `expect_${family}` : 'expect';
  const named = (namer: string, ...variables: string[]): Printing => ({
    helper,
    pass: same,
    type: 'int ',
    variables,
    format: '%s',
    word: (value) => `${namer}(${value})`,
  });
  if (family === 'error') return named(spellsOut ? 'error_name' : 'strerror', 'error', 'err');
  if (family === 'thrd' && spellsOut) return named('result_name', 'result', 'res');
  if (family === 'pointer') {
    const pass = spellsOut ? same : pointerAsLong;
    return {
      helper,
      pass,
      type: 'void *',
      variables: ['pointer', 'address'],
      format: '%p',
      word: (value) => `(void *)${value}`,
    };
  }

  return { helper, pass: same, type: 'long ', variables: ['value', 'number'], format: '%ld', word: asLong };
}
