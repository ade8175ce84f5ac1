import type { Command } from 'commander';
import { chooseCases, exploreAll, replayOne } from '../explore/run-cases.js';
import { naturalNumber } from './options.js';

interface Options {
  preemptions?: number;
  replay?: string;
  list?: boolean;
}

const HELP = `
A pattern is a case's name, a glob over names, or a function's name. Every schedule within the bound is
run, with at most one spurious wakeup, which counts as a preemption.

Examples:
  pthread-spec explore
  pthread-spec explore 'cond-*' pthread_once --preemptions 3
  pthread-spec explore fork-lock-order-broken`;

async function run(patterns: string[], { list, replay, preemptions }: Options): Promise<void> {
  const cases = chooseCases(patterns);
  if (list) return console.log(cases.map(({ name }) => name).join('\n'));
  const allIsWell = await (replay === undefined ? exploreAll(cases, preemptions) : replayOne(cases, replay));
  if (!allIsWell) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .description(
      "Run the reference's own code under a scheduler that switches threads at each atomic operation.",
    )
    .argument('[pattern...]', 'which cases to explore (default: all)')
    .option('--preemptions <n>', 'the bound (default: 3 with two threads, 2 with three)', naturalNumber)
    .option('--replay <schedule>', 'run one schedule of one case, and print what goes wrong')
    .option('--list', 'print the names of the cases')
    .addHelpText('after', HELP)
    .action(run);
}
