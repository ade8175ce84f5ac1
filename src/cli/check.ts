import type { Command } from 'commander';
import { type Additions, readManual } from '../project/read.js';
import { InputError } from '../support/errors.js';
import { withFolderLists } from './options.js';

const HELP = `
Checks that each behavior has one test and each test one behavior; that ids are well formed, unique
and permanent; that sources, functions, examples and links exist; that each recorded failure is
explained; and, as far as a program can tell, that each citation stands alone, of which \`build\` only
warns. Prints every problem as FILE:LINE: CAUSE. Runs no test.

Examples:
  pthread-spec check
  pthread-spec check --content team/pages --scenarios team/tests`;

export function define(command: Command): void {
  withFolderLists(command)
    .description('Check pages, scenarios and links, as `build` does before it writes anything.')
    .option('--results <file...>', 'add results that `test --format json` wrote')
    .addHelpText('after', HELP)
    .action(async (additions: Additions) => {
      const { manual, problems, unclear } = await readManual(additions);
      if (problems.length + unclear.length > 0) throw new InputError([...problems, ...unclear]);
      console.log(`${manual.pages.length} pages and ${manual.behaviors.length} behaviors: no problems`);
    });
}
