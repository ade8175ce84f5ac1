import type { Command } from 'commander';
import { addResults } from '../manual/check/results.js';
import { problemAt } from '../manual/read/problems.js';
import { REFERENCE } from '../manual/vocabulary.js';
import type { Result, ResultFile } from '../scenario/result.js';
import { firstSurprise, type Test } from '../scenario/verdict.js';
import { writeSite } from '../site/write-site.js';
import { InputError } from '../support/errors.js';
import { checkOutputFolder, writeFolder } from '../support/output-folder.js';
import { openReference } from '../targets/reference/node.js';
import { isFailure, oneLine } from '../targets/report/run.js';
import { type Runner, runSuite } from '../targets/suite.js';
import { type Additions, readManual } from './manual-inputs.js';
import { siteOption } from './manual-options.js';
import { progress } from './progress.js';
import { testsOf } from './tests-to-run.js';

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

async function runAll(runner: Runner, tests: Test[]): Promise<ResultFile> {
  const bar = progress(REFERENCE, tests.length);
  try {
    const results = await runSuite(runner, tests, {
      jobs: runner.jobs,
      onResult: ({ id }) => bar.advance(id),
    });
    return { format: 1, target: runner.target, results };
  } finally {
    bar.finish();
  }
}

function describeFailure({ id, observed, trace }: Result): string {
  const step = firstSurprise(trace);
  const cause = step
    ? `${step.lane}: ${step.call}: expected ${step.expected}, saw ${step.outcome}`
    : observed;
  return oneLine(`${id} fails on the reference: ${cause}`);
}

/** The checked manual, with the results of a fresh run on the reference. */
async function testedManual(additions: Additions) {
  const runner = await openReference();
  try {
    // An empty run keeps the column's place, and keeps recorded results out of it.
    const reference: ResultFile = { format: 1, target: runner.target, results: [] };
    const { problems, ...reading } = await readManual({ ...additions, reference });
    if (problems.length > 0) throw new InputError(problems);

    const tests = testsOf({ ...reading, problems });
    const run = await runAll(runner, tests);
    const behaviors = new Map(reading.manual.behaviors.map((behavior) => [behavior.id, behavior]));
    addResults([{ ...run, file: REFERENCE, shipped: true }], behaviors, problems);
    for (const result of run.results.filter(({ status }) => isFailure(status))) {
      const place = behaviors.get(result.id)?.test ?? { file: REFERENCE, line: 1 };
      problems.push(problemAt(place, describeFailure(result)));
    }
    if (problems.length > 0) throw new InputError(problems);
    return { manual: reading.manual, tests };
  } finally {
    await runner.close();
  }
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
    .addOption(siteOption())
    .option('--content <dir...>', 'add the pages in DIR/man3 and DIR/man7')
    .option('--scenarios <dir...>', 'add the scenarios in DIR')
    .option('--results <file...>', 'add a column from what `test --format json` wrote')
    .addHelpText('after', HELP)
    .action(build);
}
