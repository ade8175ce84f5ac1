// Shows the matrix with only the columns that the reader chose, from the marks that its rows hold.
import { equalNeighbors, mergedCell, widthClass } from '../../manual/present/html/columns.js';
import { html, Markup } from '../../manual/present/html/markup.js';

/** A version of a column, as `matrix()` describes it. */
export interface Choice {
  value: string;
  label: string;
  /** HTML. */
  heading: string;
  isNewest: boolean;
}

export interface Row {
  element: HTMLTableRowElement;
  /** In lower case, with the results of every column. */
  text: string;
  /** By choice. */
  marks: (HTMLElement | undefined)[];
  conducts: string[];
}

export function readRow(element: HTMLTableRowElement): Row {
  const { marks = '', conducts = '', functions } = element.dataset;
  const written = element.querySelectorAll<HTMLElement>('[data-tone]');
  return {
    element,
    text: `${element.textContent} ${functions}`.toLowerCase(),
    marks: marks.split(' ').map((index) => written[Number(index)]),
    conducts: conducts.split(' '),
  };
}

/** Both gave a verdict, and did different things. */
export function differs({ conducts }: Row, pair: number[]): boolean {
  const [one, other] = pair.map((choice) => conducts[choice] ?? '-');
  return one !== other && one !== '-' && other !== '-';
}

/** Returns a function that shows these choices, or with none, the table as it was written. */
export function columnChooser(
  table: HTMLTableElement,
  choices: Choice[],
  rows: Row[],
): (chosen: number[]) => void {
  const written = new Map([...table.rows].map((row) => [row, [...row.cells].slice(1)]));
  const columns = choices.filter(({ isNewest }) => isNewest).length;
  let shown = '';

  const fill = (row: HTMLTableRowElement | undefined, cells: Markup[]): void => {
    if (!row) return;
    for (const cell of [...row.cells].slice(1)) cell.remove();
    if (cells.length > 0) row.insertAdjacentHTML('beforeend', cells.join(''));
    else row.append(...(written.get(row) ?? []));
  };

  return (chosen) => {
    if (chosen.join() === shown) return;
    shown = chosen.join();
    const count = chosen.length || columns;
    table.className = `matrix ${widthClass(count)}`;
    table.style.setProperty('--columns', String(count));
    for (const heading of table.querySelectorAll<HTMLTableCellElement>('[scope=rowgroup]'))
      heading.colSpan = count + 1;
    fill(
      table.rows[0],
      chosen.map((choice) => html`<th scope="col">${new Markup(choices[choice]?.heading ?? '')}</th>`),
    );
    for (const { element, marks } of rows) {
      const markOf = (choice: number): string => marks[choice]?.outerHTML ?? '';
      const cells = equalNeighbors(chosen, markOf).map((alike) => {
        const names = alike.map((choice) => choices[choice]?.label ?? '');
        return mergedCell(names, count, new Markup(markOf(alike[0])));
      });
      fill(element, cells);
    }
  };
}
