import { html } from '../../manual/present/html/markup.js';
import type { SearchData } from '../../manual/present/search/query.js';
import { suggest } from '../../support/suggest.js';
import { NAMES_DATA, type NamesData, SEARCH_DATA } from '../data.js';
import { fetchData, href } from './page.js';

const MOST_SUGGESTIONS = 5;

/** The last part of the address, less what other manuals and pasted sentences put after a name. */
function typedName(): string {
  const last = location.pathname.split('/').findLast((part) => part && part !== 'index.html') ?? '';
  const text = new URLSearchParams(`name=${last.replace(/[&+]/g, encodeURIComponent)}`).get('name') ?? '';
  return text.replace(/(\.\dp?)?(\.html)?$/, '').replace(/(\(\d?\))?[).,]*$/, '');
}

/** Names that are spelled alike; failing that, what a search for the words finds. */
async function candidates(typed: string): Promise<NamesData> {
  const paths = new Map(await fetchData<NamesData>(NAMES_DATA));
  const near = suggest(typed, paths.keys(), MOST_SUGGESTIONS);
  if (near.length > 0) return near.map((name) => [name, paths.get(name) ?? '/']);
  const { openSearch } = await import('../../manual/present/search/query.js');
  const search = openSearch(await fetchData<SearchData>(SEARCH_DATA));
  return search(typed.replaceAll('-', ' '))
    .slice(0, MOST_SUGGESTIONS)
    .map(({ title, url }) => [title, url]);
}

export async function suggestPages(output: HTMLElement): Promise<void> {
  const typed = typedName();
  if (!typed) return;
  document.querySelector('[data-missing]')?.replaceChildren(` for ${typed}`);
  const links = (await candidates(typed)).map(
    ([name, path]) => html`<li><a href="${href(path)}"><code>${name}</code></a></li>`,
  );
  if (links.length > 0) output.innerHTML = html`<p>Did you mean:</p><ul>${links}</ul>`.toString();
}
