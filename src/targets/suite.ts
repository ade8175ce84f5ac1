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
  /** Tells which tests will be run, to one that builds them together. */
  expect?(tests: Test[]): void;
  run(test: Test): Promise<Result>;
  /** Ends whatever the runner started. */
  close(): Promise<void>;
}

export interface SuiteOptions {
  jobs?: number;
  onResult?: (result: Result, test: Test) => void;
  /** Once it aborts, no test is started and no result is told. */
  signal?: AbortSignal;
}

/** The results, in the order of the tests. */
export async function runSuite(
  runner: Pick<Runner, 'run'>,
  tests: Test[],
  { jobs = 1, onResult, signal }: SuiteOptions = {},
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
      if (signal?.aborted) return;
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
  { jobs = runner.jobs, onResult, signal }: SuiteOptions = {},
): Promise<Result[]> {
  runner.expect?.(tests);
  const bar = progress(title, tests.length);
  signal?.addEventListener('abort', bar.finish);
  const advance = (result: Result, test: Test): void => {
    bar.advance(result.id);
    onResult?.(result, test);
  };
  return runSuite(runner, tests, { jobs, signal, onResult: advance }).finally(bar.finish);
}

export const today = (): string => new Date().toISOString().slice(0, 10);
