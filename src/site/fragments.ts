// Parts of pages with an author's text in an attribute. They are not left to the templates, because
// Astro 5 does not escape a value that starts like a URL and has an ampersand.

import type { Source } from '../manual/model.js';
import { describeSource } from '../manual/present/answer.js';
import { html, type Markup } from '../manual/present/html/markup.js';

/** What a chat or a review tool shows for a link. */
export const unfurling = (title: string, description: string, url?: string): Markup => html`
  <meta name="description" content="${description}">
  <meta property="og:title" content="${title}">
  <meta property="og:description" content="${description}">
  <meta property="og:type" content="article">
  <meta property="og:site_name" content="pthread-spec">
  <meta name="twitter:card" content="summary">
  ${url && html`<meta property="og:url" content="${url}"><link rel="canonical" href="${url}">`}`;

export function sourceList(sources: Source[]): Markup {
  const items = sources.map((source) => {
    const text = describeSource(source);
    return html`<li>${source.url ? html`<a href="${source.url}">${text}</a>` : text}</li>`;
  });
  return html`<ul class="plain">${items}</ul>`;
}

export const filterChoice = (
  name: string,
  label: string,
  options: [value: string, text: string][],
  none = 'any',
): Markup =>
  html`<label>${label} <select name="${name}">
    <option value="">${none}</option>${options.map(([value, text]) => html`<option value="${value}">${text}</option>`)}
  </select></label>`;
