import { Argument, type Command } from 'commander';
import { writeManPages } from '../manual/present/text/man-folder.js';
import { type Additions, readSoundManual } from '../project/read.js';
import { testsOf } from '../project/tests.js';
import { checkOutputFolder, writeFolder } from '../support/output-folder.js';
import { readPackage } from '../support/package.js';
import { withAdditions } from './options.js';

const HELP = `
DIR must be new, empty, or written by an earlier export. A run that fails leaves it as it was.

Examples:
  pthread-spec export man --out pages && man -M pages pthread_atfork
  pthread-spec export c --out suite && make -C suite`;

export function define(command: Command): void {
  command
    .description('Write the suite as plain C, or the manual as roff.')
    .addArgument(new Argument('<what>', 'c for the suite, man for the manual').choices(['c', 'man']))
    .requiredOption('--out <dir>', 'the folder to write');
  withAdditions(command).addHelpText('after', HELP).action(run);
}

async function run(what: 'c' | 'man', { out, ...additions }: Additions & { out: string }): Promise<void> {
  checkOutputFolder(out);
  const reading = await readSoundManual(additions);
  const { manual } = reading;
  if (what === 'man') {
    const { version } = readPackage();
    await writeFolder(out, (staging) => writeManPages(staging, manual, version));
    console.error(`Wrote ${manual.pages.length} pages to ${out}`);
  } else {
    const { exportC } = await import('../targets/c/export.js');
    await writeFolder(out, (staging) => exportC(staging, testsOf(reading, manual.behaviors)));
    console.error(`Wrote ${manual.behaviors.length} tests to ${out}`);
  }
}
