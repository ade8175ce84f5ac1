// The one script that every page loads. All else is fetched when first used.
import type { CitationFormat } from '../../manual/present/citation.js';
import { RESUME_RUN } from './page.js';

const root = document.documentElement;
const find = <T extends HTMLElement>(selector: string): T | null => document.querySelector<T>(selector);

function switchTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const wanted = (root.dataset.theme || system) === 'dark' ? 'light' : 'dark';
  root.dataset.theme = wanted === system ? '' : wanted;
  localStorage.theme = root.dataset.theme;
}

/** The box opens at once, so that no key is lost while the index loads. */
function openSearch(query?: string): void {
  const dialog = find<HTMLDialogElement>('dialog');
  const input = dialog?.querySelector('input');
  if (!dialog || !input || dialog.open) return;
  if (query) input.value = query;
  dialog.showModal();
  input.select();
  import('./search.js').then(
    ({ connect }) => connect(dialog, input),
    () => dialog.querySelector('output')?.replaceChildren('Search could not be loaded. Reload the page.'),
  );
}

async function copyCitation(button: HTMLElement, id: string): Promise<void> {
  const format = (button.dataset.format ?? 'markdown') as CitationFormat;
  const text = import('./cite.js').then(({ citation }) => citation(id, format));
  try {
    // Safari lets only the click itself write, so the clipboard is given a promise.
    const blob = text.then((value) => new Blob([value], { type: 'text/plain' }));
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    announce(`Copied a citation of ${id}`);
  } catch {
    await text.then(
      (value) => prompt('The browser refused the clipboard. Copy the citation from here:', value),
      () => announce('The citation could not be loaded'),
    );
  }
}

function announce(message: string): void {
  const note = document.createElement('span');
  note.textContent = message;
  note.addEventListener('animationend', () => note.remove());
  find('.toast')?.replaceChildren(note);
}

const run = (button: HTMLElement): Promise<void> =>
  import('./run.js').then(
    ({ runTests }) => runTests(button),
    () => announce('The runner could not be loaded'),
  );

document.addEventListener('click', ({ target }) => {
  if (target instanceof HTMLDialogElement) target.close();
  const button = (target as Element).closest('button');
  if (!button) return;
  const { dataset } = button;
  if ('search' in dataset) openSearch();
  if ('themeSwitch' in dataset) switchTheme();
  if (dataset.cite) void copyCitation(button, dataset.cite);
  if (dataset.run) void run(button);
});

document.addEventListener('keydown', (event) => {
  const typing = (event.target as Element).closest('input, select, textarea');
  if (event.key !== '/' || typing || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  openSearch();
});

const citations = find('[data-citations]');
citations?.addEventListener('toggle', async () => (await import('./cite.js')).showCitations(citations));

const filters = find<HTMLFormElement>('[data-filters]');
if (filters) void import('./filters.js').then(({ connect }) => connect(filters));

const suggestions = find('[data-suggestions]');
if (suggestions) void import('./not-found.js').then(({ suggestPages }) => suggestPages(suggestions));

const runButton = find('[data-run]');
if (runButton && location.hash === RESUME_RUN) void run(runButton);

const query = new URLSearchParams(location.search).get('q');
if (query) openSearch(query);

find('dialog form')?.addEventListener('submit', (event) => {
  event.preventDefault();
  const input = find<HTMLInputElement>('dialog input');
  if (input) input.dataset.entered = input.value;
});
