// The sidebar's lists.
import { breakable, html, type Markup } from '../manual/present/html/markup.js';
import type { Site } from './context.js';
import type { Heading } from './listings.js';

export function outlineList(headings: Heading[]): Markup {
  const items = headings.map(
    ({ title, anchor, below = [] }) =>
      html`<li><a href="#${anchor}">${title}</a>${below.length > 0 && outlineList(below)}</li>`,
  );
  return html`<ul>${items}</ul>`;
}

/** Only the reader's own family is spelled out, so that a page does not grow with the whole manual. */
export function familyList(site: Site, current?: string): Markup {
  const pageItem = (name: string): Markup => {
    const { url, title } = site.page(name);
    return html`<li><a href="${site.href(url)}"${name === current && html` aria-current="true"`}>${breakable(title)}</a></li>`;
  };
  const own = current && site.page(current).family;
  const items = site.manual.families.map(
    ({ id, label, pages }) =>
      html`<li><a href="${site.href(`/#${id}`)}">${label}</a>${id === own && html`<ul>${pages.map(pageItem)}</ul>`}</li>`,
  );
  return html`<ul>${items}</ul>`;
}
