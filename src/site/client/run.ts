// The Run buttons: tests on the reference, with a worker for each thread.
import { resultMark } from '../../manual/present/html/marks.js';
import { html, type Markup } from '../../manual/present/html/markup.js';
import { timeline, variantNote } from '../../manual/present/html/timeline.js';
import { behaviorUrl } from '../../manual/vocabulary.js';
// Not from the index: only workers need the C functions, and a bundler cannot tell that they are unused.
import { createRuntime, type Runtime } from '../../pthread/runtime/runtime.js';
import type { Result } from '../../scenario/result.js';
import type { Test } from '../../scenario/verdict.js';
import { variantNamed } from '../../scenario/walk.js';
import { describeResult } from '../../scenario/words/result.js';
import { runOnReference } from '../../targets/reference/run.js';
import { type BehaviorData, behaviorData, TESTS_DATA } from '../data.js';
import { reloadIsolated, takeReloadMark } from './isolation.js';
import { fetchData, href } from './page.js';

/** Filled in by the bundler. */
declare const WORKER_PATH: string;

const EVERY_TEST = '*';

type Show = (markup: Markup) => void;

const note = (text: string): Markup => html`<p class="aside">${text}</p>`;

async function runOne(runtime: Runtime, id: string): Promise<Markup> {
  const { test } = await fetchData<BehaviorData>(behaviorData(id));
  const result = await runOnReference(runtime, test);
  const shown = { ...result, summary: describeResult(test, result) };
  return html`<div class="timelines"><figure>
    <figcaption><b>this browser</b> ${resultMark(test, shown)}${variantNote(shown)}</figcaption>
    ${result.trace && html`<div class="scrolls" tabindex="0">${timeline(variantNamed(test.scenario, result.variant).lanes, result.trace)}</div>`}
  </figure></div>`;
}

async function runAll(runtime: Runtime, show: Show): Promise<Markup> {
  const tests = await fetchData<Test[]>(TESTS_DATA);
  const results: Result[] = [];
  for (const test of tests) {
    show(html`<progress max="${tests.length}" value="${results.length}" aria-label="Tests run"></progress>`);
    results.push(await runOnReference(runtime, test));
  }
  const count = (wanted: string): number => results.filter(({ status }) => status === wanted).length;
  const failures = results.flatMap((result, index) => {
    if (result.status === 'pass' || result.status === 'unsupported') return [];
    const words = describeResult(tests[index] as Test, result);
    return html`<li><a href="${href(behaviorUrl(result.id))}">${result.id}</a>: ${words}</li>`;
  });
  return html`<p data-summary>
      In this browser: ${count('pass')} passed, ${failures.length} failed, ${count('unsupported')} run only as C.
    </p>${failures.length > 0 && html`<ul>${failures}</ul>`}`;
}

async function run(id: string, show: Show): Promise<void> {
  const reloaded = takeReloadMark();
  if (!crossOriginIsolated) {
    show(note('Reloading the page once, to turn on shared memory…'));
    return reloadIsolated(reloaded);
  }
  show(note('Running…'));
  const runtime = createRuntime({ createWorker: () => new Worker(href(WORKER_PATH), { type: 'module' }) });
  try {
    show(await (id === EVERY_TEST ? runAll(runtime, show) : runOne(runtime, id)));
  } finally {
    await runtime.close();
  }
}

export async function runTests(button: HTMLElement): Promise<void> {
  const output = document.querySelector('[data-run-output]');
  if (!output || button.hasAttribute('aria-disabled')) return;
  const show: Show = (markup) => {
    output.innerHTML = markup.toString();
  };
  // Unlike `disabled`, this leaves the keyboard's focus where it is.
  button.setAttribute('aria-disabled', 'true');
  try {
    await run(button.dataset.run ?? '', show);
  } catch (error) {
    show(note(`Cannot run here: ${(error as Error).message}. \`pthread-spec test\` runs the same tests.`));
  } finally {
    button.removeAttribute('aria-disabled');
    output.scrollIntoView({ block: 'nearest' });
  }
}
