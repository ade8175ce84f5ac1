// The sections of a library's page.
import type { Behavior, Column } from '../../manual/model.js';
import { deviationsOf, versionsOf } from '../../manual/present/history.js';
import { choicesOf } from '../../manual/present/html/columns.js';
import { historyMark, kindMark, resultMark, withCode } from '../../manual/present/html/marks.js';
import { html, type Markup } from '../../manual/present/html/markup.js';
import { statement } from '../../manual/present/html/matrix.js';
import { behaviorUrl, REFERENCE, slug } from '../../manual/vocabulary.js';
import { countTests } from '../../targets/report/groups.js';
import { describeSupervision } from '../../targets/report/supervision.js';
import type { Site } from '../context.js';
import { failuresApart, reproOfVariant, reproPath } from '../listings.js';
import {
  changesOf,
  type Failure,
  failuresOf,
  type Groups,
  missingFrom,
  partlyRunOn,
  untoldOn,
} from './findings.js';
import { matrixHref, totalsByFamily } from './totals.js';

const link = ({ href }: Site, { id, url }: Behavior): Markup => html`<a href="${href(url)}">${id}</a>`;

const stated = (site: Site, behavior: Behavior): Markup =>
  html`<p class="id">${link(site, behavior)} ${kindMark(behavior)}</p><p>${statement(behavior.children)}</p>`;

const idList = (site: Site, behaviors: Behavior[]): Markup =>
  html`<ul class="ids">${behaviors.map((behavior) => html`<li>${link(site, behavior)}</li>`)}</ul>`;

function howItRan(column: Column): Markup {
  const runs = [column, ...(column.earlier ?? [])].map((target) => {
    const { version, system, compiler, emulator, date, harness } = target;
    const facts = [
      system && `on ${system}`,
      emulator && `emulated by ${emulator}`,
      compiler && `compiled with ${compiler}`,
      date && `recorded ${date}`,
    ].filter(Boolean);
    const supervision = (harness ? describeSupervision(harness).split('\n') : []).map(
      (line) => html`<div class="aside">${line}</div>`,
    );
    return html`<dt>${version}</dt><dd>${facts.join(', ') || 'Its results do not say how.'}${supervision}</dd>`;
  });
  const how =
    column.name === REFERENCE
      ? "This is the project's own strict implementation, on JavaScript's shared memory. Every test runs on it whenever the site is built."
      : 'Each test was compiled as a C program and run against the library.';
  return html`<p>${how}${column.earlier && ` Totals, failures and gaps are those of ${column.version}.`}</p>
    <dl class="legend runs">${runs}</dl>`;
}

function failedTest(site: Site, { name, version }: Column, behavior: Behavior): Markup {
  const result = behavior.results[name];
  const deviations = deviationsOf(behavior, name, version);
  return html`${stated(site, behavior)}
    <p>${resultMark(behavior, result)}</p>
    ${result?.message && html`<pre class="wraps">${result.message}</pre>`}
    ${deviations.length > 0 ? site.prose(deviations) : html`<p class="aside">No cause is recorded.</p>`}
    <p class="aside">
      Program: <a href="${site.href(reproPath(behavior))}" download>repro.c</a>
      ${result?.variant !== undefined && html`. For the very case that failed: <code>${reproOfVariant(behavior, result.variant)}</code>`}
    </p>`;
}

function failure(site: Site, column: Column, { cause, failed, followers }: Failure): Markup {
  const isBehavior = site.manual.behaviors.some(({ id }) => id === cause);
  const heading = isBehavior ? html`<a href="${site.href(behaviorUrl(cause))}">${cause}</a>` : cause;
  const stopped = followers.map(
    (one) => html`<li>${link(site, one)}: ${withCode(one.results[column.name]?.summary ?? '')}</li>`,
  );
  return html`<div class="finding"${failed && html` id="${failed.id}"`}>
    ${failed ? failedTest(site, column, failed) : html`<p class="id">${heading}</p><p>This goes wrong where other tests only lean on it.</p>`}
    ${
      followers.length > 0 &&
      html`<details class="followers"><summary>It stops the setup of ${countTests(followers.length)}</summary><ul>${stopped}</ul></details>`
    }
  </div>`;
}

function failures(site: Site, column: Column): Markup {
  const { behaviors } = site.manual;
  const found = failuresOf(behaviors, column.name);
  if (found.length === 0) return html`<p>No test that ran fails.</p>`;
  const apart = failuresApart(behaviors, column.name);
  return html`${apart && html`<p>Failures: ${apart}.</p>`}${found.map((one) => failure(site, column, one))}`;
}

function changes(site: Site, column: Column): Markup {
  const { name, version, earlier = [] } = column;
  const change = (behavior: Behavior): Markup => {
    // Those of the newest version are told among the failures.
    const current = deviationsOf(behavior, name, version);
    const past = new Set(earlier.flatMap((one) => deviationsOf(behavior, name, one.version)));
    return html`<div class="finding">
      ${stated(site, behavior)}<p>${historyMark(behavior, behavior.results[name])}</p>
      ${site.prose([...past].filter((deviation) => !current.includes(deviation)))}
    </div>`;
  };
  const groups = changesOf(site.manual.behaviors, name);
  const comparisons = choicesOf([column])
    .slice(1)
    .map(
      (older) =>
        html` <a href="${matrixHref(site, { compare: name, with: older.value, differ: '1' })}">Compare ${version} with ${older.version}</a>.`,
    );
  const count = groups.flatMap(([, behaviors]) => behaviors).length;
  return html`<p>${countTests(count)} gave different results in ${versionsOf(column).join(' and ')}.${comparisons}</p>
    ${groups.map(([label, behaviors]) => html`<h3>${label}</h3>${behaviors.map(change)}`)}`;
}

const reasons = (site: Site, groups: Groups): Markup =>
  html`${groups.map(
    ([why, behaviors]) =>
      html`<details class="reason">
        <summary>${withCode(why)} <span class="aside">${countTests(behaviors.length)}</span></summary>${idList(site, behaviors)}
      </details>`,
  )}`;

function missing(site: Site, { name }: Column): Markup {
  const groups = missingFrom(site.manual.behaviors, name);
  if (groups.length === 0) return html`<p>No test found a function or an option missing.</p>`;
  return html`<p>Each of these tests is counted under the first lack that it met.</p>${reasons(site, groups)}`;
}

function untold(site: Site, { name }: Column): Markup {
  const [whole, partly] = [untoldOn(site.manual.behaviors, name), partlyRunOn(site.manual.behaviors, name)];
  return html`<p>${whole.length > 0 ? 'These tests say nothing about the library, for or against.' : 'No other test was left without a verdict.'}</p>
    ${reasons(site, whole)}
    ${partly.length > 0 && html`<h3>Variants that were left out</h3><p>These tests have a verdict from their other variants.</p>${reasons(site, partly)}`}`;
}

export function librarySections(
  site: Site,
  column: Column,
): { title: string; anchor: string; body: Markup }[] {
  const sections: [string, Markup | undefined][] = [
    ['HOW IT WAS RUN', howItRan(column)],
    ['TOTALS', totalsByFamily(site, column.name)],
    ['FAILURES', failures(site, column)],
    ['CHANGES', column.earlier && changes(site, column)],
    ['MISSING', missing(site, column)],
    ['NO VERDICT', untold(site, column)],
  ];
  // The underscore keeps these anchors apart from the ids of behaviors.
  return sections.flatMap(([title, body]) => (body ? { title, anchor: `_${slug(title)}`, body } : []));
}
