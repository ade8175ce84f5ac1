// Behaviors by implementation.
import type { PhrasingContent } from 'mdast';
import type { Behavior, Column, Manual } from '../../model.js';
import { historyOf, versionsOf } from '../history.js';
import { byLibrary, choicesOf, equalNeighbors, mergedCell, widthClass } from './columns.js';
import { conductOf, historyMark, kindMark, resultMark } from './marks.js';
import { html, type Markup } from './markup.js';

export interface Addresses {
  href(path: string): string;
  /** Of a column's own page. */
  libraryHref(name: string): string;
}

/** Code stays code; links would compete with the row's own. */
export const statement = (nodes: PhrasingContent[]): Markup =>
  html`${nodes.map((node) => {
    if (node.type === 'inlineCode') return html`<code>${node.value}</code>`;
    if ('children' in node) return statement(node.children);
    return node.type === 'text' ? node.value : ' ';
  })}`;

/** The name, which leads to the column's page, and the versions. */
export const columnHeading = (
  column: Column,
  { libraryHref }: Addresses,
  versions = versionsOf(column),
): Markup =>
  html`<a href="${libraryHref(column.name)}">${column.name}</a> <span class="aside">
    ${versions.filter((version) => !column.name.endsWith(version)).join(', ')}${column.emulator && ' (emulated)'}
  </span>`;

/** A longer outcome is told once in a row. */
const LONGEST_REPEATED = 40;

/**
 * The cells, and what the page's script needs to compare two of `choicesOf(columns)`. For each of those,
 * `marks` has the index of its mark in the row, and `conducts` a number that is equal where they did the same.
 */
function resultsOf(
  behavior: Behavior,
  columns: Column[],
): { cells: Markup[]; marks: string; conducts: string } {
  const markOf = ({ name }: Column): string => String(historyMark(behavior, behavior.results[name]));
  const told = new Map<string, { name: string; firstMark: number }>();
  let marksSoFar = 0;
  const cells = equalNeighbors(columns, markOf).map((alike) => {
    const [{ name }] = alike;
    const [result, key] = [behavior.results[name], markOf(alike[0])];
    const before = told.get(key);
    if (!before) told.set(key, { name, firstMark: marksSoFar });
    marksSoFar += historyOf(result).length || 1;
    const content =
      before && result && !result.earlier && result.summary?.length > LONGEST_REPEATED
        ? resultMark(behavior, { ...result, summary: `as on ${before.name}` })
        : historyMark(behavior, result);
    return mergedCell(
      alike.map((column) => column.name),
      columns.length,
      content,
    );
  });

  const each = choicesOf(columns).map(({ column, version }) => {
    const history = historyOf(behavior.results[column.name]);
    const age = history.findIndex(({ versions }) => versions?.includes(version) ?? true);
    return {
      mark: (told.get(markOf(column))?.firstMark ?? 0) + Math.max(age, 0),
      conduct: conductOf(history[age]),
    };
  });
  const conducts = each.map(({ conduct }) => conduct);
  return {
    cells,
    marks: each.map(({ mark }) => mark).join(' '),
    conducts: conducts.map((conduct) => (conduct === undefined ? '-' : conducts.indexOf(conduct))).join(' '),
  };
}

export function matrix(
  { families, pages }: Manual,
  behaviors: Behavior[],
  targets: Column[],
  addresses: Addresses,
): Markup {
  const familyOf = new Map(pages.map(({ name, family }) => [name, family]));
  const columns = byLibrary(targets);

  const row = (behavior: Behavior): Markup => {
    const { cells, marks, conducts } = resultsOf(behavior, columns);
    return html`<tr data-kind="${behavior.kind}" data-functions="${behavior.functions.join(' ')}" data-marks="${marks}" data-conducts="${conducts}">
      <th scope="row">
        <a href="${addresses.href(behavior.url)}">${behavior.id}</a> ${kindMark(behavior)}
        ${behavior.system?.vendor && html` <span class="aside">documented by the vendor</span>`}
        <p>${statement(behavior.children)}</p>
      </th>
      ${cells}
    </tr>`;
  };

  const groups = families.map(({ id, label }) => {
    const own = behaviors.filter(({ page }) => familyOf.get(page.name) === id);
    return (
      own.length > 0 &&
      html`<tbody data-family="${id}">
        <tr><th scope="rowgroup" colspan="${columns.length + 1}">${label}</th></tr>${own.map(row)}
      </tbody>`
    );
  });

  const heads = columns.map((column) => html`<th scope="col">${columnHeading(column, addresses)}</th>`);
  const choices = choicesOf(columns).map(({ value, label, column, version }) => ({
    value,
    label,
    heading: String(columnHeading(column, addresses, [version])),
    isNewest: version === column.version,
  }));
  return html`<table class="matrix ${widthClass(columns.length)}" style="--columns:${columns.length}" data-choices="${JSON.stringify(choices)}">
    <thead><tr><th scope="col">Behavior</th>${heads}</tr></thead>${groups}
  </table>`;
}
