// What the parent and a tester process say to each other.
import type { Test } from '../../src/scenario/verdict.js';

export const NO_MUTANT = -1;

/** Saved as plan.json in the instrumented copy. */
export interface Plan {
  scenarios: { test: Test; observed: string }[];
  testFiles: string[];
  mutantCount: number;
}

export interface Request {
  mutant: number;
  /** An index into `names`. */
  test: number;
  wantsCoverage?: boolean;
}

export interface Answer {
  failure?: string;
  isDead?: boolean;
  /** The mutants that were reached: by the test, or in the first answer by loading the library. */
  covered?: number[];
  /** Of all the tests, in the first answer. */
  names?: string[];
}
