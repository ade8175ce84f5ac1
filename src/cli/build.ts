import type { Command } from 'commander';
import type { Additions } from '../project/read.js';
import { testedManual } from '../project/tested-manual.js';
import { writeSite } from '../site/write-site.js';
import { checkOutputFolder, writeFolder } from '../support/output-folder.js';
import { siteOption, withFolderLists } from './options.js';

const HELP = `
Checks the manual as \`check\` does, runs every test on the reference, and writes the site. A problem or
a failure stops the build and leaves the previous site as it was. Results on C libraries are the
recorded ones, so no compiler is needed. DIR must be new, empty, or written by an earlier build;
files that you add to it stay.

Examples:
  pthread-spec build
  pthread-spec build --out site --site https://example.org/threads/
  pthread-spec build --content team/pages --scenarios team/tests --results our-libc.json`;

interface Options extends Additions {
  out: string;
  site?: string;
}

async function build({ out, site, ...additions }: Options): Promise<void> {
  checkOutputFolder(out);
  const { manual, tests } = await testedManual(additions);
  console.error(`Writing ${manual.pages.length} pages and ${manual.behaviors.length} behaviors`);
  await writeFolder(out, (staging) => writeSite(staging, { manual, tests, url: site || undefined }));
  console.error(`The site is in ${out}. See it with \`pthread-spec serve${out === 'dist' ? '' : ' DIR'}\`.`);
}

export function define(command: Command): void {
  command
    .description('Write the manual as a static site.')
    .option('--out <dir>', 'where to write it', 'dist')
    .addOption(siteOption());
  withFolderLists(command)
    .option('--results <file...>', 'add a column from what `test --format json` wrote')
    .addHelpText('after', HELP)
    .action(build);
}
