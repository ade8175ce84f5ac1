// Tables that count results. Each count leads to its rows in the matrix.
import type { Behavior } from '../../manual/model.js';
import { byLibrary } from '../../manual/present/html/columns.js';
import { sign, TONES, type Tone } from '../../manual/present/html/marks.js';
import { html, type Markup } from '../../manual/present/html/markup.js';
import { columnHeading } from '../../manual/present/html/matrix.js';
import type { Site } from '../context.js';
import { tally } from '../listings.js';

export const matrixHref = ({ href }: Pick<Site, 'href'>, query: Record<string, string>): string =>
  href(`/matrix/?${new URLSearchParams(query)}`);

/** A column's totals on one line. */
export function tallyList(site: Site, on: string): Markup {
  const items = [...tally(site.manual.behaviors, on)].map(
    ([result, count]) =>
      html`<li>${sign(result)}<a href="${matrixHref(site, { result, on })}">${TONES[result].word}: ${count}</a></li>`,
  );
  return html`<ul class="tally">${items}</ul>`;
}

interface Counted {
  heading: Markup | string;
  behaviors: Behavior[];
  query: { on: string; family?: string };
}

function totalsTable(site: Site, corner: string, rows: Counted[]): Markup {
  const tallies = rows.map(({ behaviors, query }) => tally(behaviors, query.on));
  const tones = (Object.keys(TONES) as Tone[]).filter((tone) => tallies.some((counts) => counts.has(tone)));
  const body = rows.map(({ heading, query }, index) => {
    const cells = tones.map((result) => {
      const count = tallies[index]?.get(result);
      const link = matrixHref(site, { ...query, result, compare: query.on });
      return html`<td>${count && html`<a href="${link}" data-tone="${result}" data-word="${TONES[result].word}">${count}</a>`}</td>`;
    });
    return html`<tr><th scope="row">${heading}</th>${cells}</tr>`;
  });
  return html`<table class="totals">
    <thead><tr><th scope="col">${corner}</th>${tones.map((tone) => html`<th scope="col">${sign(tone)}${TONES[tone].word}</th>`)}</tr></thead>
    <tbody>${body}</tbody>
  </table>`;
}

export function totalsByLibrary(site: Site): Markup {
  const { targets, behaviors } = site.manual;
  const rows = byLibrary(targets).map((column) => ({
    heading: columnHeading(column, site),
    behaviors,
    query: { on: column.name },
  }));
  return totalsTable(site, 'Library', rows);
}

export function totalsByFamily(site: Site, on: string): Markup {
  const rows = site.manual.families.map(({ id, label, pages }) => ({
    heading: label,
    behaviors: site.manual.behaviors.filter(({ page }) => pages.includes(page.name)),
    query: { on, family: id },
  }));
  return totalsTable(
    site,
    'Family',
    rows.filter(({ behaviors }) => behaviors.length > 0),
  );
}
