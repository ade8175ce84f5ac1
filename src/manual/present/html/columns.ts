// The order of columns, and cells that several share. Pure, so that a browser can use it.
import type { Column } from '../../model.js';
import { versionsOf } from '../history.js';
import { html, type Markup } from './markup.js';

/** One library on several systems stands together, since those columns mostly agree. */
export function byLibrary(columns: Column[]): Column[] {
  const libraries = columns.map(({ name, library = name }) => library);
  const place = ({ name, library = name }: Column): number => libraries.indexOf(library);
  return [...columns].sort((a, b) => place(a) - place(b));
}

/** A version of a column that a reader can compare with another. */
export interface Choice {
  /** For the URL: the column's name, or `NAME@VERSION` if it is not the newest. */
  value: string;
  label: string;
  column: Column;
  version: string;
}

export const choicesOf = (columns: Column[]): Choice[] =>
  columns.flatMap((column) =>
    versionsOf(column).map((version, age) => ({
      value: age === 0 ? column.name : `${column.name}@${version}`,
      label: column.name.endsWith(version) ? column.name : `${column.name} ${version}`,
      column,
      version,
    })),
  );

/** The items in order, with neighbors that have the same key together. */
export function equalNeighbors<T>(items: T[], keyOf: (item: T) => string): [T, ...T[]][] {
  const runs: [T, ...T[]][] = [];
  let previous: string | undefined;
  for (const item of items) {
    const key = keyOf(item);
    if (key === previous) runs.at(-1)?.push(item);
    else runs.push([item]);
    previous = key;
  }
  return runs;
}

/** The cell of these columns, out of `total`. It names them where there is no room for a heading. */
export function mergedCell(names: string[], total: number, content: Markup): Markup {
  const { length } = names;
  const label = length === total && total > 1 ? (total === 2 ? 'both' : 'all') : names.join(', ');
  return html`<td data-target="${label}"${length > 1 && html` colspan="${length}" style="--span:${length}"`}>${content}</td>`;
}

/** Results stand beside their statement, in columns under it, or in a list under it. */
export function widthClass(columns: number): string {
  if (columns <= 3) return 'beside';
  return columns <= 9 ? 'under' : 'listed';
}
