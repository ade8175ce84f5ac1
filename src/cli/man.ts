import type { Command } from 'commander';
import { paint, toTerminal } from '../manual/present/text/terminal.js';
import { findPage } from '../project/find.js';
import { openLookup } from '../project/lookup.js';
import type { Additions } from '../project/read.js';
import { showPaged, terminalWidth, wantsStyles } from '../support/terminal.js';
import { withAdditions } from './options.js';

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
  const layout = await findPage(lookup, typed);
  await showPaged(paint(toTerminal(layout, terminalWidth()), wantsStyles()));
}
