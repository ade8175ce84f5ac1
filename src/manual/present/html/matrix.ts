// Behaviors by implementation.
import type { PhrasingContent } from 'mdast';
import type { Target } from '../../../scenario/result.js';
import type { Behavior, Manual } from '../../model.js';
import { historyMark, kindMark, librariesDiffer } from './marks.js';
import { html, type Markup } from './markup.js';

/** Code stays code; links would compete with the row's own. */
const statement = (nodes: PhrasingContent[]): Markup =>
  html`${nodes.map((node) => {
    if (node.type === 'inlineCode') return html`<code>${node.value}</code>`;
    if ('children' in node) return statement(node.children);
    return node.type === 'text' ? node.value : ' ';
  })}`;

export function matrix(
  { families, pages }: Manual,
  behaviors: Behavior[],
  targets: Target[],
  href: (path: string) => string,
): Markup {
  const familyOf = new Map(pages.map(({ name, family }) => [name, family]));

  const row = (behavior: Behavior): Markup =>
    html`<tr data-kind="${behavior.kind}" data-functions="${behavior.functions.join(' ')}"${librariesDiffer(behavior) && html` data-differs`}>
      <th scope="row">
        <a href="${href(behavior.url)}">${behavior.id}</a> ${kindMark(behavior)}
        ${behavior.system?.vendor && html` <span class="aside">documented by the vendor</span>`}
        <p>${statement(behavior.children)}</p>
      </th>
      ${targets.map(({ name }) => html`<td data-target="${name}">${historyMark(behavior, behavior.results[name])}</td>`)}
    </tr>`;

  const groups = families.map(({ id, label }) => {
    const own = behaviors.filter(({ page }) => familyOf.get(page.name) === id);
    return (
      own.length > 0 &&
      html`<tbody data-family="${id}">
        <tr><th scope="rowgroup" colspan="${targets.length + 1}">${label}</th></tr>${own.map(row)}
      </tbody>`
    );
  });

  const heads = targets.map(
    ({ name, version, emulator }) =>
      html`<th scope="col">${name} <span class="aside">${name.endsWith(version) ? '' : version}${emulator && ' (emulated)'}</span></th>`,
  );
  return html`<table class="matrix${targets.length > 3 && ' crowded'}">
    <thead><tr><th scope="col">Behavior</th>${heads}</tr></thead>${groups}
  </table>`;
}
