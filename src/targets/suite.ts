import type { Result, Target } from '../scenario/result.js';
import type { Test } from '../scenario/verdict.js';
import { progress } from '../support/progress.js';

/** Runs tests on one implementation. `run` may be called again before an earlier call has finished. */
export interface Runner {
  target: Target;
  /** How many tests it is best to run at once. */
  jobs: number;
  /** Differs between two builds of the implementation. */
  identity?(): string;
  run(test: Test): Promise<Result>;
  /** Ends whatever the runner started. */
  close(): Promise<void>;
}

export interface SuiteOptions {
  jobs?: number;
  onResult?: (result: Result, test: Test) => void;
}

/** The results, in the order of the tests. */
export async function runSuite(
  runner: Pick<Runner, 'run'>,
  tests: Test[],
  { jobs = 1, onResult }: SuiteOptions = {},
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = tests.entries();
  const work = async (): Promise<void> => {
    for (const [index, test] of queue) {
      const result = await runner.run(test).catch((error) => {
        // Leaves the other jobs nothing more to start.
        Array.from(queue);
        throw error;
      });
      results[index] = result;
      onResult?.(result, test);
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, tests.length) }, work));
  return results;
}

/** As `runSuite`, showing its progress under `title`. */
export async function runShowingProgress(
  runner: Runner,
  tests: Test[],
  title: string,
  jobs = runner.jobs,
): Promise<Result[]> {
  const bar = progress(title, tests.length);
  return runSuite(runner, tests, { jobs, onResult: ({ id }) => bar.advance(id) }).finally(bar.finish);
}

export const today = (): string => new Date().toISOString().slice(0, 10);
