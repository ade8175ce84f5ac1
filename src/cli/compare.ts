import { randomInt } from 'node:crypto';
import type { Command } from 'commander';
import { compare } from '../compare/compare.js';
import { report } from '../compare/report.js';
import { exitOnInterrupt } from '../support/cleanup.js';
import { checkOutputFolder } from '../support/output-folder.js';
import { progress } from '../support/progress.js';
import { openLibrary } from '../targets/c/runner.js';
import { openReference } from '../targets/reference/node.js';
import { naturalNumber, positiveInteger } from './options.js';

interface Options {
  cc: string;
  run?: string;
  seed?: number;
  runs: number;
  out?: string;
}

const HELP = `
Each sequence is up to 60 well-defined moves by four threads. A disagreement that the manual does not
already document is shrunk, printed as a C program, and makes the exit status 1. The same seed gives the
same sequences.

Examples:
  pthread-spec compare --cc cc
  pthread-spec compare --cc 'musl-gcc -static' --seed 1 --runs 20000 --out found`;

async function run(options: Options): Promise<void> {
  const { runs, seed = randomInt(2 ** 31), out } = options;
  if (out) checkOutputFolder(out);
  exitOnInterrupt();
  const library = await openLibrary({ cc: options.cc, run: options.run, cache: false });
  const reference = await openReference();
  const bar = progress(`seed ${seed}`, runs);
  try {
    const comparison = await compare(
      { reference, library },
      { seed, runs, jobs: library.jobs, onSequence: bar.advance },
    );
    bar.finish();
    await report(comparison, `${library.target.name} ${library.target.version}`, { runs, seed, out });
    if (comparison.disagreements.length > 0) process.exitCode = 1;
  } finally {
    await Promise.all([library.close(), reference.close()]);
  }
}

export function define(command: Command): void {
  command
    .description(
      'Run random call sequences on the reference and on a C library, and shrink any disagreement.',
    )
    .requiredOption('--cc <command>', 'the C compiler, with its flags')
    .option('--run <command>', 'put this before each program: an emulator, or env')
    .option(
      '--seed <n>',
      'where the random choices start (default: a random one, which is printed)',
      naturalNumber,
    )
    .option('--runs <n>', 'how many sequences', positiveInteger, 1000)
    .option('--out <dir>', 'write the C programs there, in place of printing them')
    .addHelpText('after', HELP)
    .action(run);
}
