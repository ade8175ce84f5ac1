import type { Command } from 'commander';
import { paint, toTerminal } from '../manual/present/text/terminal.js';
import type { Additions } from './manual-inputs.js';
import { notFound, terminalWidth, wantsStyles, withAdditions } from './manual-options.js';
import { openLookup } from './snapshot.js';

const HELP = `
On a terminal the page goes through MANPAGER, PAGER or less. MANWIDTH sets its width.

Examples:
  pthread-spec man pthread_atfork
  pthread-spec man 'pthread_mutex_trylock()'
  pthread-spec man 'pthreads(7)'`;

export function define(command: Command): void {
  command
    .description('Show a page of the manual.')
    .argument('<name>', 'a function or page, as NAME, NAME() or NAME(3)');
  withAdditions(command).addHelpText('after', HELP).action(run);
}

async function run(typed: string, additions: Additions): Promise<void> {
  const lookup = await openLookup(additions);
  const names = new Map(lookup('names'));
  const [, name = '', section] = /^(.*?)(?: ?\((?:(\d)p?)?\)|\.\dp?)?$/s.exec(typed.trim()) ?? [];
  const found = names.get(name) ?? names.get(name.toLowerCase()) ?? names.get(`pthread_${name}`);
  if (!found) {
    const { suggest } = await import('../support/suggest.js');
    return notFound(`no page for ${typed}`, suggest(name, names.keys()));
  }
  // Linux has fork(2) where this manual has fork(3), so only 3 against 7 is a mistake.
  if (section && (section === '7') !== (found.section === 7)) {
    return notFound(`no page for ${name} in section ${section}`, [`${name}(${found.section})`]);
  }
  const text = paint(toTerminal(lookup(`page.${found.page}`), terminalWidth()), wantsStyles());
  if (!process.stdout.isTTY || !(await page(text))) process.stdout.write(text);
}

/** False if there is no pager to show it. */
async function page(text: string): Promise<boolean> {
  const { spawnSync } = await import('node:child_process');
  const pager = process.env.MANPAGER ?? process.env.PAGER ?? 'less';
  if (!pager) return false;
  // Ctrl-C is for the pager, which must not be left behind holding the terminal.
  process.on('SIGINT', () => {});
  const { status } = spawnSync(pager, {
    shell: true,
    input: text,
    stdio: ['pipe', 'inherit', pager === 'less' ? 'ignore' : 'inherit'],
    env: { ...process.env, LESS: `-R ${process.env.LESS ?? '-FX'}` },
  });
  return status !== 126 && status !== 127;
}
