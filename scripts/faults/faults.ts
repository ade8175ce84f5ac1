// Plants faults in glibc, and asks whether the suite catches them. docs/verification.md has the method.
// Usage: npm run faults [-- --runs N --seed N --blind FOLDER PATTERN...]
import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { positiveInteger } from '../../src/cli/options.js';
import { chooseTests } from '../../src/project/choose-tests.js';
import { exitOnInterrupt } from '../../src/support/cleanup.js';
import { guardOutput, reportFailure } from '../../src/support/exit.js';
import { readFaults } from './fault.js';
import { type Finding, openJudge } from './judge.js';

interface Options {
  runs: number;
  jobs: number;
  blind?: string;
  seed?: number;
}

async function judgeAll(patterns: string[], { runs, jobs, blind, seed }: Options): Promise<void> {
  const faults = readFaults(patterns, { folder: blind, isBlind: blind !== undefined });
  const { judge, close } = await openJudge(await chooseTests([], {}), { seed });
  const width = Math.max(...faults.map(({ name }) => name.length));
  const totals: Record<Finding['verdict'], number> = { caught: 0, missed: 0, skipped: 0, invalid: 0 };
  const queue = [...faults];
  const work = async (): Promise<void> => {
    for (let fault = queue.shift(); fault; fault = queue.shift()) {
      const { verdict, words, catches } = await judge(fault, runs);
      totals[verdict]++;
      const share = runs > 1 ? `${catches}/${runs}`.padStart(2 * String(runs).length + 1) : [];
      console.log([verdict.padEnd(7), share, fault.name.padEnd(width), words].flat().join('  '));
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, faults.length) }, work)).finally(() => {
    queue.length = 0;
    return close();
  });

  const { caught, missed, skipped, invalid } = totals;
  const others = Object.entries({ skipped, invalid }).flatMap(([word, n]) => (n > 0 ? `; ${n} ${word}` : []));
  console.log(`\n${caught} of ${caught + missed} caught${others.join('')}`);
  if (missed + invalid > 0) process.exitCode = 1;
}

guardOutput();
exitOnInterrupt();
await new Command('npm run faults --')
  .argument('[patterns...]', "faults' names, globs over them, or families")
  .option('--runs <n>', 'run each test n times; it must fail in 19 runs of 20', positiveInteger, 1)
  .option('--seed <n>', 'have each rare fault strike the same calls in every run', positiveInteger)
  .option('--jobs <n>', 'how many faults at once', positiveInteger, availableParallelism())
  .option('--blind <folder>', 'take faults that name no behavior, and look for any test that fails')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .action(judgeAll)
  .parseAsync()
  .catch((error) => {
    process.exitCode = reportFailure(error);
  });
