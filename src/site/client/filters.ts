// The matrix's filters, which live in the URL so that a view can be shared.
import { MAIN_LIBRARIES } from '../../manual/vocabulary.js';
import { type Choice, columnChooser, differs, type Row, readRow } from './comparison.js';

/** `judged` are the choices whose marks `result` looks at, and `pair` the two that `differ` does. */
function matcher(filters: URLSearchParams, judged: number[], pair: number[]): (row: Row) => boolean {
  const words = (filters.get('text') ?? '').toLowerCase().split(/\s+/).filter(Boolean);
  const is = (name: string, value?: string): boolean => !filters.has(name) || filters.get(name) === value;
  return (row) =>
    is('family', row.element.parentElement?.dataset.family) &&
    is('kind', row.element.dataset.kind) &&
    (!filters.has('differ') || differs(row, pair)) &&
    judged.some((choice) => is('result', row.marks[choice]?.dataset.tone)) &&
    words.every((word) => row.text.includes(word));
}

export function connect(form: HTMLFormElement): void {
  const table = document.querySelector<HTMLTableElement>('.matrix');
  if (!table) return;
  const choices: Choice[] = JSON.parse(table.dataset.choices ?? '[]');
  const rows = [...table.querySelectorAll<HTMLTableRowElement>('tr[data-kind]')].map(readRow);
  const showColumns = columnChooser(table, choices, rows);
  const newest = choices.flatMap(({ isNewest }, index) => (isNewest ? index : []));
  const indexesOf = (values: (string | null)[]): number[] =>
    [...new Set(values)]
      .map((one) => choices.findIndex(({ value }) => value === one))
      .filter((at) => at >= 0);

  const apply = (): URLSearchParams => {
    const fields = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
    const filters = new URLSearchParams(fields.filter(([, value]) => value));
    const chosen = indexesOf([filters.get('compare'), filters.get('with')]);
    const pair = chosen.length === 2 ? chosen : indexesOf(MAIN_LIBRARIES);
    const judged = [indexesOf([filters.get('on')]), chosen].find(({ length }) => length > 0) ?? newest;
    showColumns(chosen);
    const names = chosen.length === 2 ? chosen.map((choice) => choices[choice]?.label) : MAIN_LIBRARIES;
    form.querySelector('[data-pair]')?.replaceChildren(names.join(' and '));

    const matches = matcher(filters, judged, pair.length === 2 ? pair : []);
    for (const row of rows) row.element.hidden = !matches(row);
    for (const group of table.tBodies) group.hidden = !group.querySelector('tr[data-kind]:not([hidden])');
    const shown = rows.filter(({ element }) => !element.hidden).length;
    form.querySelector('output')?.replaceChildren(`${shown} of ${rows.length} behaviors`);
    return filters;
  };

  for (const [name, value] of new URLSearchParams(location.search)) {
    const field = form.elements.namedItem(name) as HTMLInputElement | null;
    if (field?.type === 'checkbox') field.checked = true;
    else if (field) field.value = value;
  }
  apply();
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('input', () => {
    const query = apply().toString();
    history.replaceState(null, '', query ? `?${query}` : location.pathname);
  });
}
